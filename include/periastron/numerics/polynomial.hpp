// Powers and polynomials of a number or of a vector of numbers.
#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include <periastron/numerics/scalar.hpp>

namespace periastron::detail {

template <int Exponent, class T>
PERIASTRON_INLINE T power(const T& x) {
  if constexpr (Exponent == 1) {
    return x;
  } else if constexpr (Exponent % 2 == 1) {
    return x * power<Exponent - 1>(x);
  } else {
    const T half = power<Exponent / 2>(x);
    return half * half;
  }
}

/// c0 + c1 x + c2 x^2 + ...
template <class T, class First, class... Rest>
PERIASTRON_INLINE T horner([[maybe_unused]] const T& x, const First& c0, const Rest&... rest) {
  if constexpr (sizeof...(Rest) == 0) {
    return T(c0);
  } else {
    return mul_add(horner(x, rest...), x, T(c0));
  }
}

/// The sum of c[First + Stride k] x^k.
template <std::size_t First, std::size_t Stride, class T, class Real, std::size_t N>
PERIASTRON_INLINE T strided_polynomial(const T& x, const std::array<Real, N>& c) {
  constexpr std::size_t steps = (N - 1 - First) / Stride;
  T sum(c[First + Stride * steps]);
#pragma GCC unroll 16
  for (std::size_t k = steps; k > 0; --k) sum = mul_add(sum, x, T(c[First + Stride * (k - 1)]));
  return sum;
}

/// The sum of c[k] x^k. Even and odd terms are summed apart, so that the processor can overlap them.
template <class T, class Real, std::size_t N>
PERIASTRON_INLINE T polynomial(const T& x, const std::array<Real, N>& c) {
  const T x2 = x * x;
  return mul_add(strided_polynomial<1, 2>(x2, c), x, strided_polynomial<0, 2>(x2, c));
}

template <class Real, std::size_t N>
PERIASTRON_INLINE std::array<Real, N - 1> derivative(const std::array<Real, N>& c) {
  std::array<Real, N - 1> slope{};
  for (std::size_t k = 1; k < N; ++k) slope[k - 1] = Real(k) * c[k];
  return slope;
}

}  // namespace periastron::detail
