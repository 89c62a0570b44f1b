// The parameter table as the shell sees it. The build writes its rows from dsp-ts/parameters/table.ts.
// All but the text forms may be used on the audio thread.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace cymba {

struct Parameter {
  uint32_t id;
  const char16_t* label;
  const char16_t* unit;
  int group;
  double min, max, initial, step;
  /// One a line. Empty for a number.
  const char16_t* choices;
  /// Any lines beyond this many are spare places, kept for later releases. They play the initial choice.
  int choiceCount;
  bool isDiscrete, wraps, isLogarithmic, isSetup, isBypass;

  bool isSpare(double value) const { return choiceCount > 0 && value >= choiceCount; }

  /// Between the value in its own unit and the host's position from 0 to 1.
  double toPosition(double value) const;
  double fromPosition(double position) const;

  /// Without the unit, which hosts add. The same in every locale.
  std::u16string toText(double value) const;
  /// With or without the unit, and with a point or a comma.
  std::optional<double> fromText(std::u16string_view text) const;
};

extern const Parameter PARAMETERS[];
extern const int PARAMETER_COUNT;
extern const char16_t* const GROUPS[];
extern const int GROUP_COUNT;

/// The row with this id, or -1.
int rowOf(uint32_t id);

}  // namespace cymba
