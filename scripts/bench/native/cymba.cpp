#include <cmath>

#include "subject.h"

namespace {

/// A parameter that swings to and fro, in positions from 0 to 1.
struct Swing {
  ParamID id;
  double middle, reach, hz;
};

struct Cymba : Subject {
  Hosted& plugin;
  std::vector<Swing> swings;

  explicit Cymba(Hosted& plugin_) : plugin(plugin_) {}

  double process(float** inputs, float** outputs, int frames, double seconds) override {
    for (const Swing& swing : swings) {
      plugin.changes.add(swing.id, frames - 1, swing.middle + swing.reach * std::sin(2 * M_PI * swing.hz * seconds));
    }
    double cpuSeconds = 0;
    plugin.process(inputs, outputs, frames, [&](auto work) { cpuSeconds = cpuSecondsOf(work); });
    return cpuSeconds;
  }
};

/// Names the instance in use as a subject. Four words follow for each swing.
std::string add(Session&, Hosted& plugin, const Words& words) {
  auto cymba = std::make_unique<Cymba>(plugin);
  for (size_t at = 1; at < words.size(); at += 4) {
    const ParamID id = std::stoi(words[at]);
    cymba->swings.push_back({id, numberOf(words.at(at + 1)), numberOf(words.at(at + 2)), numberOf(words.at(at + 3))});
  }
  subjects()[words.at(0)] = std::move(cymba);
  return "";
}

const Commands commands = {{"add-cymba", add}};

}  // namespace
