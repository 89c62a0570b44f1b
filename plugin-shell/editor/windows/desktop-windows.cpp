#include "editor/windows/desktop.h"

#include <commdlg.h>

#include <fstream>

namespace cymba {
namespace {

namespace fs = std::filesystem;

constexpr DWORD LONGEST_PATH = 32768;
constexpr auto RUNTIME_KEY = L"SOFTWARE\\Microsoft\\EdgeUpdate\\ClientState\\{F3017226-FE2A-4295-8BDF-00C3A9A7E4C5}";

fs::path pathOf(HMODULE module) {
  std::wstring path(LONGEST_PATH, 0);
  GetModuleFileNameW(module, path.data(), LONGEST_PATH);
  return path.c_str();
}

/// It stays loaded from now on: WebView2 may let go of its handlers after the last editor has closed.
HMODULE thisLibrary() {
  HMODULE library = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, RUNTIME_KEY, &library);
  return library;
}

/// Finds the runtime as Microsoft's WebView2Loader.dll does, so that the bundle need not carry that.
HMODULE loadRuntime() {
  for (const HKEY root : {HKEY_LOCAL_MACHINE, HKEY_CURRENT_USER}) {
    std::wstring folder(LONGEST_PATH, 0);
    DWORD bytes = LONGEST_PATH * sizeof(wchar_t);
    HKEY key;
    if (RegOpenKeyExW(root, RUNTIME_KEY, 0, KEY_READ | KEY_WOW64_32KEY, &key) != ERROR_SUCCESS) continue;
    const bool isNamed = RegGetValueW(key, nullptr, L"EBWebView", RRF_RT_REG_SZ, nullptr, folder.data(), &bytes) == 0;
    RegCloseKey(key);
    const fs::path path = fs::path(folder.c_str()) / L"EBWebView\\x64\\EmbeddedBrowserWebView.dll";
    if (const HMODULE runtime = isNamed && path.is_absolute() ? LoadLibraryW(path.c_str()) : nullptr) return runtime;
  }
  return nullptr;
}

}  // namespace

std::wstring wide(const std::string& utf8) {
  std::wstring text(utf8.size(), 0);
  text.resize(MultiByteToWideChar(CP_UTF8, 0, utf8.data(), int(utf8.size()), text.data(), int(text.size())));
  return text;
}

std::string narrow(const std::wstring& text) {
  std::string utf8(3 * text.size(), 0);
  utf8.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), int(text.size()), utf8.data(), int(utf8.size()), nullptr, nullptr));
  return utf8;
}

fs::path editorFolder() {
  return pathOf(thisLibrary()).parent_path().parent_path() / L"Resources" / L"editor";
}

HRESULT startWebView2(IUnknown* completed) {
  using Create = HRESULT(STDMETHODCALLTYPE*)(bool, int runtimeKind, LPCWSTR dataFolder, IUnknown* options, IUnknown*);
  const HMODULE runtime = loadRuntime();
  const auto create = runtime ? GetProcAddress(runtime, "CreateWebViewEnvironmentWithOptionsInternal") : nullptr;
  if (!create) return REGDB_E_CLASSNOTREG;
  thisLibrary();
  // Each time, since a host may give each window a thread. Never undone, because the runtime outlives the editor.
  const HRESULT apartment = CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED);
  if (FAILED(apartment)) return apartment;
  // The default is beside the host's program, where users cannot write. Hosts that scale differently cannot share one.
  const wchar_t* const local = _wgetenv(L"LOCALAPPDATA");
  if (!local) return HRESULT_FROM_WIN32(ERROR_ENVVAR_NOT_FOUND);
  const fs::path data = fs::path(local) / L"Cymba" / L"WebView2" / pathOf(nullptr).stem();
  constexpr int INSTALLED = 0;
  return reinterpret_cast<Create>(reinterpret_cast<void*>(create))(true, INSTALLED, data.c_str(), nullptr, completed);
}

void giveKeyToHost(HWND host, const Message& key) {
  const int code = key.first < 0 ? int(-key.first) : key.first > 0xffff ? -1 : VkKeyScanW(wchar_t(key.first));
  if (code == -1) return;
  const UINT virtualKey = code & 0xff;
  // The host reads Shift, Control and Alt from the keyboard itself.
  const bool isUp = key.second & KEY_UP;
  const LPARAM details = 1 | MapVirtualKeyW(virtualKey, MAPVK_VK_TO_VSC) << 16 | (isUp ? 0xc0000000 : 0);
  PostMessageW(host, isUp ? WM_KEYUP : WM_KEYDOWN, virtualKey, details);
}

std::string saveAs(HWND owner, const std::string& name, const std::string& bytes) {
  std::wstring chosen = wide(name);
  // With one of these in the name, the dialog would not open.
  for (wchar_t& letter : chosen) letter = wcschr(L"<>:\"/\\|?*", letter) ? L'-' : letter;
  const std::wstring extension = chosen.substr(chosen.rfind(L'.') + 1);
  chosen.resize(LONGEST_PATH);
  OPENFILENAMEW dialog = {};
  dialog.lStructSize = sizeof dialog;
  dialog.hwndOwner = GetAncestor(owner, GA_ROOT);
  dialog.lpstrFile = chosen.data();
  dialog.nMaxFile = LONGEST_PATH - 1;
  dialog.lpstrDefExt = extension.c_str();
  dialog.Flags = OFN_OVERWRITEPROMPT | OFN_NOCHANGEDIR | OFN_PATHMUSTEXIST;
  if (!GetSaveFileNameW(&dialog)) return CommDlgExtendedError() ? "The file was not saved: the dialog did not open." : "";

  // By way of a new file, so that a full disk leaves the old one whole.
  const std::wstring path = chosen.c_str(), partial = path + L"." + std::to_wstring(GetCurrentProcessId());
  std::ofstream file(fs::path(partial), std::ios::binary);
  file << bytes;
  file.close();
  if (file && MoveFileExW(partial.c_str(), path.c_str(), MOVEFILE_REPLACE_EXISTING)) return "";
  DeleteFileW(partial.c_str());
  return "The file was not saved: " + narrow(path) + " cannot be written.";
}

}  // namespace cymba
