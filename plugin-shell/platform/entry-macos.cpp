// What a macOS host calls as it loads and unloads the bundle. There is nothing to set up.

extern "C" __attribute__((visibility("default"))) bool bundleEntry(void*) {
  return true;
}

extern "C" __attribute__((visibility("default"))) bool bundleExit() {
  return true;
}
