#include "watch.h"

#include <atomic>

namespace {
thread_local bool isWatching = false;
std::atomic<long> counts[4];
}  // namespace

void countOffence(Offence offence) {
  if (isWatching) counts[offence]++;
}

Offences offences() {
  return {counts[allocations], counts[frees], counts[locks], counts[mappings]};
}

void setWatching(bool isOn) {
  isWatching = isOn;
}
