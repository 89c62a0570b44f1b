#include <cstring>

#include "../../../test/plugin-shell/host/system.h"
#include "subject.h"

namespace {

constexpr int MAX_FRAMES = 512;

struct Material {
  int channels;
  double sampleRateHz;
  std::vector<float> samples;
};

std::map<std::string, Material> materials;
std::map<std::string, long> framesPlayed;

double secondsWithClock(const std::function<void()>& work) {
  const double start = threadSeconds();
  work();
  return threadSeconds() - start;
}

double clockSeconds() {
  std::vector<double> readings(1001);
  for (double& reading : readings) reading = secondsWithClock([] {});
  std::sort(readings.begin(), readings.end());
  return readings[readings.size() / 2];
}

/// A name, a file of floats with one channel after another, its channels and its rate.
std::string addMaterial(Session&, Hosted&, const Words& words) {
  const std::string bytes = readFile(words.at(1));
  Material& material = materials[words.at(0)] = {std::stoi(words.at(2)), numberOf(words.at(3)), {}};
  material.samples.resize(bytes.size() / sizeof(float));
  memcpy(material.samples.data(), bytes.data(), bytes.size());
  return "";
}

/// A subject, a material, the frames in a block and the number of blocks. Gives each block's seconds.
std::string timeBlocks(Session&, Hosted&, const Words& words) {
  Subject& subject = *subjects().at(words.at(0));
  const Material& material = materials.at(words.at(1));
  const int frames = std::stoi(words.at(2)), length = material.samples.size() / material.channels;
  require(frames <= MAX_FRAMES && length % frames == 0, "The material is no whole number of blocks.");

  // As in a DAW, the buffers have just been written and are processed in place.
  static float buffers[64][MAX_FRAMES + 16];
  float* channels[64];
  Words seconds;
  long& played = framesPlayed[words[0]];
  played -= played % frames;
  for (int block = std::stoi(words.at(3)); block > 0; block--, played += frames) {
    for (int channel = 0; channel < 64; channel++) {
      channels[channel] = buffers[channel];
      if (channel < material.channels) {
        std::copy_n(&material.samples[channel * length + played % length], frames, buffers[channel]);
      }
    }
    seconds.push_back(json(subject.process(channels, channels, frames, (played + frames) / material.sampleRateHz)));
  }
  const bool hasSound = std::any_of(buffers[0], buffers[0] + frames, [](float sample) { return sample != 0; });
  return jsonObject({{"seconds", jsonList(seconds)}, {"hasSound", hasSound ? "true" : "false"}});
}

const Commands commands = {
    {"material", addMaterial},
    {"time", timeBlocks},
    {"drop-subjects", [](Session&, Hosted&, const Words&) { return subjects().clear(), ""; }},
};

}  // namespace

std::map<std::string, std::unique_ptr<Subject>>& subjects() {
  static std::map<std::string, std::unique_ptr<Subject>> all;
  return all;
}

double cpuSecondsOf(const std::function<void()>& work) {
  static const double overhead = clockSeconds();
  return secondsWithClock(work) - overhead;
}
