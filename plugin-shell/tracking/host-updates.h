#pragma once

#include <pluginterfaces/vst/ivstparameterchanges.h>

#include "settings/settings.h"
#include "vst3/interfaces.h"

namespace cymba {

/// Tells the host of parameters that OSC or MIDI has moved: when one comes to rest, and now and then until it does.
/// A host may keep each such word as automation or as a step to undo. On the audio thread.
class HostUpdates {
 public:
  HostUpdates() { moves.reserve(PARAMETER_COUNT); }

  void note(int row) {
    for (Move& move : moves) {
      if (move.row == row) return void(move.restSeconds = 0);
    }
    moves.push_back({row, 0, 0});
  }

  void send(IParameterChanges* changes, const Settings& settings, double blockSeconds) {
    size_t kept = 0;
    for (Move move : moves) {
      const bool isDue = move.restSeconds >= REST_SECONDS || move.untoldSeconds >= LONGEST_UNTOLD_SECONDS;
      if (!isDue) moves[kept++] = {move.row, move.restSeconds + blockSeconds, move.untoldSeconds + blockSeconds};
      else if (changes) tell(*changes, PARAMETERS[move.row], settings.value(move.row));
    }
    moves.resize(kept);
  }

 private:
  static constexpr double REST_SECONDS = 0.1, LONGEST_UNTOLD_SECONDS = 1;

  struct Move {
    int row;
    double restSeconds, untoldSeconds;
  };

  static void tell(IParameterChanges& changes, const Parameter& parameter, double value) {
    int32 index;
    IParamValueQueue* points = changes.addParameterData(parameter.id, index);
    if (points) points->addPoint(0, parameter.toPosition(value), index);
  }

  std::vector<Move> moves;
};

}  // namespace cymba
