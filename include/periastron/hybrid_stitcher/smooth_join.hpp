// Makes a merger meet an inspiral in value, slope and curvature.
#pragma once

#include <cmath>
#include <complex>

#include <periastron/errors.hpp>
#include <periastron/numerics/complex.hpp>
#include <periastron/numerics/polynomial.hpp>

namespace periastron {

/// A complex signal and its first two time derivatives at one instant.
template <class Real = double>
struct Jet {
  std::complex<Real> value, slope, curvature;
};

namespace detail {

/// The quadratic which, times exp(-rate t), has the jet `inspiral - merger` at t = 0.
template <class Real>
std::array<std::complex<Real>, 3> join_quadratic(const Jet<Real>& inspiral, const Jet<Real>& merger,
                                                 std::complex<Real> rate) {
  const auto value = inspiral.value - merger.value;
  const auto slope = inspiral.slope - merger.slope;
  const auto curvature = inspiral.curvature - merger.curvature;
  return {value, slope + rate * value, curvature / Real(2) + rate * (slope + rate * value / Real(2))};
}

}  // namespace detail

/// A short-lived term to add to a merger. The sum has the inspiral's jet at the join, so amplitude,
/// frequency and the slopes of both are continuous.
template <class Real = double>
class SmoothJoin {
 public:
  /// The term is a quadratic times exp(-t/fade_time - i frequency t).
  SmoothJoin(const Jet<Real>& inspiral, const Jet<Real>& merger, Real fade_time, Real frequency)
      : rate_(1 / fade_time, frequency), quadratic_(detail::join_quadratic(inspiral, merger, rate_)) {
    detail::require_positive("fade_time", fade_time);
    detail::require_finite("frequency", frequency);
    for (const auto& c : quadratic_) detail::require_finite("a jet's size", std::abs(c));
  }

  /// At time t after the join.
  std::complex<Real> operator()(Real t) const {
    detail::require(t >= 0 && std::isfinite(t), "t", t, "must be finite and at least 0");
    const auto fade = std::exp(-rate_ * t);
    return quadratic_[0] * fade + (quadratic_[1] * fade + quadratic_[2] * fade * t) * t;
  }

 private:
  std::complex<Real> rate_;
  std::array<std::complex<Real>, 3> quadratic_;
};

}  // namespace periastron
