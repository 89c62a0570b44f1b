#include <poll.h>
#include <unistd.h>

#include "window-linux/window.h"

void apologise(Id parent, const std::string& sentence) {
  tellPlugin({"NOTICE", 0, 0, sentence});
  const Object display = loadLibrary("libX11.so.6") ? call<Object>("XOpenDisplay", nullptr) : nullptr;
  if (!display) return;
  constexpr unsigned long DARK = 0x0e1115, LIGHT = 0xe6e8eb;
  constexpr unsigned ANY_SIZE = 8192;
  const Id window = call<Id>("XCreateSimpleWindow", display, parent, 0, 0, ANY_SIZE, ANY_SIZE, 0u, DARK, DARK);
  const Object pen = call<Object>("XCreateGC", display, window, 0UL, nullptr);
  call<int>("XSetForeground", display, pen, LIGHT);
  call<int>("XMapWindow", display, window);

  // Drawing again now and then is simpler than following the window's events.
  char unread[4096];
  for (pollfd plugin = {STDIN_FILENO, POLLIN, 0};;) {
    call<int>("XDrawString", display, window, pen, 40, 60, sentence.data(), int(sentence.size()));
    call<int>("XFlush", display);
    if (poll(&plugin, 1, 250) > 0 && read(STDIN_FILENO, unread, sizeof unread) <= 0) return;
  }
}
