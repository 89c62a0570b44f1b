// The test host reads one command a line, its words split by tabs, and answers each with one line of JSON.
#pragma once

#include <functional>
#include <map>
#include <memory>

#include "hosted.h"

using Words = std::vector<std::string>;

struct Session {
  IPluginFactory* factory;
  std::map<std::string, std::unique_ptr<Hosted>> instances;
  /// The one that commands speak to.
  Hosted* plugin = nullptr;
};

/// Gives JSON, or an empty string for `null`.
using Action = std::function<std::string(Session&, Hosted&, const Words&)>;

/// A file adds its commands by defining one of these.
struct Commands {
  static std::map<std::string, Action>& all() {
    static std::map<std::string, Action> actions;
    return actions;
  }
  Commands(std::initializer_list<std::pair<const std::string, Action>> actions) { all().insert(actions); }
};

std::string json(double number);
std::string json(std::u16string_view text);
/// Of ASCII.
std::string json(const std::string& text);
std::string jsonList(const Words& values);
std::string jsonObject(std::initializer_list<std::pair<const char*, std::string>> members);
double numberOf(const std::string& word);
