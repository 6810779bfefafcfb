// What the library needs of the compiler.
#pragma once

#if !defined(__GNUC__)
#error "periastron uses the vector extensions of GCC and Clang; build it with one of them."
#endif

#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "-ffast-math deletes periastron's checks for NaN. Add -fno-fast-math for this file."
#endif

// A kernel takes on the instruction set of the function that it is inlined into; see dispatch.hpp.
// Without optimisation, forced inlining would only blow up the stack frame.
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#define PERIASTRON_FORCES_INLINING
#define PERIASTRON_INLINE_LAMBDA __attribute__((always_inline))
#else
#define PERIASTRON_INLINE_LAMBDA
#endif
#define PERIASTRON_INLINE PERIASTRON_INLINE_LAMBDA inline
