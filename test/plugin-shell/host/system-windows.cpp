#include <windows.h>

#include "hosted.h"
#include "watch.h"

namespace {

/// Stands in for one imported function. All of those below take at most four arguments, each an integer or a pointer.
template <int id, Offence offence>
struct Counted {
  static inline ULONGLONG real;
  static void* call(void* a, void* b, void* c, void* d) {
    countOffence(offence);
    return reinterpret_cast<decltype(&call)>(real)(a, b, c, d);
  }
};

template <typename Hook>
void divert(HMODULE library, std::string_view name) {
  char* const base = reinterpret_cast<char*>(library);
  const auto* headers = reinterpret_cast<IMAGE_NT_HEADERS*>(base + reinterpret_cast<IMAGE_DOS_HEADER*>(base)->e_lfanew);
  const DWORD imports = headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
  for (auto* from = reinterpret_cast<IMAGE_IMPORT_DESCRIPTOR*>(base + imports); from->Name; from++) {
    auto* slot = reinterpret_cast<ULONGLONG*>(base + from->FirstThunk);
    for (auto* entry = reinterpret_cast<ULONGLONG*>(base + from->OriginalFirstThunk); *entry; entry++, slot++) {
      if (IMAGE_SNAP_BY_ORDINAL(*entry) || name != reinterpret_cast<IMAGE_IMPORT_BY_NAME*>(base + *entry)->Name) continue;
      DWORD before;
      VirtualProtect(slot, sizeof *slot, PAGE_READWRITE, &before);
      Hook::real = std::exchange(*slot, reinterpret_cast<ULONGLONG>(&Hook::call));
      return;
    }
  }
  require(false, "The plugin does not import " + std::string(name) + ".");
}

/// A mutex that is free is taken without a call to the system, so only one that waits is counted.
void watchImports(HMODULE library) {
  divert<Counted<0, allocations>>(library, "malloc");
  divert<Counted<1, allocations>>(library, "calloc");
  divert<Counted<2, allocations>>(library, "realloc");
  divert<Counted<3, frees>>(library, "free");
  divert<Counted<4, locks>>(library, "EnterCriticalSection");
  divert<Counted<5, locks>>(library, "WaitForSingleObject");
  divert<Counted<6, mappings>>(library, "VirtualAlloc");
  divert<Counted<7, mappings>>(library, "VirtualFree");
}

}  // namespace

IPluginFactory* loadFactory(const std::string& path) {
  const HMODULE library = LoadLibraryA(path.c_str());
  require(library, "The library does not load: error " + std::to_string(GetLastError()) + ".");
  const auto symbol = [library](const char* name) { return reinterpret_cast<void*>(GetProcAddress(library, name)); };
  const auto enter = reinterpret_cast<bool (*)()>(symbol("InitDll"));
  const auto getFactory = reinterpret_cast<GetFactoryProc>(symbol("GetPluginFactory"));
  require(enter && getFactory && symbol("ExitDll") && enter(), "This is no VST3.");
  watchImports(library);
  return getFactory();
}

double residentMegabytes() {
  return 0;
}
