// Separation, velocities and phase of the quasi-Keplerian orbit, as series in (x, e, u).
#pragma once

#include <cmath>

#include <periastron/pn_coefficients/generated/orbit_terms.hpp>
#include <periastron/pn_coefficients/rates.hpp>

namespace periastron {

/// The orbit at one instant.
template <class Real = double>
struct OrbitState {
  Real separation;        ///< In harmonic coordinates.
  Real radial_velocity;   ///< At fixed x and e, so without the slow infall.
  Real angular_velocity;  ///< The rate of the orbital phase.
  Real periodic_phase;    ///< The orbital phase less its orbit average; 0 at both apsides.
};

namespace detail {

/// The functions of the eccentric anomaly u that the series use; f is the true anomaly.
template <class T>
struct Anomaly {
  T e_sin_u, d, inv_d, f_minus_u;  ///< d = 1 - e cos u
};

template <class T>
PERIASTRON_INLINE Anomaly<T> anomaly_of(const Shape<T>& shape, const SinCos<T>& u) {
  const T e_sin_u = shape.e * u.sin;
  const T d = 1 - shape.e * u.cos;
  return {e_sin_u, d, 1 / d, 2 * atan_ratio(e_sin_u, shape.w + d)};
}

template <class Real, class T>
PERIASTRON_INLINE auto orbit_variables(const Shape<T>& s, const T& d, const T& inv_d) {
  return typename OrbitTerms<Real>::template Variables<T>{d, inv_d, s.w, s.inv_w, s.e2};
}

/// The orbit through v^Order, where Order is 3 or 6. `inv_x` is 1/v^2.
template <int Order, class Real, class T>
PERIASTRON_INLINE OrbitState<T> orbit_series(const OrbitTerms<Real>& t, const T& v, const T& inv_x,
                                             const Shape<T>& shape, const Anomaly<T>& u) {
  const auto p = orbit_variables<Real>(shape, u.d, u.inv_d);
  const T x = v * v;
  T radius = mul_add(x, horner(v, t.radius_2(p), t.radius_3(p)), t.radius_0(p));
  T rdot = mul_add(x, horner(v, t.rdot_2(p), t.rdot_3(p)), t.rdot_0(p));
  T phidot = mul_add(x, horner(v, t.phidot_2(p), t.phidot_3(p)), t.phidot_0(p));
  T phase_f = mul_add(x, horner(v, t.phase_f_2(p), t.phase_f_3(p)), T(1));
  T phase_s = mul_add(x, horner(v, t.phase_s_2(p), t.phase_s_3(p)), T(1));
  if constexpr (Order == 6) {
    const T v4 = x * x;
    radius = mul_add(v4, horner(v, t.radius_4(p), t.radius_5(p), t.radius_6(p)), radius);
    rdot = mul_add(v4, horner(v, t.rdot_4(p), t.rdot_5(p), t.rdot_6(p)), rdot);
    phidot = mul_add(v4, horner(v, t.phidot_4(p), t.phidot_5(p), t.phidot_6(p)), phidot);
    phase_f = mul_add(v4, horner(v, t.phase_f_4(p), t.phase_f_5(p), t.phase_f_6(p)), phase_f);
    phase_s = mul_add(v4, horner(v, t.phase_s_4(p), t.phase_s_5(p), t.phase_s_6(p)), phase_s);
  }
  return {radius * inv_x, v * u.e_sin_u * rdot, x * v * phidot,
          mul_add(u.f_minus_u, phase_f, u.e_sin_u * phase_s)};
}

/// The 3PN orbit at eccentric anomaly u.
template <class Real>
OrbitState<Real> orbit_state(const OrbitTerms<Real>& terms, Real x, Real e, Real u) {
  require_orbit(x, e);
  require_finite("u", u);
  const auto shape = shape_of(e);
  return orbit_series<6>(terms, std::sqrt(x), 1 / x, shape, anomaly_of(shape, sin_cos(u)));
}

}  // namespace detail

/// The 3PN orbit with aligned spins, in modified harmonic gauge.
template <class Real = double>
class OrbitSeries {
 public:
  /// Computes what depends on the binary alone.
  explicit OrbitSeries(const Binary<Real>& binary) : terms_(detail::terms_of<detail::OrbitTerms>(binary)) {}

  /// At eccentric anomaly u, which is 0 at periastron.
  OrbitState<Real> operator()(Real x, Real e, Real u) const { return detail::orbit_state(terms_, x, e, u); }

 private:
  detail::OrbitTerms<Real> terms_;
};

}  // namespace periastron
