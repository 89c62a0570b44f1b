// What a Windows host calls as it loads and unloads the library. There is nothing to set up.

extern "C" bool InitDll() {
  return true;
}

extern "C" bool ExitDll() {
  return true;
}
