#pragma once

#include <string>
#include <vector>

namespace cymba {

/// A program that lies beside the plugin's library, with a socket for its standard input. Linux only.
class ChildProcess {
 public:
  ChildProcess(const std::string& name, std::vector<std::string> arguments);
  /// Ends it at once.
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;

  int socket = -1;
  /// Empty if it has started.
  std::string failure;

 private:
  int id = 0;
};

}  // namespace cymba
