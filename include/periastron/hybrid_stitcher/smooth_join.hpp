// Makes a merger meet an inspiral in value, slope and curvature.
#pragma once

#include <array>
#include <cmath>
#include <complex>

#include <periastron/errors.hpp>
#include <periastron/numerics/complex.hpp>
#include <periastron/numerics/polynomial.hpp>

namespace periastron {

/// A complex signal and its first two time derivatives at one instant.
template <class Real = double>
struct Jet {
  std::complex<Real> value;      ///< h
  std::complex<Real> slope;      ///< dh/dt
  std::complex<Real> curvature;  ///< d^2h/dt^2
};

/// A short-lived term to add to a merger. The sum has the inspiral's jet at the join, so amplitude,
/// frequency and the slopes of both are continuous.
template <class Real = double>
class SmoothJoin {
 public:
  /// The term is a quadratic times exp(-t/fade_time - i frequency t).
  SmoothJoin(const Jet<Real>& inspiral, const Jet<Real>& merger, Real fade_time, Real frequency)
      : fade_rate_(1 / fade_time), frequency_(frequency) {
    detail::require_positive("fade_time", fade_time);
    detail::require_finite("frequency", frequency);
    const std::complex<Real> rate(fade_rate_, frequency);
    const auto value = inspiral.value - merger.value;
    const auto slope = inspiral.slope - merger.slope;
    const auto curvature = inspiral.curvature - merger.curvature;
    quadratic_ = {value, slope + rate * value, curvature / Real(2) + rate * (slope + rate * value / Real(2))};
    for (const auto& c : quadratic_)
      detail::require_finite("a jet's size", std::abs(c.real()) + std::abs(c.imag()));
  }

  /// At time t after the join.
  std::complex<Real> operator()(Real t) const {
    detail::require(t >= 0 && std::isfinite(t), "t", t, "must be finite and at least 0");
    return detail::to_standard(at(t));
  }

 private:
  friend struct detail::Unchecked;

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE detail::Complex<T> at(const T& t) const {
    using std::exp;
    const auto& c = quadratic_;
    // The fade enters before t does, so that no time is late enough to overflow.
    const T fade = exp(t * -fade_rate_);
    const T once = fade * t;
    const T twice = once * t;
    return detail::Complex<T>{c[0].real() * fade + c[1].real() * once + c[2].real() * twice,
                              c[0].imag() * fade + c[1].imag() * once + c[2].imag() * twice} *
           detail::phasor(t * frequency_);
  }

  Real fade_rate_, frequency_;
  std::array<std::complex<Real>, 3> quadratic_;
};

}  // namespace periastron
