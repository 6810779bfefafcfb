// Keeps subnormal numbers out of the arithmetic. Powers of a tiny eccentricity, spin or angle pass through
// them, and on Intel's processors that makes a whole call tens of times slower.
#pragma once

#include <periastron/numerics/compiler.hpp>

namespace periastron::detail {

/// While it lives, this thread's results under 2.2e-308 become 0. Operands are read as they are, so the
/// checks of a user's input do not change.
class FlushUnderflow {
 public:
  FlushUnderflow() { set(true); }
  ~FlushUnderflow() { set(was_set_); }
  FlushUnderflow(const FlushUnderflow&) = delete;
  FlushUnderflow& operator=(const FlushUnderflow&) = delete;

 private:
#ifdef __x86_64__
  static constexpr unsigned flush_to_zero = 0x8000;  // of the register MXCSR
  static bool is_set() { return (__builtin_ia32_stmxcsr() & flush_to_zero) != 0; }
  static void set(bool on) {
    __builtin_ia32_ldmxcsr((__builtin_ia32_stmxcsr() & ~flush_to_zero) | (on ? flush_to_zero : 0));
  }
#else
  static bool is_set() { return false; }
  static void set(bool /*on*/) {}
#endif

  bool was_set_ = is_set();
};

}  // namespace periastron::detail
