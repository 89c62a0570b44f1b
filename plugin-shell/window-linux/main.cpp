#include <fcntl.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

#include <filesystem>

#include "window-linux/window.h"

namespace {

constexpr int READABLE_OR_CLOSED = 1 | 8 | 16;

Object plug, page;
bool isShown = false;

bool loadWebKit() {
  if (const char* chosen = getenv("CYMBA_WEBKIT")) return loadLibrary(chosen);
  return loadLibrary("libwebkit2gtk-4.1.so.0") || loadLibrary("libwebkit2gtk-4.0.so.37");
}

void leaveHostBehind() {
  // The host's audio device and files must not stay open here, nor the socket in WebKit's own processes.
  for (int file = STDERR_FILENO + 1; file < 4096; file++) close(file);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  signal(SIGCHLD, SIG_DFL);
  // The host says what the scale is.
  setenv("GDK_BACKEND", "x11", true);
  setenv("GDK_SCALE", "1", true);
  setenv("GDK_DPI_SCALE", "1", true);
  // With some graphics drivers that renderer leaves the window blank.
  setenv("WEBKIT_DISABLE_DMABUF_RENDERER", "1", false);
}

void resize(int width, int height) {
  call("gtk_window_resize", plug, width, height);
  if (isShown) return;
  isShown = true;
  call("gtk_widget_show_all", plug);
  // A plug waits to be mapped by XEmbed, which most hosts do not speak.
  call<int>("XMapWindow", xDisplay(), call<Id>("gtk_plug_get_id", plug));
  loadEditor(page);
}

void obey(const Message& message) {
  if (message.name == "SIZE") resize(int(message.first), int(message.second));
  if (message.name == "SCALE") call("webkit_web_view_set_zoom_level", page, double(message.first) / 1000);
  if (message.name == "SAVE") saveFile(message.bytes.substr(0, message.first), message.bytes.substr(message.first));
  if (message.name != "RUN") return;
  call("webkit_web_view_evaluate_javascript", page, message.bytes.data(), ssize_t(message.bytes.size()), nullptr,
       nullptr, nullptr, nullptr, nullptr);
}

int onReadable(int socket, int, Object) {
  static std::string received;
  static char piece[1 << 18];
  const ssize_t count = read(socket, piece, sizeof piece);
  if (count <= 0) _exit(EXIT_SUCCESS);
  received.append(piece, count);
  cymba::takeMessages(received, obey);
  return true;
}

}  // namespace

void tellPlugin(const Message& message) {
  const std::string line = message.toLine();
  send(STDIN_FILENO, line.data(), line.size(), MSG_NOSIGNAL);
}

int main(int count, char** arguments) {
  if (count != 2) return fputs("Cymba's plugin starts this program to show its editor.\n", stderr), EXIT_FAILURE;
  const Id parent = strtoul(arguments[1], nullptr, 10);
  leaveHostBehind();
  fcntl(STDIN_FILENO, F_SETFD, FD_CLOEXEC);
  if (!loadWebKit()) {
    apologise(parent, "The editor needs WebKitGTK: install libwebkit2gtk-4.1-0. The sound works without it.");
    return EXIT_SUCCESS;
  }
  if (!call<int>("gtk_init_check", nullptr, nullptr)) return EXIT_FAILURE;
  // WebKit would also scale the page by the desktop's font size.
  const auto setProperties = reinterpret_cast<void (*)(Object, const char*, ...)>(symbolNamed("g_object_set"));
  setProperties(call<Object>("gtk_settings_get_default"), "gtk-xft-dpi", 96 * 1024, nullptr);

  plug = call<Object>("gtk_plug_new", parent);
  page = createPage(std::filesystem::read_symlink("/proc/self/exe").parent_path() / "../Resources/editor");
  call("gtk_container_add", plug, page);
  shareKeyboard(plug, page, parent);
  onSignal(plug, "destroy", [](Object, Object) { _exit(EXIT_SUCCESS); });
  call<unsigned>("g_unix_fd_add", STDIN_FILENO, READABLE_OR_CLOSED, onReadable, nullptr);
  call("gtk_main");
}
