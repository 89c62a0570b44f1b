// Commands for MIDI, and for what the plugin sends back to its host.

#include <pluginterfaces/vst/ivstevents.h>

#include "script.h"
#include "watch.h"

namespace {

/// These two are written to inside `process`, so they make their room beforehand.
struct Events final : Lent<IEventList> {
  struct SysEx {
    uint32 size;
    uint8 bytes[256];
  };
  std::vector<SysEx> list;

  Events() { list.reserve(1024); }
  int32 PLUGIN_API getEventCount() override { return int32(list.size()); }
  tresult PLUGIN_API getEvent(int32 index, Event& event) override {
    event = {};
    event.type = Event::kDataEvent;
    event.data = {list.at(index).size, DataEvent::kMidiSysEx, list.at(index).bytes};
    return kResultOk;
  }
  tresult PLUGIN_API addEvent(Event& event) override {
    if (event.type != Event::kDataEvent || event.data.type != DataEvent::kMidiSysEx) return kResultFalse;
    list.push_back({event.data.size, {}});
    std::copy_n(event.data.bytes, event.data.size, list.back().bytes);
    return kResultOk;
  }
};

struct Told final : Lent<IParameterChanges> {
  struct Queue final : Lent<IParamValueQueue> {
    ParamID id = 0;
    ParamValue position = -1;

    ParamID PLUGIN_API getParameterId() override { return id; }
    int32 PLUGIN_API getPointCount() override { return 0; }
    tresult PLUGIN_API getPoint(int32, int32&, ParamValue&) override { return kNotImplemented; }
    tresult PLUGIN_API addPoint(int32, ParamValue value, int32&) override { return position = value, kResultOk; }
  };
  std::vector<Queue> list;

  Told() { list.reserve(4096); }
  int32 PLUGIN_API getParameterCount() override { return 0; }
  IParamValueQueue* PLUGIN_API getParameterData(int32) override { return nullptr; }
  IParamValueQueue* PLUGIN_API addParameterData(const ParamID& id, int32&) override {
    list.emplace_back().id = id;
    return &list.back();
  }
};

Events input, output;
Told told;

/// The bytes of one message for the next block. A controller goes by the plugin's mapping, as in a DAW.
std::string midi(Session&, Hosted& plugin, const Words& words) {
  std::vector<uint8> bytes;
  for (const std::string& word : words) bytes.push_back(uint8(std::stoi(word)));
  if ((bytes.at(0) & 0xf0) == 0xb0) {
    IMidiMapping* mapping = plugin.query<IMidiMapping>(IMidiMapping_iid);
    ParamID id;
    const bool isMapped = mapping->getMidiControllerAssignment(0, bytes[0] & 15, bytes.at(1), id) == kResultOk;
    mapping->release();
    if (isMapped) plugin.set(id, float(bytes.at(2)) / 127);
    return isMapped ? "true" : "false";
  }
  if (!std::exchange(plugin.inputEvents, &input)) input.list.clear();
  Event event = {};
  event.type = Event::kDataEvent;
  event.data = {uint32(bytes.size()), DataEvent::kMidiSysEx, bytes.data()};
  return input.addEvent(event), "";
}

/// What has come back since the last time. The first call starts to listen.
std::string takeOutput(Session&, Hosted& plugin, const Words&) {
  plugin.outputEvents = &output;
  plugin.outputChanges = &told;
  Words messages, changes;
  for (const Events::SysEx& message : output.list) {
    Words bytes;
    for (uint32 index = 0; index < message.size; index++) bytes.push_back(json(message.bytes[index]));
    messages.push_back(jsonList(bytes));
  }
  for (const Told::Queue& each : told.list) {
    const double value = plugin.controller->normalizedParamToPlain(each.id, each.position);
    changes.push_back(jsonList({json(each.id), json(value)}));
  }
  output.list.clear();
  told.list.clear();
  return jsonObject({{"sysEx", jsonList(messages)}, {"changes", jsonList(changes)}});
}

/// Runs a block of no frames, and gives the value of the parameter with this id.
std::string flush(Session&, Hosted& plugin, const Words& words) {
  const ParamID id = std::stoi(words.at(0));
  plugin.process(nullptr, nullptr, 0, watched);
  return json(plugin.controller->normalizedParamToPlain(id, plugin.controller->getParamNormalized(id)));
}

const Commands commands = {{"midi", midi}, {"take-output", takeOutput}, {"flush", flush}};

}  // namespace
