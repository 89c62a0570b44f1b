// The editor's page inside a window of the host's. Each system has its own `web-view-SYSTEM.cpp`, which serves
// Contents/Resources/editor, runs PAGE_SCRIPT first, and gives the keys of `SKPFUI` to the host.
// All of it is on the main thread.
#pragma once

#include <pluginterfaces/gui/iplugview.h>

#include <memory>

#include "editor/message.h"

namespace cymba {

class WebView {
 public:
  struct Listener {
    virtual void onMessage(const Message& message) = 0;
    /// Some 30 times a second.
    virtual void onTick() = 0;
    /// The page is gone. If it comes back, it says `Ready` again.
    virtual void onFailure(const std::string& sentence) = 0;
  };

  /// The kind of window that `open` takes, as VST3 names it.
  static const char* const PLATFORM_TYPE;
  /// Null, after `onFailure`, if it cannot.
  static std::unique_ptr<WebView> open(void* parent, Steinberg::IPlugFrame* frame, Listener& listener);

  virtual ~WebView() = default;
  /// In the host's pixels, of which `scale` make one CSS pixel. The page loads after the first call.
  virtual void setSize(int width, int height, double scale) = 0;
  virtual void run(const std::string& script) = 0;
  /// Whether earlier scripts are still on their way.
  virtual bool isBehind() const = 0;
  /// Asks the user where. A failure comes back as a message named `NOTICE`.
  virtual void saveFile(const std::string& name, const std::string& bytes) = 0;
};

}  // namespace cymba
