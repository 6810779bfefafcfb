// How an eccentric orbit with aligned spins shrinks and circularises, through 3PN.
#pragma once

#include <cmath>

#include <periastron/binary.hpp>
#include <periastron/pn_coefficients/generated/mean_motion_terms.hpp>
#include <periastron/pn_coefficients/generated/rate_terms.hpp>

namespace periastron {

/// Orbit-averaged time derivatives, with x = (orbit-averaged angular velocity)^(2/3).
template <class Real = double>
struct Rates {
  Real x_dot;      ///< dx/dt
  Real log_e_dot;  ///< (de/dt)/e, which stays finite at e = 0.
  Real l_dot;      ///< Of the mean anomaly.
};

namespace detail {

/// The functions of the eccentricity that every series uses.
template <class T>
struct Shape {
  T e, e2, w, inv_w;  ///< w = sqrt(1 - e^2)
};

template <class T>
PERIASTRON_INLINE Shape<T> shape_of(const T& e) {
  using std::sqrt;
  const T w = sqrt((1 - e) * (1 + e));
  return {e, e * e, w, 1 / w};
}

/// e/w, the variable that the integrators use because every value of it is a bound orbit.
template <class Real>
Real e_over_w(Real e) {
  return e * shape_of(e).inv_w;
}

/// The inverse of e_over_w.
template <class T>
PERIASTRON_INLINE Shape<T> shape_of_ratio(const T& ratio) {
  using std::sqrt;
  const T inv_w = sqrt(1 + ratio * ratio);
  const T w = 1 / inv_w;
  const T e = ratio * w;
  return {e, e * e, w, inv_w};
}

/// dl/dt over v^3.
template <class Real, class T>
PERIASTRON_INLINE T mean_motion_factor(const MeanMotionTerms<Real>& t, const T& v, const Shape<T>& shape) {
  const typename MeanMotionTerms<Real>::template Variables<T> p{shape.inv_w, shape.e2};
  return 1 + v * v * horner(v, t.ldot_2(p), t.ldot_3(p), t.ldot_4(p), t.ldot_5(p), t.ldot_6(p));
}

/// dx/dt over eta x^5, and de/dt over e eta x^4.
template <class T>
struct DecayFactors {
  T x, e;
};

template <class Real, class T>
PERIASTRON_INLINE DecayFactors<T> decay_factors(const RateTerms<Real>& t, const T& v, const Shape<T>& shape) {
  using std::log;
  const auto euler_gamma = Real(0.577215664901532860606512090082402431L);
  const T inv_1pw = 1 / (1 + shape.w);
  const typename RateTerms<Real>::template Variables<T> p{euler_gamma + log(8 * v * shape.inv_w * inv_1pw),
                                                          inv_1pw, shape.inv_w, shape.e2 * inv_1pw, shape.e2};
  return {t.xdot_0(p) + v * v * horner(v, t.xdot_2(p), t.xdot_3(p), t.xdot_4(p), t.xdot_5(p), t.xdot_6(p)),
          t.edot_0(p) + v * v * horner(v, t.edot_2(p), t.edot_3(p), t.edot_4(p), t.edot_5(p), t.edot_6(p))};
}

}  // namespace detail

/// The 3PN rates with tails and aligned spins, for the time eccentricity in modified harmonic gauge.
template <class Real = double>
class AlignedSpinRates {
 public:
  /// Computes what depends on the binary alone.
  explicit AlignedSpinRates(const Binary<Real>& binary)
      : eta_(binary.eta()),
        decay_(detail::terms_of<detail::RateTerms>(binary)),
        mean_motion_(detail::terms_of<detail::MeanMotionTerms>(binary)) {}

  /// For 0 < x <= 1 and 0 <= e < 1.
  Rates<Real> operator()(Real x, Real e) const {
    detail::require_orbit(x, e);
    const Real v = std::sqrt(x);
    const auto shape = detail::shape_of(e);
    const auto factors = detail::decay_factors(decay_, v, shape);
    const Real scale = eta_ * detail::power<4>(x);
    return {scale * x * factors.x, scale * factors.e,
            x * v * detail::mean_motion_factor(mean_motion_, v, shape)};
  }

 private:
  Real eta_;
  detail::RateTerms<Real> decay_;
  detail::MeanMotionTerms<Real> mean_motion_;
};

}  // namespace periastron
