// Small helps for the VST3 interfaces. Only the SDK's headers are used, so ids are the `NAME_iid` constants.
#pragma once

#include <pluginterfaces/base/funknown.h>
#include <pluginterfaces/vst/vsttypes.h>

#include <string_view>

namespace cymba {

using namespace Steinberg;
using namespace Steinberg::Vst;

/// For `queryInterface`: hands out `self` if it is what was asked for.
template <typename Interface>
bool provide(Interface* self, const TUID own, const TUID wanted, void** object) {
  if (!FUnknownPrivate::iidEqual(own, wanted)) return false;
  self->addRef();
  *object = self;
  return true;
}

inline void copyText(std::u16string_view text, String128 target) {
  const size_t length = text.size() < 127 ? text.size() : 127;
  for (size_t index = 0; index < length; index++) target[index] = TChar(text[index]);
  target[length] = 0;
}

}  // namespace cymba
