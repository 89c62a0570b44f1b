// What the operating system knows of this process, and does for it.
#pragma once

#include <pluginterfaces/base/ipluginbase.h>
#include <pthread.h>
#include <time.h>

#include <fstream>
#include <sstream>

/// Loads a VST3 as this system's DAWs do. `path` is the library inside the bundle.
Steinberg::IPluginFactory* loadFactory(const std::string& path);
/// Known on Linux only: elsewhere, zero.
double residentMegabytes();

inline double threadSeconds() {
  timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return double(time.tv_sec) + 1e-9 * double(time.tv_nsec);
}

inline std::string readFile(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}
