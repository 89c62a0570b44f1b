// cymba-window PARENT: the editor's page in WebKitGTK, inside the host's X11 window of that number.
// It trades the lines of editor/message.h with the plugin on its standard input, and ends when that closes.
#pragma once

#include "editor/message.h"
#include "generated/editor-protocol.h"
#include "window-linux/libraries.h"

using cymba::Message;

// main.cpp
void tellPlugin(const Message& message);

// plug.cpp
/// How the page's process ends.
enum Ending { CLOSED, FAILED, NO_WEBKIT };
[[noreturn]] void showPage(Id host, Id frame);

// page.cpp
Object createPage(const std::string& folder);
void loadEditor(Object page);

// keyboard.cpp
void shareKeyboard(Object plug, Object page, Id parent);
void giveKeyToHost(const Message& key);

// save.cpp
void saveFile(const std::string& name, const std::string& bytes);

inline Object xDisplay() {
  return call<Object>("gdk_x11_get_default_xdisplay");
}
