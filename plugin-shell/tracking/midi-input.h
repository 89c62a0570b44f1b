// Puts a block's controllers and SysEx back into the order in which they were played. On the audio thread.
#pragma once

#include <pluginterfaces/vst/ivstaudioprocessor.h>

#include <vector>

#include "vst3/interfaces.h"

namespace cymba {

class MidiInput {
 public:
  MidiInput() { messages.reserve(MOST_MESSAGES); }

  void open(const ProcessData& data);

  /// Calls `use(bytes, count)` for each message that is left before the frame `end`.
  template <typename Use>
  void feed(int end, Use use) {
    for (; next < messages.size() && messages[next].frame < end; next++) {
      const Message& message = messages[next];
      use(message.sysEx ? message.sysEx : message.controlChange, message.bytes);
    }
  }

 private:
  struct Message {
    int frame, rank, bytes;
    const uint8_t* sysEx;
    uint8_t controlChange[3];
  };

  /// In a flood each source keeps only its latest, which bounds the block's time.
  static constexpr int MOST_OF_A_CONTROLLER = 16, MOST_EVENTS = 128;
  static constexpr int MOST_MESSAGES = 128 * MOST_OF_A_CONTROLLER + MOST_EVENTS;

  void addControllers(IParameterChanges& changes);
  void addSysEx(IEventList& events);
  void add(Message message);

  std::vector<Message> messages;
  size_t next = 0;
  int lastFrame = 0;
};

}  // namespace cymba
