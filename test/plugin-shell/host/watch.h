// Counts what an audio thread must never do.
#pragma once

enum Offence { allocations, frees, locks, mappings };

struct Offences {
  long allocations, frees, locks, mappings;
};

/// Of all threads, while each was inside `watched`.
Offences offences();
void setWatching(bool isOn);
/// For watch-linux.cpp and system-windows.cpp to call. On macOS nothing is counted.
void countOffence(Offence offence);

inline const auto watched = [](auto process) {
  setWatching(true);
  process();
  setWatching(false);
};
