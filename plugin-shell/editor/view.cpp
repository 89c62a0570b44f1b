// The editor as a VST3 host sees it: a view with a size.

#include <pluginterfaces/gui/iplugviewcontentscalesupport.h>

#include <cstring>

#include "editor/bridge.h"

namespace cymba {
namespace {

Size limited(double width, double height) {
  return {uint32_t(std::lround(std::clamp<double>(width, SMALLEST_SIZE.width, LARGEST_SIZE.width))),
          uint32_t(std::lround(std::clamp<double>(height, SMALLEST_SIZE.height, LARGEST_SIZE.height)))};
}

Size sizeIn(const Bytes* bytes) {
  Size size = INITIAL_SIZE;
  if (bytes && bytes->size() == sizeof size) memcpy(&size, bytes->data(), sizeof size);
  return limited(size.width, size.height);
}

class View final : public IPlugView, public IPlugViewContentScaleSupport, public Bridge::Window {
 public:
  View(Plugin& plugin_, bool isInArdour_)
      : plugin(plugin_), isInArdour(isInArdour_), size(sizeIn(plugin.settings.attachment(EDITOR_SIZE).get())) {
    plugin.addRef();
  }

  // Ardour may let go of a view without calling `removed`.
  ~View() {
    removed();
    plugin.release();
  }

  tresult PLUGIN_API queryInterface(const TUID wanted, void** object) override {
    *object = nullptr;
    const bool isKnown = provide<IPlugView>(this, FUnknown_iid, wanted, object) ||
                         provide<IPlugView>(this, IPlugView_iid, wanted, object) ||
                         provide<IPlugViewContentScaleSupport>(this, IPlugViewContentScaleSupport_iid, wanted, object);
    return isKnown ? kResultOk : kNoInterface;
  }

  uint32 PLUGIN_API addRef() override { return ++references; }

  uint32 PLUGIN_API release() override {
    const uint32 left = --references;
    if (left == 0) delete this;
    return left;
  }

  tresult PLUGIN_API isPlatformTypeSupported(FIDString type) override {
    return type && strcmp(type, WebView::PLATFORM_TYPE) == 0 ? kResultTrue : kResultFalse;
  }

  tresult PLUGIN_API setFrame(IPlugFrame* frame_) override {
    frame = frame_;
    return kResultOk;
  }

  // A window that fails to open is a notice and no error: Ardour asserts on one.
  tresult PLUGIN_API attached(void* parent, FIDString type) override {
    if (!parent || isPlatformTypeSupported(type) != kResultTrue) return kResultFalse;
    bridge.emplace(plugin, *this);
    bridge->webView = WebView::open(parent, frame, *bridge);
    fitPage();
    return kResultOk;
  }

  tresult PLUGIN_API removed() override {
    bridge.reset();
    return kResultOk;
  }

  tresult PLUGIN_API getSize(ViewRect* rect) override {
    if (!rect) return kInvalidArgument;
    *rect = inHostPixels(size);
    return kResultOk;
  }

  tresult PLUGIN_API onSize(ViewRect* rect) override {
    if (!rect) return kInvalidArgument;
    size = nearestTo(*rect);
    const auto* bytes = reinterpret_cast<const uint8_t*>(&size);
    plugin.settings.attach(EDITOR_SIZE, std::make_shared<Bytes>(bytes, bytes + sizeof size));
    fitPage();
    return kResultOk;
  }

  tresult PLUGIN_API canResize() override { return claimsFixedSize ? kResultFalse : kResultTrue; }

  tresult PLUGIN_API checkSizeConstraint(ViewRect* rect) override {
    if (!rect) return kInvalidArgument;
    const ViewRect allowed = inHostPixels(nearestTo(*rect));
    *rect = {rect->left, rect->top, rect->left + allowed.right, rect->top + allowed.bottom};
    return kResultTrue;
  }

  tresult PLUGIN_API setContentScaleFactor(ScaleFactor factor) override {
    // A Mac's sizes are in points, which the system scales.
    if (strcmp(WebView::PLATFORM_TYPE, kPlatformTypeNSView) == 0) return kResultFalse;
    if (!(factor >= 0.5f && factor <= 8)) return kInvalidArgument;
    if (std::exchange(scale, factor) == factor) return kResultOk;
    askHostFor(size);
    fitPage();
    return kResultOk;
  }

  // The page gets its input from the system, so what the host offers stays the host's.
  tresult PLUGIN_API onWheel(float) override { return kResultFalse; }
  tresult PLUGIN_API onKeyDown(char16, int16, int16) override { return kResultFalse; }
  tresult PLUGIN_API onKeyUp(char16, int16, int16) override { return kResultFalse; }
  tresult PLUGIN_API onFocus(TBool) override { return kResultOk; }

 private:
  void onPageWantsSize(const Bytes& wanted) override { askHostFor(sizeIn(&wanted)); }

  // Ardour on X11 makes the size at which a view opens its least, so a window that was saved large would stay so. It
  // takes a new least size only from a view that cannot be resized.
  void onPageReady() override {
    if (!isInArdour || strcmp(WebView::PLATFORM_TYPE, kPlatformTypeX11EmbedWindowID) != 0) return;
    claimsFixedSize = true;
    askHostFor(SMALLEST_SIZE);
    claimsFixedSize = false;
  }

  ViewRect inHostPixels(Size css) const {
    return {0, 0, int32(std::lround(css.width * scale)), int32(std::lround(css.height * scale))};
  }

  Size nearestTo(const ViewRect& rect) const { return limited(rect.getWidth() / scale, rect.getHeight() / scale); }

  /// If the host agrees, it calls `onSize`.
  void askHostFor(Size css) {
    ViewRect rect = inHostPixels(css);
    if (frame) frame->resizeView(this, &rect);
  }

  void fitPage() {
    const ViewRect rect = inHostPixels(size);
    if (bridge && bridge->webView) bridge->webView->setSize(rect.right, rect.bottom, scale);
  }

  Plugin& plugin;
  const bool isInArdour;
  bool claimsFixedSize = false;
  /// In CSS pixels.
  Size size;
  double scale = 1;
  IPlugFrame* frame = nullptr;
  std::optional<Bridge> bridge;
  std::atomic<uint32> references{1};
};

}  // namespace

IPlugView* Plugin::createView(FIDString name) {
  return name && strcmp(name, ViewType::kEditor) == 0 ? new View(*this, isArdour) : nullptr;
}

}  // namespace cymba
