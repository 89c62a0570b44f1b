// Objective-C from C++, through the runtime's C functions. They are looked up when the editor first opens, so that a
// scan does not load WebKit, and the build needs none of Apple's frameworks.
#pragma once

#include <dlfcn.h>

#include <string>

namespace cymba::objc {

using Id = void*;
using Selector = void*;
constexpr Id NIL = nullptr;

struct Rect {
  double x, y, width, height;
};

/// Null if it is missing. Its handle also finds all that it depends on: AppKit, Foundation and the runtime.
inline void* webKit() {
  static void* const library = dlopen("/System/Library/Frameworks/WebKit.framework/WebKit", RTLD_LAZY);
  return library;
}

template <typename Result, typename... Arguments>
Result call(const char* function, Arguments... arguments) {
  return reinterpret_cast<Result (*)(Arguments...)>(dlsym(webKit(), function))(arguments...);
}

inline Selector selector(const char* name) {
  return call<Selector>("sel_registerName", name);
}

/// Each argument must have the method's own type: `long` for NSInteger, `double` for CGFloat. No result may be a struct.
template <typename Result = Id, typename... Arguments>
Result send(Id receiver, const char* name, Arguments... arguments) {
  return call<Result>("objc_msgSend", receiver, selector(name), arguments...);
}

inline Id classNamed(const char* name) {
  return call<Id>("objc_getClass", name);
}

/// A new object that lasts until the pool is drained, unless it is retained.
template <typename... Arguments>
Id make(Id kind, const char* initialiser = "init", Arguments... arguments) {
  return send(send(send(kind, "alloc"), initialiser, arguments...), "autorelease");
}

/// What is not UTF-8 gives an empty string, where nil would raise an exception in most methods.
inline Id string(const std::string& utf8) {
  const Id made = send(classNamed("NSString"), "stringWithUTF8String:", utf8.c_str());
  return made ? made : send(classNamed("NSString"), "string");
}

/// Empty unless it is an NSString.
inline std::string textOf(Id object) {
  const bool isText = send<bool>(object, "isKindOfClass:", classNamed("NSString"));
  const char* const utf8 = isText ? send<const char*>(object, "UTF8String") : nullptr;
  return utf8 ? utf8 : "";
}

inline Id dataOf(const std::string& bytes) {
  return send(classNamed("NSData"), "dataWithBytes:length:", bytes.data(), bytes.size());
}

/// Calls a block. The layout is that of clang's Block ABI.
template <typename Argument>
void answer(Id block, Argument argument) {
  struct Block {
    void* isa;
    int flags, reserved;
    void (*invoke)(Id, Argument);
  };
  static_cast<Block*>(block)->invoke(block, argument);
}

/// `types` is the method's signature, as `@encode` spells it.
template <typename Lambda>
void addMethod(Id kind, const char* name, const char* types, Lambda method) {
  call<bool>("class_addMethod", kind, selector(name), +method, types);
}

/// For calls from the host, which may have no pool in place.
struct Pool {
  void* const mark = call<void*>("objc_autoreleasePoolPush");
  ~Pool() { call<void>("objc_autoreleasePoolPop", mark); }
};

}  // namespace cymba::objc
