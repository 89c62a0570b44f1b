#include "editor/macos/desktop.h"

#include <utility>

namespace cymba {
namespace {

using namespace objc;

// From AppKit's and Foundation's enums.
constexpr long MODAL_OK = 1;
constexpr unsigned long COMMAND_KEY = 1 << 20, WRITE_ATOMICALLY = 1;

/// The last press and the last release. There is one keyboard, however many editors are open.
Id keyEvents[2];
/// A window offers a key that nobody wants to all of its views, and the page would send it round again.
bool isGivingKey = false;

Dl_info thisLibrary() {
  Dl_info library = {};
  dladdr(keyEvents, &library);
  return library;
}

/// Keeps the event, and then does as WKWebView does.
template <typename Result, bool isUp>
void rememberKeys(Id kind, const char* name, const char* types) {
  addMethod(kind, name, types, [](Id self, Selector method, Id event) -> Result {
    if (isGivingKey) return Result();
    send<void>(std::exchange(keyEvents[isUp], send(event, "retain")), "release");
    using Inherited = Result (*)(Id, Selector, Id);
    return call<Inherited>("class_getMethodImplementation", classNamed("WKWebView"), method)(self, method, event);
  });
}

}  // namespace

std::string editorFolder() {
  const std::string library = thisLibrary().dli_fname;
  return library.substr(0, library.rfind('/')) + "/../Resources/editor/";
}

Id newClass(const char* parent) {
  // A class cannot be taken back, so the library that holds its methods stays loaded.
  dlopen(thisLibrary().dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
  const std::string name = "Cymba" + (parent + std::to_string(uintptr_t(thisLibrary().dli_fbase)));
  const Id kind = call<Id>("objc_allocateClassPair", classNamed(parent), name.c_str(), size_t(0));
  call<void>("objc_registerClassPair", kind);
  return kind;
}

Id pageClass() {
  static const Id made = [] {
    const Id kind = newClass("WKWebView");
    rememberKeys<void, false>(kind, "keyDown:", "v@:@");
    rememberKeys<bool, false>(kind, "performKeyEquivalent:", "B@:@");
    rememberKeys<void, true>(kind, "keyUp:", "v@:@");
    // Or a click on an editor that is not in front would only bring it there.
    addMethod(kind, "acceptsFirstMouse:", "B@:@", [](Id, Selector, Id) { return true; });
    return kind;
  }();
  return made;
}

void giveKeyToHost(Id hostView, bool isUp) {
  const Id event = send(std::exchange(keyEvents[isUp], NIL), "autorelease");
  if (!event) return;
  const Id menu = send(send(classNamed("NSApplication"), "sharedApplication"), "mainMenu");
  const bool isShortcut = !isUp && send<unsigned long>(event, "modifierFlags") & COMMAND_KEY;
  isGivingKey = true;
  const bool isTaken = isShortcut && send<bool>(menu, "performKeyEquivalent:", event);
  if (!isTaken) send<void>(hostView, isUp ? "keyUp:" : "keyDown:", event);
  isGivingKey = false;
}

Id chooseFiles(bool allowsSeveral) {
  const Id panel = send(classNamed("NSOpenPanel"), "openPanel");
  send<void>(panel, "setAllowsMultipleSelection:", allowsSeveral);
  return send<long>(panel, "runModal") == MODAL_OK ? send(panel, "URLs") : NIL;
}

std::string saveAs(const std::string& name, const std::string& bytes) {
  const Id panel = send(classNamed("NSSavePanel"), "savePanel");
  send<void>(panel, "setNameFieldStringValue:", string(name));
  if (send<long>(panel, "runModal") != MODAL_OK) return "";
  Id error = NIL;
  if (send<bool>(dataOf(bytes), "writeToURL:options:error:", send(panel, "URL"), WRITE_ATOMICALLY, &error)) return "";
  return "The file was not saved. " + textOf(send(error, "localizedDescription"));
}

}  // namespace cymba
