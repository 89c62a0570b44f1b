// GTK cannot share a process with a host that has its own, so the page runs in window-linux/, at the far end of a
// socket. The host's run loop watches this end, which never waits.

#include <sys/socket.h>

#include <cerrno>
#include <cmath>

#include "editor/web-view.h"
#include "platform/child-process.h"
#include "vst3/interfaces.h"

namespace cymba {
namespace {

constexpr int TICK_MS = 33;

class DistantWebView final : public WebView, Linux::IEventHandler, Linux::ITimerHandler {
 public:
  DistantWebView(std::unique_ptr<ChildProcess> child_, Linux::IRunLoop& loop_, Listener& listener_)
      : child(std::move(child_)), loop(loop_), listener(listener_) {
    loop.registerEventHandler(this, child->socket);
    loop.registerTimer(this, TICK_MS);
  }

  ~DistantWebView() override {
    if (child) loop.unregisterEventHandler(this);
    loop.unregisterTimer(this);
    loop.release();
  }

  void setSize(int width, int height, double scale) override {
    sizeLines = Message{"SCALE", std::lround(1000 * scale), 0, ""}.toLine();
    sizeLines += Message{"SIZE", width, height, ""}.toLine();
    send(sizeLines);
  }

  void run(const std::string& script) override { send(Message{"RUN", 0, 0, script}.toLine()); }
  bool isBehind() const override { return !unsent.empty(); }

  void saveFile(const std::string& name, const std::string& bytes) override {
    send(Message{"SAVE", static_cast<long long>(name.size()), 0, name + bytes}.toLine());
  }

 private:
  void send(const std::string& lines) {
    if (child) unsent += lines;
    flush();
  }

  void receive(const Message& message) {
    if (message.name != "RESTARTING") return listener.onMessage(message);
    listener.onFailure("The editor stopped and was started again, while the sound went on.");
    send(sizeLines);
  }

  void flush() {
    if (!child || unsent.empty()) return;
    const ssize_t sent = ::send(child->socket, unsent.data(), unsent.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (sent > 0) unsent.erase(0, sent);
  }

  void PLUGIN_API onFDIsSet(Linux::FileDescriptor) override {
    if (!child) return;
    char piece[65536];
    const ssize_t count = recv(child->socket, piece, sizeof piece, MSG_DONTWAIT);
    if (count > 0) {
      received.append(piece, count);
      takeMessages(received, [this](const Message& message) { receive(message); });
    } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
      loop.unregisterEventHandler(this);
      child.reset();
      listener.onFailure("The editor's window stopped, while the sound went on. Reopening brings it back.");
    }
  }

  void PLUGIN_API onTimer() override {
    flush();
    listener.onTick();
  }

  // The host's references end when the handlers are unregistered.
  tresult PLUGIN_API queryInterface(const TUID wanted, void** object) override {
    *object = nullptr;
    const bool isKnown = provide<IEventHandler>(this, FUnknown_iid, wanted, object) ||
                         provide<IEventHandler>(this, Linux::IEventHandler_iid, wanted, object) ||
                         provide<ITimerHandler>(this, Linux::ITimerHandler_iid, wanted, object);
    return isKnown ? kResultOk : kNoInterface;
  }
  uint32 PLUGIN_API addRef() override { return 1; }
  uint32 PLUGIN_API release() override { return 1; }

  std::unique_ptr<ChildProcess> child;
  Linux::IRunLoop& loop;
  Listener& listener;
  std::string unsent, received, sizeLines;
};

}  // namespace

const char* const WebView::PLATFORM_TYPE = kPlatformTypeX11EmbedWindowID;

std::unique_ptr<WebView> WebView::open(void* parent, IPlugFrame* frame, Listener& listener) {
  Linux::IRunLoop* loop = nullptr;
  if (!frame || frame->queryInterface(Linux::IRunLoop_iid, reinterpret_cast<void**>(&loop)) != kResultOk || !loop) {
    listener.onFailure("The editor cannot open: this host gives plugins no run loop.");
    return nullptr;
  }
  auto child = std::make_unique<ChildProcess>("cymba-window", std::to_string(reinterpret_cast<uintptr_t>(parent)));
  if (child->failure.empty()) return std::make_unique<DistantWebView>(std::move(child), *loop, listener);
  loop->release();
  listener.onFailure("The editor cannot open: " + child->failure + ".");
  return nullptr;
}

}  // namespace cymba
