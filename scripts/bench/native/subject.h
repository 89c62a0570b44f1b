// What the benchmark times. Its commands join those of the test host.
#pragma once

#include "../../../test/plugin-shell/host/script.h"

struct Subject {
  virtual ~Subject() = default;
  /// Gives the thread's CPU seconds for one block. `seconds` is the time at the block's end, for whatever moves.
  virtual double process(float** inputs, float** outputs, int frames, double seconds) = 0;
};

/// By name.
std::map<std::string, std::unique_ptr<Subject>>& subjects();

/// Without the cost of reading the clock.
double cpuSecondsOf(const std::function<void()>& work);
