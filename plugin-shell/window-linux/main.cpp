// This process only holds a bare X11 window, and runs the page in a child that it can start again. Without a window
// that outlives a crash, Ardour would take its frame away for good.

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "window-linux/window.h"

namespace {

constexpr int MAX_RESTARTS = 3;
constexpr unsigned long DARK = 0x0e1115, LIGHT = 0xe6e8eb;

void leaveHostBehind() {
  // The host's audio device and files must not stay open here, nor the socket in WebKit's own processes.
  for (int file = STDERR_FILENO + 1; file < 4096; file++) close(file);
  fcntl(STDIN_FILENO, F_SETFD, FD_CLOEXEC);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  signal(SIGCHLD, SIG_DFL);
}

/// Gives the child's `Ending`, or -1 if it crashed.
int runPage(Object display, Id host, Id frame) {
  const pid_t self = getpid(), child = fork();
  if (child == 0) {
    prctl(PR_SET_NAME, "cymba-page");
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != self) _exit(CLOSED);
    close(call<int>("XConnectionNumber", display));
    showPage(host, frame);
  }
  int status = 0;
  return child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/// Until the plugin closes the window. Drawing again now and then is simpler than following the window's events.
void apologise(Object display, Id frame, const std::string& sentence) {
  tellPlugin({"NOTICE", 0, 0, sentence});
  const Object pen = call<Object>("XCreateGC", display, frame, 0UL, nullptr);
  call<int>("XSetForeground", display, pen, LIGHT);
  char unread[4096];
  for (pollfd plugin = {STDIN_FILENO, POLLIN, 0};;) {
    call<int>("XDrawString", display, frame, pen, 40, 60, sentence.data(), int(sentence.size()));
    call<int>("XFlush", display);
    if (poll(&plugin, 1, 250) > 0 && read(STDIN_FILENO, unread, sizeof unread) <= 0) return;
  }
}

}  // namespace

void tellPlugin(const Message& message) {
  const std::string line = message.toLine();
  send(STDIN_FILENO, line.data(), line.size(), MSG_NOSIGNAL);
}

int main(int count, char** arguments) {
  if (count != 2) return fputs("Cymba's plugin starts this program to show its editor.\n", stderr), EXIT_FAILURE;
  leaveHostBehind();
  const Object display = loadLibrary("libX11.so.6") ? call<Object>("XOpenDisplay", nullptr) : nullptr;
  if (!display) return fputs("Cymba: the editor cannot reach the X11 display.\n", stderr), EXIT_FAILURE;
  const Id host = strtoul(arguments[1], nullptr, 10);
  const auto [width, height] = cymba::INITIAL_SIZE;
  const Id frame = call<Id>("XCreateSimpleWindow", display, host, 0, 0, width, height, 0u, DARK, DARK);
  call<int>("XMapWindow", display, frame);
  call<int>("XSync", display, 0);

  for (int restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
    const int ending = runPage(display, host, frame);
    if (ending == CLOSED) return EXIT_SUCCESS;
    if (ending == NO_WEBKIT) {
      apologise(display, frame, "The editor needs WebKitGTK: install libwebkit2gtk-4.1-0. The sound works without it.");
      return EXIT_SUCCESS;
    }
    // The page may have died halfway through a line.
    send(STDIN_FILENO, "\n", 1, MSG_NOSIGNAL);
    tellPlugin({"RESTARTING", 0, 0, ""});
  }
  apologise(display, frame, "The editor keeps stopping. The sound and the host's own controls still work.");
}
