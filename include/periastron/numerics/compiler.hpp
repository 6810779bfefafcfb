// What the library needs of the compiler.
#pragma once

#if !defined(__GNUC__)
#error "periastron uses the vector extensions of GCC and Clang; build it with one of them."
#endif

#if __cplusplus < 201703L
#error "periastron needs C++17 or later. Add -std=c++17."
#endif

#include <periastron/numerics/ieee_arithmetic.hpp>

// A message, unlike a warning, passes -Werror. The CMake targets define these two macros.
#if defined(PERIASTRON_NO_BUILD_TYPE) && !defined(PERIASTRON_LINKS_COMPILED) && !defined(__OPTIMIZE__)
#pragma message("periastron is unoptimised, and slow: set CMAKE_BUILD_TYPE, or link periastron::compiled.")
#endif

// GCC for Windows aligns the stack to 16 bytes, yet unless patched spills AVX registers as if to 32.
#if defined(_WIN64) && !defined(__clang__)
#ifdef __AVX__
#error "GCC for Windows misaligns periastron's AVX vectors on the stack. Add -mno-avx, or use Clang."
#endif
#ifndef PERIASTRON_NO_DISPATCH
#define PERIASTRON_NO_DISPATCH
#endif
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

// Unrolls the loop that follows. nvcc's front end does not know the pragma, and warns of each use.
#ifdef __NVCC__
#define PERIASTRON_UNROLL(count)
#else
#define PERIASTRON_PRAGMA(text) _Pragma(#text)
#define PERIASTRON_UNROLL(count) PERIASTRON_PRAGMA(GCC unroll count)
#endif
