// What a Linux host calls as it loads and unloads the library. There is nothing to set up.

extern "C" __attribute__((visibility("default"))) bool ModuleEntry(void*) {
  return true;
}

extern "C" __attribute__((visibility("default"))) bool ModuleExit() {
  return true;
}
