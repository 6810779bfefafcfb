// The binary's angular momentum, and the linear momentum that its waves carry off.
#pragma once

#include <cmath>
#include <complex>
#include <cstdlib>

#include <periastron/precession/spins.hpp>

namespace periastron::detail {

/// J = L + S_1 + S_2, in the frame whose z is the orbit's normal, averaged over an orbit. L is that of the
/// circular orbit with the same semi-latus rectum, 1/v^2, to 2PN. Kidder, arXiv:gr-qc/9506022.
template <class Real>
Vector3<Real> total_angular_momentum(const Masses<Real>& masses, Real v, const SpinPair<Real>& chi) {
  const Real eta = masses.eta();
  const Real without_spin = horner(v * v, 1, (9 + eta) / 6, horner(eta, 81, -57, 1) / 24) / v;
  const Vector3<Real> coupled = Real(v * v) * (masses.total(chi) + Real(3) * masses.plus(chi));
  return masses.total(chi) +
         eta * Vector3<Real>{-coupled.x / 4, -coupled.y / 4, without_spin - 5 * coupled.z / 6};
}

/// dP/dt of the waves, where news(l, m) is r dh_lm/dt, and 0 for a mode that is missing.
/// Ruiz, Alcubierre, Nunez & Takahashi, arXiv:0707.4654, Eqs. (3.14) to (3.19).
template <class Real, class News>
Vector3<Real> momentum_flux(const News& news, int l_max) {
  const auto root = [](int numerator, int denominator) {
    return std::sqrt(Real(numerator) / Real(denominator));
  };
  const auto a = [&](int l, int m) { return root((l - m) * (l + m + 1), 1) / Real(l * (l + 1)); };
  const auto b = [&](int l, int m) {
    return root((l * l - 4) * (l + m) * (l + m - 1), 4 * l * l - 1) / Real(2 * l);
  };
  const auto c = [&](int l, int m) { return Real(2 * m) / Real(l * (l + 1)); };
  const auto d = [&](int l, int m) { return root((l * l - 4) * (l * l - m * m), 4 * l * l - 1) / Real(l); };
  const auto other = [&](int l, int m) {
    return l >= 2 && l <= l_max && std::abs(m) <= l ? std::conj(news(l, m)) : std::complex<Real>();
  };
  std::complex<Real> across;
  std::complex<Real> along;
  for (int l = 2; l <= l_max; ++l) {
    for (int m = -l; m <= l; ++m) {
      across += news(l, m) * (a(l, m) * other(l, m + 1) + b(l, -m) * other(l - 1, m + 1) -
                              b(l + 1, m + 1) * other(l + 1, m + 1));
      along +=
          news(l, m) * (c(l, m) * other(l, m) + d(l, m) * other(l - 1, m) + d(l + 1, m) * other(l + 1, m));
    }
  }
  return 1 / (8 * pi_v<Real>)*Vector3<Real>{across.real(), across.imag(), along.real() / 2};
}

}  // namespace periastron::detail
