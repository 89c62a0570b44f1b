#include <dlfcn.h>
#include <unistd.h>

#include "hosted.h"

#ifdef __APPLE__
constexpr const char *ENTRY = "bundleEntry", *EXIT = "bundleExit";
#else
constexpr const char *ENTRY = "ModuleEntry", *EXIT = "ModuleExit";
#endif

IPluginFactory* loadFactory(const std::string& path) {
  void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  require(library, library ? "" : dlerror());
  const auto enter = reinterpret_cast<bool (*)(void*)>(dlsym(library, ENTRY));
  const auto getFactory = reinterpret_cast<GetFactoryProc>(dlsym(library, "GetPluginFactory"));
  require(enter && getFactory && dlsym(library, EXIT) && enter(library), "This is no VST3.");
  return getFactory();
}

double residentMegabytes() {
  long mapped = 0, resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return double(resident * sysconf(_SC_PAGESIZE)) / 1e6;
}
