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

/// The sum of c[k] x^k, by Horner's rule alone: for short series.
template <class T, class Real, std::size_t N>
PERIASTRON_INLINE T short_polynomial(const T& x, const std::array<Real, N>& c) {
  T sum(c[N - 1]);
  PERIASTRON_UNROLL(8)
  for (std::size_t k = N - 1; k > 0; --k) sum = mul_add(sum, x, T(c[k - 1]));
  return sum;
}

/// short_polynomial of each set of coefficients.
template <class T, class Coefficients, std::size_t N>
PERIASTRON_INLINE std::array<T, N> short_polynomials(const T& x, const std::array<Coefficients, N>& sets) {
  std::array<T, N> values;
  PERIASTRON_UNROLL(8)
  for (std::size_t k = 0; k < N; ++k) values[k] = short_polynomial(x, sets[k]);
  return values;
}

template <class A, class T, std::size_t N>
PERIASTRON_INLINE T inner_product(const std::array<A, N>& a, const std::array<T, N>& b) {
  T sum = a[0] * b[0];
  PERIASTRON_UNROLL(8)
  for (std::size_t k = 1; k < N; ++k) sum = sum + a[k] * b[k];
  return sum;
}

template <std::size_t Highest, class T>
PERIASTRON_INLINE std::array<T, Highest + 1> powers_from(const T& one, const T& x) {
  std::array<T, Highest + 1> raised;
  raised[0] = one;
  raised[1] = x;
  PERIASTRON_UNROLL(16)
  for (std::size_t k = 2; k <= Highest; ++k) raised[k] = raised[k / 2] * raised[k - k / 2];
  return raised;
}

/// 1, x, ..., x^Highest
template <std::size_t Highest, class T>
PERIASTRON_INLINE std::array<T, Highest + 1> powers(const T& x) {
  return powers_from<Highest>(T(1), x);
}

/// The sum of the first `Terms` of c[k] x^k, given x2 = x^2. Even and odd terms are summed side by side,
/// so that the processor can overlap them.
template <std::size_t Terms, class T, class Real, std::size_t N>
PERIASTRON_INLINE T leading_polynomial(const T& x, const T& x2, const std::array<Real, N>& c) {
  constexpr std::size_t pairs = Terms / 2;
  T even(c[2 * pairs - 2]);
  T odd(c[2 * pairs - 1]);
  if constexpr (Terms % 2 == 1) even = mul_add(T(c[Terms - 1]), x2, even);
  PERIASTRON_UNROLL(16)
  for (std::size_t k = 2 * pairs - 2; k > 0; k -= 2) {
    even = mul_add(even, x2, T(c[k - 2]));
    odd = mul_add(odd, x2, T(c[k - 1]));
  }
  return mul_add(odd, x, even);
}

/// The sum of c[k] x^k.
template <class T, class Real, std::size_t N>
PERIASTRON_INLINE T polynomial(const T& x, const std::array<Real, N>& c) {
  return leading_polynomial<N>(x, T(x * x), c);
}

template <class Real, std::size_t N>
PERIASTRON_INLINE std::array<Real, N - 1> derivative(const std::array<Real, N>& c) {
  std::array<Real, N - 1> slope{};
  for (std::size_t k = 1; k < N; ++k) slope[k - 1] = Real(k) * c[k];
  return slope;
}

}  // namespace periastron::detail
