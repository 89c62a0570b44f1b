#include "tracking/midi-input.h"

#include <pluginterfaces/vst/ivstevents.h>
#include <pluginterfaces/vst/ivstparameterchanges.h>

#include <algorithm>
#include <tuple>

#include "tracking/midi-controllers.h"

namespace cymba {
namespace {

constexpr uint8_t CONTROL_CHANGE = 0xb0;
/// A tracker's messages are far shorter, and the start of a longer one is enough to show the user.
constexpr uint32 LONGEST_SYSEX_BYTES = 64;

}  // namespace

void MidiInput::open(const ProcessData& data) {
  messages.clear();
  next = 0;
  lastFrame = std::max(0, data.numSamples - 1);
  if (data.inputParameterChanges) addControllers(*data.inputParameterChanges);
  if (data.inputEvents) addSysEx(*data.inputEvents);
  std::sort(messages.begin(), messages.end(),
            [](const Message& a, const Message& b) { return std::tie(a.frame, a.rank) < std::tie(b.frame, b.rank); });
}

void MidiInput::addControllers(IParameterChanges& changes) {
  for (int index = 0, count = changes.getParameterCount(); index < count; index++) {
    IParamValueQueue* points = changes.getParameterData(index);
    const int controller = points ? MidiControllers::controllerOf(points->getParameterId()) : -1;
    const int pointCount = controller < 0 ? 0 : points->getPointCount();
    for (int point = std::max(0, pointCount - MOST_OF_A_CONTROLLER); point < pointCount; point++) {
      int32 frame;
      ParamValue position;
      if (points->getPoint(point, frame, position) != kResultOk) continue;
      add({frame, 0, 3, nullptr, {CONTROL_CHANGE, uint8_t(controller), MidiControllers::controllerValue(position)}});
    }
  }
}

void MidiInput::addSysEx(IEventList& events) {
  const int count = events.getEventCount();
  for (int index = std::max(0, count - MOST_EVENTS); index < count; index++) {
    Event event;
    if (events.getEvent(index, event) != kResultOk || event.type != Event::kDataEvent) continue;
    if (event.data.type != DataEvent::kMidiSysEx || !event.data.bytes) continue;
    add({event.sampleOffset, 0, int(std::min(event.data.size, LONGEST_SYSEX_BYTES)), event.data.bytes, {}});
  }
}

void MidiInput::add(Message message) {
  message.frame = std::clamp(message.frame, 0, lastFrame);
  message.rank = int(messages.size());
  if (message.rank < MOST_MESSAGES) messages.push_back(message);
}

}  // namespace cymba
