// Commands that show the plugin's editor in a bare window.

#include <pluginterfaces/gui/iplugview.h>
#include <pluginterfaces/gui/iplugviewcontentscalesupport.h>
#include <windows.h>

#include "../../plugin-shell/host/script.h"

namespace {

struct Frame {
  IPlugView* view;
  HWND window;
};

std::map<Hosted*, Frame> frames;

/// The scale.
std::string open(Session&, Hosted& plugin, const Words& words) {
  auto& [view, window] = frames[&plugin];
  view = plugin.controller->createView(ViewType::kEditor);
  require(view, "There is no editor.");
  IPlugViewContentScaleSupport* scaling = nullptr;
  view->queryInterface(IPlugViewContentScaleSupport_iid, reinterpret_cast<void**>(&scaling));
  scaling->setContentScaleFactor(float(numberOf(words.at(0))));
  scaling->release();
  ViewRect size;
  view->getSize(&size);
  window = CreateWindowA("STATIC", "", WS_POPUP | WS_VISIBLE, 0, 0, size.right, size.bottom, nullptr, nullptr, nullptr, nullptr);
  require(view->attached(window, kPlatformTypeHWND) == kResultOk, "The editor does not attach.");
  return "";
}

/// Runs the main thread for so many milliseconds. Gives the text of the plugin's window, if it has one, and the keys
/// that were pressed in the host's.
std::string turn(Session&, Hosted& plugin, const Words& words) {
  const HWND window = frames.at(&plugin).window;
  Words keys;
  for (const ULONGLONG end = GetTickCount64() + std::stoi(words.at(0)); GetTickCount64() < end; Sleep(5)) {
    for (MSG message; PeekMessageW(&message, nullptr, 0, 0, PM_REMOVE); DispatchMessageW(&message)) {
      if (message.hwnd == window && message.message == WM_KEYDOWN) keys.push_back(json(double(message.wParam)));
    }
  }
  const HWND child = GetWindow(window, GW_CHILD);
  char text[256] = "";
  GetWindowTextA(child, text, sizeof text);
  return jsonObject({{"text", child ? json(std::string(text)) : "null"}, {"keys", jsonList(keys)}});
}

/// To so many pixels from the left.
std::string move(Session&, Hosted& plugin, const Words& words) {
  SetWindowPos(frames.at(&plugin).window, nullptr, std::stoi(words.at(0)), 0, 0, 0, SWP_NOSIZE | SWP_NOZORDER);
  return "";
}

/// What the host does before it lets go of the view: `removed`, `destroyed` or `nothing`.
std::string close(Session&, Hosted& plugin, const Words& words) {
  const auto [view, window] = frames.at(&plugin);
  if (words.at(0) == "removed") view->removed();
  if (words.at(0) == "destroyed") DestroyWindow(window);
  view->release();
  return "";
}

const Commands commands = {{"open", open}, {"turn", turn}, {"move", move}, {"close", close}};

}  // namespace
