// Commands that play noise on another thread, at about the speed of time, while the main thread does other things.

#include <random>
#include <thread>

#include "../host/script.h"
#include "../host/watch.h"

namespace {

constexpr int FRAMES = 2048;

std::thread audio;
std::atomic<bool> isPlaying{false};
int blocks = 0, silentBlocks = 0;

void play(Hosted& plugin) {
  std::mt19937 random;
  static float buffers[64][FRAMES];
  float* channels[64];
  for (int channel = 0; channel < 64; channel++) channels[channel] = buffers[channel];
  for (blocks = silentBlocks = 0; isPlaying; blocks++) {
    // One source, on the left.
    for (int frame = 0; frame < FRAMES; frame++) {
      buffers[0][frame] = buffers[1][frame] = std::uniform_real_distribution<float>(-0.2f, 0.2f)(random);
    }
    plugin.process(channels, channels, FRAMES, watched);
    silentBlocks += buffers[0][FRAMES - 1] == 0 && buffers[0][FRAMES - 2] == 0;
    std::this_thread::sleep_for(std::chrono::duration<double>(FRAMES / plugin.setup.sampleRate));
  }
}

std::string start(Session&, Hosted& plugin, const Words&) {
  isPlaying = true;
  audio = std::thread(play, std::ref(plugin));
  return "";
}

std::string stop(Session&, Hosted&, const Words&) {
  isPlaying = false;
  if (audio.joinable()) audio.join();
  return jsonObject({{"blocks", json(blocks)}, {"silentBlocks", json(silentBlocks)}});
}

const Commands commands = {{"start-playing", start}, {"stop-playing", stop}};

}  // namespace
