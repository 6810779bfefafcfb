// What spins of any direction do to the orbit's decay and to its periastron, averaged over an orbit.
#pragma once

#include <periastron/precession/spins.hpp>

namespace periastron::detail {

/// One body's terms: the coefficients of S_z, S_z^2 and S^2.
template <class T>
struct OwnDecayTerms {
  T z, z_squared, squared;

  PERIASTRON_INLINE T operator()(const Vector3<T>& s) const {
    return (z + z_squared * s.z) * s.z + squared * dot(s, s);
  }
};

/// The spin terms of dx/dt over its Newtonian value, to 3PN. Khalil et al., arXiv:2305.18143, section V.
template <class T>
struct SpinDecayTerms {
  OwnDecayTerms<T> first, second;
  T z_product, product;  ///< Of S_1z S_2z and of S_1 . S_2.

  /// Of S_1 and S_2.
  PERIASTRON_INLINE T operator()(const SpinPair<T>& s) const {
    return first(s.first) + second(s.second) + z_product * s.first.z * s.second.z +
           product * dot(s.first, s.second);
  }
};

/// For the body of mass m, whose companion's is mo.
template <class T, class Real>
PERIASTRON_INLINE OwnDecayTerms<T> own_decay_terms(const T& v, Real m, Real mo) {
  const Real eta = m * mo;
  const Real per_third_order = 1 / (4032 * eta * eta);
  const T v2 = v * v;
  return {power<3>(v) * horner(v, -(38 + 75 / m) / 12, 0,
                               (13272 * eta - 21611) / 1008 + 281 * mo / 8 - 809 / (84 * m),
                               -pi_v<Real> * (74 + 151 / m) / 6),
          v2 * v2 *
              horner(v2, 719 / (96 * m * m),
                     (eta * (19665 + 177611 * eta) + (135961 * eta - 19665) * mo) * per_third_order),
          v2 * v2 *
              horner(v2, -233 / (96 * m * m),
                     ((76527 - 8239 * eta) * mo - eta * (76527 + 42077 * eta)) * per_third_order)};
}

template <class T, class Real>
PERIASTRON_INLINE SpinDecayTerms<T> spin_decay_terms(const Masses<Real>& masses, const T& v) {
  const Real eta = masses.eta();
  const T v2 = v * v;
  return {own_decay_terms(v, masses.m1, masses.m2), own_decay_terms(v, masses.m2, masses.m1),
          v2 * v2 * horner(v2, 721 / (48 * eta), 14433 / (224 * eta) - Real(11779) / 288),
          v2 * v2 * horner(v2, -247 / (48 * eta), 16255 / (672 * eta) + Real(6373) / 288)};
}

/// The leading spin terms of the periastron's advance in an orbit, over 2 pi; 1/v^2 is the semi-latus rectum.
/// The second is that of a quadrupole. Barker & O'Connell, Phys. Rev. D 12, 329 (1975); Racine,
/// arXiv:0803.1820.
template <class T, class Real>
PERIASTRON_INLINE T spin_advance(const Masses<Real>& masses, const T& v, const SpinPair<T>& chi) {
  const Vector3<T> plus = masses.plus(chi);
  return power<3>(v) *
         (v * (Real(3) / 4) * (3 * plus.z * plus.z - dot(plus, plus)) - (masses.total(chi).z + 3 * plus.z));
}

}  // namespace periastron::detail
