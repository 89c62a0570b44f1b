// The library that the plugin finds as WebView2's runtime. The stand-in itself is in the test host.

#include <objbase.h>

extern "C" __declspec(dllexport) HRESULT
    CreateWebViewEnvironmentWithOptionsInternal(bool, int, LPCWSTR, IUnknown*, IUnknown* completed) {
  const auto inHost = reinterpret_cast<void*>(GetProcAddress(GetModuleHandleW(nullptr), "startStandIn"));
  return reinterpret_cast<HRESULT (*)(IUnknown*)>(inHost)(completed);
}
