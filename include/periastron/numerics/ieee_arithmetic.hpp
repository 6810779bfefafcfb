// Stops a build whose arithmetic is not IEEE 754 in doubles. The library rounds by adding and subtracting a
// large number, takes signs from the bits of -0.0, and checks for NaN. Without these it is wrong in silence.
#pragma once

#include <cstdint>

static_assert(sizeof(1.0) == sizeof(double),
              "-fsingle-precision-constant rounds periastron's constants. Build without it.");

#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "-ffast-math deletes periastron's checks for NaN. Add -fno-fast-math for this file."
#elif defined(__GCC_IEC_559) && __GCC_IEC_559 == 0
#error "periastron needs IEEE arithmetic, not -funsafe-math-optimizations or its parts. Add -fno-fast-math."
#elif __FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0
#error "x87 arithmetic breaks periastron's rounding. Add -msse2 -mfpmath=sse."
#endif

// Clang defines no macro for these flags, but refuses this pragma under them, and quotes its line.
// Where it ignores the pragma, the probe below remains.
#if defined(__clang__) && !defined(__CUDACC__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wunknown-pragmas"
#pragma clang diagnostic ignored "-Wignored-pragmas"
#pragma float_control(except, on, push)  // periastron needs IEEE arithmetic. Add -fno-fast-math.
#pragma float_control(pop)
#pragma clang diagnostic pop
#endif

#if defined(__OPTIMIZE__) && __has_attribute(error)
namespace periastron::detail {

// Never defined: a call that survives the optimiser stops the build.
[[gnu::error("periastron needs IEEE arithmetic. Add -fno-fast-math.")]] void sums_are_reordered();
[[gnu::error("periastron must see NaN and infinity. Add -fno-fast-math.")]] void checks_are_deleted();

/// Catches what no macro shows, such as -fno-honor-nans or `#pragma GCC optimize`. Only an optimiser that
/// departs from IEEE 754 can know these answers for an unknown x.
[[gnu::used]] inline void probe_optimiser(double x) {
  const double rounded = (x + 0x1.8p52) - 0x1.8p52;
  std::uint64_t before = 0;
  std::uint64_t after = 0;
  __builtin_memcpy(&before, &x, sizeof x);
  __builtin_memcpy(&after, &rounded, sizeof x);
  const bool unchanged = before == after;
  const int is_nan = __builtin_isnan(x);
  const int is_infinite = __builtin_isinf(x);
  if (__builtin_constant_p(unchanged) != 0) sums_are_reordered();
  if (__builtin_constant_p(is_nan) != 0 || __builtin_constant_p(is_infinite) != 0) checks_are_deleted();
}

}  // namespace periastron::detail
#endif
