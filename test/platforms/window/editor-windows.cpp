// Commands that show the plugin's editor in a bare window, and one that tries the counters.

#include <pluginterfaces/gui/iplugview.h>
#include <windows.h>

#include "../../plugin-shell/host/script.h"
#include "../../plugin-shell/host/watch.h"

namespace {

IPlugView* view;
HWND window;

std::string open(Session&, Hosted& plugin, const Words&) {
  view = plugin.controller->createView(ViewType::kEditor);
  ViewRect size;
  require(view && view->getSize(&size) == kResultOk, "No editor.");
  window = CreateWindowA("STATIC", "", WS_POPUP | WS_VISIBLE, 0, 0, size.right, size.bottom, nullptr, nullptr, nullptr, nullptr);
  require(view->attached(window, kPlatformTypeHWND) == kResultOk, "The editor does not attach.");
  return "";
}

/// Runs the main thread for so many milliseconds. Gives the text of the plugin's window, if it has one.
std::string turn(Session&, Hosted&, const Words& words) {
  for (const ULONGLONG end = GetTickCount64() + std::stoi(words.at(0)); GetTickCount64() < end; Sleep(5)) {
    for (MSG message; PeekMessageW(&message, nullptr, 0, 0, PM_REMOVE);) DispatchMessageW(&message);
  }
  const HWND child = GetWindow(window, GW_CHILD);
  char text[256] = "";
  GetWindowTextA(child, text, sizeof text);
  return child ? json(std::string(text)) : "";
}

/// Whether to call `removed` first.
std::string close(Session&, Hosted&, const Words& words) {
  if (words.at(0) == "true") view->removed();
  view->release();
  return "";
}

std::string activateWatched(Session&, Hosted& plugin, const Words&) {
  return watched([&] { plugin.activate(); }), "";
}

const Commands commands = {{"open", open}, {"turn", turn}, {"close", close}, {"activate-watched", activateWatched}};

}  // namespace
