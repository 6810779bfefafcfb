// How the spins and the orbit's normal turn, averaged over an orbit: spin-orbit coupling to
// next-to-next-to-leading order and spin-spin coupling to next-to-leading order.
// Khalil, Buonanno, Estelles, Mihaylov, Ossokine, Pompili & Ramos-Buades, arXiv:2305.18143, section V.
#pragma once

#include <periastron/precession/spins.hpp>

namespace periastron::detail {

/// A rate that is linear in the z parts of a body's own spin S and of its companion's.
template <class T>
struct LinearRate {
  T constant, by_own, by_other;

  PERIASTRON_INLINE T operator()(const T& own, const T& other) const {
    return constant + by_own * own + by_other * other;
  }

  friend PERIASTRON_INLINE LinearRate operator*(const T& factor, const LinearRate& rate) {
    return {factor * rate.constant, factor * rate.by_own, factor * rate.by_other};
  }
};

/// In an inertial frame, with n the orbit's normal,
///   dS_1/dt = (R_1 n + P S_2) x S_1,   dn/dt = n x (A_1 S_1 + A_2 S_2).
template <class T>
struct PrecessionRates {
  LinearRate<T> r1, r2, a1, a2;
  T p;
};

/// R of the body of mass m, whose companion's is mo.
template <class T, class Real>
PERIASTRON_INLINE LinearRate<T> spin_rate(const T& v, const T& scale, Real m, Real mo) {
  const Real eta = m * mo;
  const Real d = m - mo;
  const T v2 = v * v;
  const T v5 = scale * power<5>(v);
  return {
      v5 * horner(v2, 3 * (1 - d) / 4 + eta / 2, 9 * (1 - d) / 16 + 5 * eta * (2 + d) / 8 - eta * eta / 24,
                  27 * (1 - d) / 32 + eta * (3 + 78 * d) / 16 - eta * eta * (105 + 5 * d) / 32 -
                      eta * eta * eta / 48),
      v5 * v * horner(v2, -3 * mo / (2 * m), -17 * eta / 12 + 9 * mo / (4 * m) - 15 * mo / 4),
      v5 * v * horner(v2, Real(-3) / 2, (eta - 6) / 12)};
}

/// A of the same body.
template <class T, class Real>
PERIASTRON_INLINE LinearRate<T> normal_rate(const T& v, const T& scale, Real m, Real mo) {
  const Real eta = m * mo;
  const Real d = m - mo;
  const T v2 = v * v;
  const T v6 = scale * power<6>(v) * (1 / eta);
  return {v6 * horner(v2, -3 * (1 - d) / 4 - eta / 2, (9 - 9 * eta - 9 * d * (1 + eta) + 2 * eta * eta) / 8,
                      (horner(eta, 81, 27, 423, -2) + 9 * d * horner(eta, -9, -21, 7)) / 96),
          v6 * v * horner(v2, 3 * mo / (2 * m), (horner(eta, -9, 21, 4) - 3 * d * (eta - 3)) / (2 * eta)),
          v6 * v * horner(v2, Real(3) / 2, -(99 - 15 * d + 20 * eta) / 16)};
}

/// To the leading orders, an eccentric orbit precesses as does the circular one of the same semi-latus
/// rectum, w^3 times as fast, where w^2 = 1 - e^2 and root_x^2 = x. Fumagalli & Gerosa, arXiv:2310.16893.
template <class T, class Real>
PERIASTRON_INLINE PrecessionRates<T> precession_rates(const Masses<Real>& masses, const T& root_x,
                                                      const T& w) {
  const auto [m1, m2] = masses;
  const T v = root_x / w;
  const T scale = power<3>(w);
  return {spin_rate(v, scale, m1, m2), spin_rate(v, scale, m2, m1), normal_rate(v, scale, m1, m2),
          normal_rate(v, scale, m2, m1), scale * power<6>(v) * horner(v * v, Real(1) / 2, -masses.eta() / 4)};
}

/// Rates of change in the frame whose z axis follows the orbit's normal, and which never turns about that
/// axis. Boyle, Owen & Pfeiffer, arXiv:1110.2965.
template <class T>
struct Turning {
  SpinPair<T> spins;
  Complex<T> frame;  ///< W_x + i W_y, of the frame's angular velocity.
};

template <class T, class Real>
PERIASTRON_INLINE Turning<T> turning(const Masses<Real>& masses, const PrecessionRates<T>& rates,
                                     const SpinPair<T>& chi) {
  const auto [s1, s2] = masses.momenta(chi);
  const Complex<T> minus_w = rates.a1(s1.z, s2.z) * in_plane(s1) + rates.a2(s2.z, s1.z) * in_plane(s2);
  const Vector3<T> turn1 = Vector3<T>{minus_w.re, minus_w.im, rates.r1(s1.z, s2.z)} + rates.p * s2;
  const Vector3<T> turn2 = Vector3<T>{minus_w.re, minus_w.im, rates.r2(s2.z, s1.z)} + rates.p * s1;
  return {{cross(turn1, chi.first), cross(turn2, chi.second)}, {-minus_w.re, -minus_w.im}};
}

}  // namespace periastron::detail
