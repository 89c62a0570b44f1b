#include <dlfcn.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "platform/child-process.h"

namespace cymba {
namespace {

std::string besideLibrary(const std::string& name) {
  Dl_info library = {};
  dladdr(reinterpret_cast<void*>(besideLibrary), &library);
  const std::string path = library.dli_fname ? library.dli_fname : "";
  return path.substr(0, path.rfind('/') + 1) + name;
}

/// Without what a host sets to find its own copy of GTK: the child needs the system's.
std::vector<char*> cleanEnvironment() {
  const std::string_view hosts[] = {"LD_", "GTK_PATH=", "GTK_MODULES=", "GDK_PIXBUF_", "GIO_MODULE_", "FONTCONFIG_"};
  std::vector<char*> kept;
  for (char** entry = environ; *entry; entry++) {
    const auto starts = [&](std::string_view prefix) { return strncmp(*entry, prefix.data(), prefix.size()) == 0; };
    if (std::none_of(std::begin(hosts), std::end(hosts), starts)) kept.push_back(*entry);
  }
  kept.push_back(nullptr);
  return kept;
}

}  // namespace

ChildProcess::ChildProcess(const std::string& name, std::vector<std::string> arguments) {
  std::string path = besideLibrary(name);
  int ends[2];
  int error = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) ? errno : 0;
  if (!error) {
    socket = ends[0];
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
    std::vector<char*> words = {path.data()};
    for (std::string& argument : arguments) words.push_back(argument.data());
    words.push_back(nullptr);
    error = posix_spawn(&id, path.c_str(), &actions, nullptr, words.data(), cleanEnvironment().data());
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
  }
  if (error) failure = path + " does not start (" + strerror(error) + ")";
}

ChildProcess::~ChildProcess() {
  // Only while it is still an unreaped child: if the host has reaped it, its id may be someone else's by now.
  if (failure.empty() && waitpid(id, nullptr, WNOHANG) == 0) {
    kill(id, SIGKILL);
    while (waitpid(id, nullptr, 0) < 0 && errno == EINTR) {}
  }
  if (socket >= 0) close(socket);
}

}  // namespace cymba
