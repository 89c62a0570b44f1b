#pragma once

#include <cstdint>

namespace cymba {

enum class Denormals { Keep, Flush };

/// Sets the thread's floating-point mode for a scope, so that no host's own mode changes the sound.
/// Flushing differs from WebAssembly only below 1e-38, and spares Intel CPUs their slow path.
class FloatMode {
 public:
  explicit FloatMode(Denormals denormals) : hosts(read()) {
    write(STANDARD | (denormals == Denormals::Flush ? FLUSH : 0));
  }
  ~FloatMode() { write(hosts); }
  FloatMode(const FloatMode&) = delete;

 private:
#ifdef __x86_64__
  static constexpr uint64_t STANDARD = 0x1f80, FLUSH = 0x8040;
  static uint64_t read() { return __builtin_ia32_stmxcsr(); }
  static void write(uint64_t mode) { __builtin_ia32_ldmxcsr(unsigned(mode)); }
#else
  static constexpr uint64_t STANDARD = 0, FLUSH = 1 << 24;
  static uint64_t read() {
    uint64_t mode;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    return mode;
  }
  static void write(uint64_t mode) { __asm__ volatile("msr fpcr, %0" : : "r"(mode)); }
#endif

  const uint64_t hosts;
};

}  // namespace cymba
