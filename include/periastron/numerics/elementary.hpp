// Elementary functions of Lanes, from Taylor series after range reduction. Good to 1e-13.
#pragma once

#include <array>
#include <cstddef>

#include <periastron/numerics/lanes.hpp>
#include <periastron/numerics/polynomial.hpp>

namespace periastron::detail {

/// Adding this rounds a double to an integer, which is left in the lowest bits of the sum.
inline constexpr double rounder = 0x1.8p52;
inline constexpr long double ln2 = 0.693147180559945309417232121458176568L;

/// The coefficients sign^k/(first + stride k)!
template <std::size_t N>
constexpr std::array<double, N> factorial_series(int first, int stride, double sign) {
  std::array<double, N> c{1};
  for (std::size_t k = 1; k < N; ++k) {
    c[k] = sign * c[k - 1];
    for (int j = 0; j < stride; ++j) c[k] /= ++first;
  }
  return c;
}

/// The coefficients sign^k/(2k + 1).
template <std::size_t N>
constexpr std::array<double, N> odd_reciprocal_series(double sign) {
  std::array<double, N> c{};
  double numerator = 1;
  for (std::size_t k = 0; k < N; ++k, numerator *= sign) c[k] = numerator / static_cast<double>(2 * k + 1);
  return c;
}

inline constexpr auto sine_series = factorial_series<9>(1, 2, -1);
inline constexpr auto cosine_series = factorial_series<10>(0, 2, -1);
inline constexpr auto exp_series = factorial_series<12>(0, 1, 1);
inline constexpr auto atanh_series = odd_reciprocal_series<9>(1);
inline constexpr auto atan_series = odd_reciprocal_series<15>(-1);

/// For |x| < 2^51.
template <int Width, std::size_t... K>
PERIASTRON_INLINE Lanes<Width, K...> nearest_integer(const Lanes<Width, K...>& x) {
  return (x + rounder) - rounder;
}

/// The error grows with the angle no faster than the angle's own rounding error does.
template <int Width, std::size_t... K>
PERIASTRON_INLINE SinCos<Lanes<Width, K...>> sin_cos(const Lanes<Width, K...>& angle) {
  using L = Lanes<Width, K...>;
  const L half_turns = mul_add(angle, 1 / pi, rounder);
  const L rest = mul_add(half_turns - rounder, -pi, angle);
  const auto sign = half_turns.bits() << 63;
  const L square = rest * rest;
  return {L((rest * polynomial(square, sine_series)).bits() ^ sign),
          L(polynomial(square, cosine_series).bits() ^ sign)};
}

/// For x < 700; below -700 it returns exp(-700).
template <int Width, std::size_t... K>
PERIASTRON_INLINE Lanes<Width, K...> exp(const Lanes<Width, K...>& x) {
  using L = Lanes<Width, K...>;
  const L bounded = select(x < -700, L(-700), x);
  const L octaves = mul_add(bounded, static_cast<double>(1 / ln2), rounder);
  const L rest = mul_add(octaves - rounder, static_cast<double>(-ln2), bounded);
  return polynomial(rest, exp_series) * L((octaves.bits() << 52) + L(1).bits());
}

/// For normal x > 0.
template <int Width, std::size_t... K>
PERIASTRON_INLINE Lanes<Width, K...> log(const Lanes<Width, K...>& x) {
  using L = Lanes<Width, K...>;
  const auto biased_exponent = (x * 1.4142135623730951).bits() >> 52;
  const L octave(biased_exponent << 52);
  const L exponent = L(biased_exponent + L(rounder).bits()) - (rounder + 1023);
  const L z = (x - octave) / (x + octave);
  return mul_add(exponent, static_cast<double>(ln2), 2 * z * polynomial(z * z, atanh_series));
}

template <int Width, std::size_t... K>
PERIASTRON_INLINE Lanes<Width, K...> atan_ratio(const Lanes<Width, K...>& y, const Lanes<Width, K...>& x) {
  using L = Lanes<Width, K...>;
  constexpr double tan_eighth = 0.41421356237309503;
  const L rise = abs(y);
  const auto flat = rise < tan_eighth * x;
  if (all(flat)) {
    const L z = y / x;
    return z * polynomial(z * z, atan_series);
  }
  const auto steep = x < tan_eighth * rise;
  const L z =
      select(flat, rise, select(steep, -x, rise - x)) / select(flat, x, select(steep, rise, rise + x));
  const L angle =
      mul_add(z, polynomial(z * z, atan_series), select(flat, L(0), select(steep, L(pi / 2), L(pi / 4))));
  return L(angle.bits() ^ (y.bits() & L(-0.0).bits()));
}

}  // namespace periastron::detail
