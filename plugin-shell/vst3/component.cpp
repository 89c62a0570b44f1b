// Life, buses and state.

#include <pluginterfaces/base/ibstream.h>
#include <pluginterfaces/vst/ivsthostapplication.h>

#include "vst3/plugin.h"

namespace cymba {
namespace {

constexpr int MIDI_CHANNELS = 16;

bool isArdourOrItsKin(FUnknown* context) {
  IHostApplication* host = nullptr;
  if (!context || context->queryInterface(IHostApplication_iid, reinterpret_cast<void**>(&host)) != kResultOk) {
    return false;
  }
  String128 text = {};
  host->getName(text);
  host->release();
  const std::u16string name(text, text + 128);
  return name.find(u"Ardour") != name.npos || name.find(u"Mixbus") != name.npos;
}

Bytes readAll(IBStream& stream) {
  Bytes bytes;
  uint8_t piece[16384];
  for (int32 count = 1; count > 0;) {
    count = 0;
    // Hosts differ on whether a short read is a success, so only the count is heeded.
    stream.read(piece, sizeof piece, &count);
    bytes.insert(bytes.end(), piece, piece + std::clamp<int32>(count, 0, sizeof piece));
  }
  return bytes;
}

bool writeAll(IBStream& stream, Bytes& bytes) {
  for (int32 done = 0, count; done < int32(bytes.size()); done += count) {
    count = int32(bytes.size()) - done;
    if (stream.write(bytes.data() + done, count, &count) != kResultOk || count <= 0) return false;
  }
  return true;
}

}  // namespace

tresult Plugin::queryInterface(const TUID wanted, void** object) {
  *object = nullptr;
  const bool isKnown = provide<IComponent>(this, FUnknown_iid, wanted, object) ||
                       provide<IComponent>(this, IPluginBase_iid, wanted, object) ||
                       provide<IComponent>(this, IComponent_iid, wanted, object) ||
                       provide<IAudioProcessor>(this, IAudioProcessor_iid, wanted, object) ||
                       provide<IProcessContextRequirements>(this, IProcessContextRequirements_iid, wanted, object) ||
                       provide<IEditController>(this, IEditController_iid, wanted, object) ||
                       provide<IEditControllerHostEditing>(this, IEditControllerHostEditing_iid, wanted, object) ||
                       provide<IMidiMapping>(this, IMidiMapping_iid, wanted, object) ||
                       provide<IUnitInfo>(this, IUnitInfo_iid, wanted, object);
  return isKnown ? kResultOk : kNoInterface;
}

uint32 Plugin::release() {
  const uint32 left = --references;
  if (left == 0) delete this;
  return left;
}

tresult Plugin::initialize(FUnknown* host) {
  isArdour = isArdourOrItsKin(host);
  return kResultOk;
}

tresult Plugin::terminate() {
  setActive(false);
  return setComponentHandler(nullptr);
}

int32 Plugin::getBusCount(MediaType type, BusDirection direction) {
  return (type == kAudio || type == kEvent) && (direction == kInput || direction == kOutput) ? 1 : 0;
}

tresult Plugin::getBusInfo(MediaType type, BusDirection direction, int32 index, BusInfo& info) {
  if (index < 0 || index >= getBusCount(type, direction)) return kInvalidArgument;
  if (type == kEvent) {
    info = {type, direction, MIDI_CHANNELS, {}, kMain, BusInfo::kDefaultActive};
    copyText(direction == kInput ? u"MIDI in" : u"To the head tracker", info.name);
    return kResultOk;
  }
  const int channels = direction == kInput ? bus().inputChannels : bus().outputChannels;
  info = {type, direction, channels, {}, kMain, BusInfo::kDefaultActive};
  copyText(direction == kInput ? u"Input" : u"Output", info.name);
  return kResultOk;
}

tresult Plugin::activateBus(MediaType type, BusDirection direction, int32 index, TBool) {
  return index >= 0 && index < getBusCount(type, direction) ? kResultOk : kInvalidArgument;
}

tresult Plugin::setActive(TBool isOn) {
  isActive = false;
  tracking.keepPose();
  if (isOn) player.start(bus());
  else player.stop();
  isActive = isOn;
  return kResultOk;
}

tresult Plugin::restoreState(IBStream* stream) {
  if (!stream) return kInvalidArgument;
  if (!state.restore(readAll(*stream))) return kResultFalse;
  tracking.readBindings();
  announceLatency();
  return kResultOk;
}

tresult Plugin::saveState(IBStream* stream) {
  if (!stream) return kInvalidArgument;
  std::optional<Bytes> bytes = state.save();
  return bytes && writeAll(*stream, *bytes) ? kResultOk : kResultFalse;
}

}  // namespace cymba
