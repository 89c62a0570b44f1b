// What the operating system knows of this process.
#pragma once

#include <time.h>
#include <unistd.h>

#include <fstream>
#include <sstream>

inline double threadSeconds() {
  timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return double(time.tv_sec) + 1e-9 * double(time.tv_nsec);
}

inline double residentMegabytes() {
  long mapped = 0, resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return double(resident * sysconf(_SC_PAGESIZE)) / 1e6;
}

inline std::string readFile(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}
