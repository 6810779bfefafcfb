// Kepler's equation with its post-Newtonian terms.
#pragma once

#include <cmath>

#include <periastron/pn_coefficients/orbit.hpp>
#include <periastron/pn_coefficients/paper_rates.hpp>

namespace periastron {

/// l = u - e sin u + g (f - u) + e sin u (f1/D + f2/D^2 + f3/D^3), where D = 1 - e cos u and f is the
/// true anomaly. `KeplerEquation<>{e}` is the Newtonian equation.
template <class Real = double>
struct KeplerEquation {
  Real e{};   ///< Time eccentricity.
  Real g{};   ///< Multiplies f - u.
  Real f1{};  ///< Multiplies e sin u/D.
  Real f2{};  ///< Multiplies e sin u/D^2.
  Real f3{};  ///< Multiplies e sin u/D^3.
};

namespace detail {

template <class Real>
void require_equation(const KeplerEquation<Real>& k) {
  require_eccentricity("e", k.e);
  require_finite("g", k.g);
  require_finite("f1", k.f1);
  require_finite("f2", k.f2);
  require_finite("f3", k.f3);
}

template <class Real, class T>
PERIASTRON_INLINE KeplerEquation<T> harmonic_equation(const OrbitTerms<Real>& t, const T& v,
                                                      const Shape<T>& shape) {
  const auto p = orbit_variables<Real>(shape, T(1), T(1));
  const T v4 = power<4>(v);
  return {shape.e, v4 * horner(v, t.kepler_g_4(p), t.kepler_g_5(p), t.kepler_g_6(p)),
          v4 * horner(v, t.kepler_f1_4(p), t.kepler_f1_5(p), t.kepler_f1_6(p)), v4 * v * v * t.kepler_f2_6(p),
          v4 * v * v * t.kepler_f3_6(p)};
}

/// For a caller that keeps the binary's terms.
template <class Real>
KeplerEquation<Real> kepler_equation_from(const OrbitTerms<Real>& terms, Real x, Real e) {
  require_orbit(x, e);
  return harmonic_equation(terms, std::sqrt(x), shape_of(e));
}

/// The ADM-gauge sine coefficients that arXiv:2203.08998 takes from Boetzel et al., arXiv:1707.02088,
/// sorted by their power of j into the terms of KeplerEquation.
template <class Real, class T>
PERIASTRON_INLINE KeplerEquation<T> notebook_equation(Real eta, const T& x, const Shape<T>& s) {
  const Real pi2 = pi_v<Real> * pi_v<Real>;
  const T eta_t(eta);
  const T x2 = x * x;
  const T x3 = x2 * x;
  const T over_j_3pn = horner(eta_t, 2880 * (1 + s.e2), 123 * pi2 - 10880 - 2784 * s.e2, 960 + 1056 * s.e2);
  const T constant_3pn = horner(eta_t, 7488, 48 * s.e2 + 3 * pi2 - 7544, 1168 + 32 * s.e2, -52 * s.w * s.w);
  const T over_j = x2 * (15 - 6 * eta) * s.inv_w + x3 * over_j_3pn * power<3>(s.inv_w) / 96;
  const T constant = x2 * (-eta - eta * eta / 4) + x3 * constant_3pn * power<2>(s.inv_w) / 96;
  const T times_j = x3 * (horner(eta, 0, -18, 24, 3) / 16) * s.inv_w;
  const T times_j2 = x3 * (13 * power<3>(eta) / 48);
  return {s.e, over_j / 2, constant / 2, (times_j * s.w - times_j2) / 2, times_j2 * s.w * s.w};
}

/// The post-Newtonian part of l.
template <class T>
PERIASTRON_INLINE T kepler_correction(const KeplerEquation<T>& k, const Anomaly<T>& u) {
  return mul_add(k.g, u.f_minus_u, u.e_sin_u * u.inv_d * horner(u.inv_d, k.f1, k.f2, k.f3));
}

/// dl/du
template <class T>
PERIASTRON_INLINE T kepler_slope(const KeplerEquation<T>& k, const Shape<T>& shape, const Anomaly<T>& u) {
  return u.d + k.g * (shape.w * u.inv_d - 1) + (1 - u.d) * u.inv_d * horner(u.inv_d, k.f1, k.f2, k.f3) -
         power<2>(u.e_sin_u * u.inv_d) * horner(u.inv_d, k.f1, 2 * k.f2, 3 * k.f3);
}

}  // namespace detail

/// The 3PN equation with aligned spins, in modified harmonic gauge like OrbitSeries.
template <class Real>
KeplerEquation<Real> kepler_equation(const Binary<Real>& binary, Real x, Real e) {
  return detail::kepler_equation_from(detail::terms_of<detail::OrbitTerms>(binary), x, e);
}

/// The equation in ADM gauge that the authors of arXiv:2203.08998 used.
template <class Real>
KeplerEquation<Real> notebook_kepler_equation(const Binary<Real>& binary, Real x, Real e) {
  detail::require_orbit(x, e);
  return detail::notebook_equation(detail::require_no_spin(binary).eta(), x, detail::shape_of(e));
}

/// l at eccentric anomaly u.
template <class Real>
Real mean_anomaly(const KeplerEquation<Real>& equation, Real u) {
  detail::require_equation(equation);
  detail::require_finite("u", u);
  const auto anomaly = detail::anomaly_of(detail::shape_of(equation.e), detail::sin_cos(u));
  return u - anomaly.e_sin_u + detail::kepler_correction(equation, anomaly);
}

/// alpha_j in l = u - e sin u + sum over j >= 1 of alpha_j sin(j u).
template <class Real>
Real sine_coefficient(const KeplerEquation<Real>& equation, int j) {
  detail::require_equation(equation);
  detail::require(j >= 1, "j", j, "must be at least 1");
  const auto s = detail::shape_of(equation.e);
  const Real n = Real(j) * s.inv_w;
  return std::pow(s.e / (1 + s.w), j) * (2 * (equation.g / Real(j) + equation.f1 + n * equation.f2) +
                                         equation.f3 * n * (s.inv_w * s.inv_w + n));
}

}  // namespace periastron
