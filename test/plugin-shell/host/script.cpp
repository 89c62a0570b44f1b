#include "script.h"

#include <unistd.h>

#include <clocale>
#include <cmath>
#include <iostream>
#include <sstream>

std::string json(double number) {
  // Streams keep the classic locale, whatever `setlocale` is told.
  std::ostringstream digits;
  digits.precision(17);
  digits << number;
  return std::isfinite(number) ? digits.str() : "null";
}

std::string json(std::u16string_view text) {
  std::string quoted = "\"";
  for (const char16_t letter : text) {
    char escape[8];
    snprintf(escape, sizeof escape, "\\u%04x", letter);
    quoted += escape;
  }
  return quoted + '"';
}

std::string json(const std::string& text) {
  return json(std::u16string(text.begin(), text.end()));
}

std::string jsonList(const Words& values) {
  std::string list;
  for (const std::string& value : values) list += (list.empty() ? "" : ",") + value;
  return '[' + list + ']';
}

std::string jsonObject(std::initializer_list<std::pair<const char*, std::string>> members) {
  std::string object;
  for (const auto& [name, value] : members) object += (object.empty() ? "\"" : ",\"") + (name + ("\":" + value));
  return '{' + object + '}';
}

double numberOf(const std::string& word) {
  double number;
  if (std::istringstream(word) >> number) return number;
  return word == "Infinity" ? INFINITY : word == "-Infinity" ? -INFINITY : NAN;
}

int main(int count, char** arguments) {
  require(count == 2, "Give the path of the plugin's library.");
  // As DAWs do. The host's own numbers do not depend on it.
  setlocale(LC_ALL, "");
  // Whatever a plugin prints goes to the log.
  FILE* answers = fdopen(dup(STDOUT_FILENO), "w");
  dup2(STDERR_FILENO, STDOUT_FILENO);
  Session session{loadFactory(arguments[1]), {}};
  session.plugin = (session.instances["first"] = std::make_unique<Hosted>(session.factory)).get();

  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream fields(line);
    std::string name, answer;
    std::getline(fields, name, '\t');
    Words words;
    for (std::string word; std::getline(fields, word, '\t');) words.push_back(word);
    try {
      require(Commands::all().count(name), "There is no command " + name + ".");
      answer = Commands::all()[name](session, *session.plugin, words);
    } catch (const std::exception& failure) {
      answer = jsonObject({{"error", json(failure.what())}});
    }
    fprintf(answers, "%s\n", answer.empty() ? "null" : answer.c_str());
    fflush(answers);
  }
}
