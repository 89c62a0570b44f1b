// What a host finds when it scans the library.

#include "vst3/plugin.h"

namespace cymba {
namespace {

// Projects find the plugin by this id, so it never changes.
const TUID CLASS_ID = INLINE_UID(0x43796D62, 0x61A5417C, 0x9E3D52B8, 0x07F1C64D);

class Factory final : public IPluginFactory2 {
 public:
  tresult PLUGIN_API queryInterface(const TUID wanted, void** object) override {
    *object = nullptr;
    const bool isKnown = provide(this, FUnknown_iid, wanted, object) ||
                         provide(this, IPluginFactory_iid, wanted, object) ||
                         provide(this, IPluginFactory2_iid, wanted, object);
    return isKnown ? kResultOk : kNoInterface;
  }

  // There is one factory, and it lives as long as the library.
  uint32 PLUGIN_API addRef() override { return 1; }
  uint32 PLUGIN_API release() override { return 1; }

  tresult PLUGIN_API getFactoryInfo(PFactoryInfo* info) override {
    if (!info) return kInvalidArgument;
    *info = PFactoryInfo("Cymba", "", "", PFactoryInfo::kUnicode);
    return kResultOk;
  }

  int32 PLUGIN_API countClasses() override { return 1; }

  tresult PLUGIN_API getClassInfo(int32 index, PClassInfo* info) override {
    if (index != 0 || !info) return kInvalidArgument;
    *info = PClassInfo(CLASS_ID, PClassInfo::kManyInstances, kVstAudioEffectClass, "Cymba");
    return kResultOk;
  }

  tresult PLUGIN_API getClassInfo2(int32 index, PClassInfo2* info) override {
    if (index != 0 || !info) return kInvalidArgument;
    *info = PClassInfo2(CLASS_ID, PClassInfo::kManyInstances, kVstAudioEffectClass, "Cymba", 0, PlugType::kFxSpatial,
                        "Cymba", CYMBA_VERSION, kVstVersionString);
    return kResultOk;
  }

  tresult PLUGIN_API createInstance(FIDString classId, FIDString wanted, void** object) override {
    if (!classId || !wanted || !object) return kInvalidArgument;
    *object = nullptr;
    if (!FUnknownPrivate::iidEqual(classId, CLASS_ID)) return kNoInterface;
    Plugin* plugin = new Plugin;
    const tresult result = plugin->queryInterface(wanted, object);
    plugin->release();
    return result;
  }
};

}  // namespace
}  // namespace cymba

SMTG_EXPORT_SYMBOL Steinberg::IPluginFactory* PLUGIN_API GetPluginFactory() {
  static cymba::Factory factory;
  return &factory;
}
