// IEM's BinauralDecoder, which Debian ships as a VST2. It does not rotate: that would take a second plugin.

#include <dlfcn.h>
#include <pluginterfaces/fst/fst.h>

#include "subject.h"

namespace {

t_fstPtrInt answer(AEffect*, int opcode, int, t_fstPtrInt, void*, float) {
  return opcode == audioMasterVersion ? 2400 : 0;
}

struct Iem : Subject {
  AEffect* effect;

  Iem(const std::string& path, int order) {
    void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
    require(library, "IEM's BinauralDecoder does not load.");
    effect = reinterpret_cast<AEffect* (*)(audioMasterCallback)>(dlsym(library, "VSTPluginMain"))(answer);
    effect->dispatcher(effect, effOpen, 0, 0, nullptr, 0);
    // The first parameter is the order: automatic, then 0 to 7.
    effect->setParameter(effect, 0, float(order + 1) / 8);
    char shown[256] = {};
    effect->dispatcher(effect, effGetParamDisplay, 0, 0, shown, 0);
    require(shown[0] == '0' + order, "IEM's BinauralDecoder has not taken the order.");
    effect->dispatcher(effect, effSetSampleRate, 0, 0, nullptr, 48000);
    effect->dispatcher(effect, effSetBlockSize, 0, 512, nullptr, 0);
    effect->dispatcher(effect, effMainsChanged, 0, 1, nullptr, 0);
  }

  ~Iem() override { effect->dispatcher(effect, effClose, 0, 0, nullptr, 0); }

  double process(float** inputs, float** outputs, int frames, double) override {
    return cpuSecondsOf([&] { effect->processReplacing(effect, inputs, outputs, frames); });
  }
};

/// A name, the library's path and an order.
std::string add(Session&, Hosted&, const Words& words) {
  subjects()[words.at(0)] = std::make_unique<Iem>(words.at(1), std::stoi(words.at(2)));
  return "";
}

const Commands commands = {{"add-iem", add}};

}  // namespace
