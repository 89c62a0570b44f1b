// Counts what an audio thread must never do.
#pragma once

struct Offences {
  long allocations, frees, locks, mappings;
};

/// Of all threads, while each was inside `watched`.
Offences offences();
void setWatching(bool isOn);

inline const auto watched = [](auto process) {
  setWatching(true);
  process();
  setWatching(false);
};
