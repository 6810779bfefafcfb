// A binary in units of its total mass, G = c = M = 1: the input of the physics parts.
#pragma once

#include <cmath>

#include <periastron/errors.hpp>

namespace periastron {

/// Two black holes with spins along the orbital angular momentum. Body 1 is the heavier.
template <class Real = double>
class Binary {
 public:
  /// The masses may be in any unit and either order; each spin stays with its mass.
  Binary(Real mass1, Real mass2, Real spin1z = 0, Real spin2z = 0)
      : q_(mass1 < mass2 ? mass2 / mass1 : mass1 / mass2),
        chi1_(mass1 < mass2 ? spin2z : spin1z),
        chi2_(mass1 < mass2 ? spin1z : spin2z) {
    detail::require_positive("mass1", mass1);
    detail::require_positive("mass2", mass2);
    detail::require_finite("the mass ratio", q_);
    detail::require_spin("spin1z", spin1z);
    detail::require_spin("spin2z", spin2z);
  }

  /// From the symmetric mass ratio; chi1 is the spin of the heavier body.
  static Binary from_eta(Real eta, Real chi1 = 0, Real chi2 = 0) {
    detail::require(eta > 0 && 4 * eta <= 1, "eta", eta, "must lie in (0, 0.25]");
    const Real heavy = (1 + std::sqrt(1 - 4 * eta)) / 2;
    return {heavy, eta / heavy, chi1, chi2};
  }

  /// The mass ratio m1/m2, at least 1.
  [[nodiscard]] Real q() const { return q_; }
  /// The heavier body's share of the total mass.
  [[nodiscard]] Real m1() const { return q_ / (1 + q_); }
  /// The lighter body's share.
  [[nodiscard]] Real m2() const { return 1 / (1 + q_); }
  /// The symmetric mass ratio, m1 m2.
  [[nodiscard]] Real eta() const { return m1() * m2(); }
  /// m1 - m2. Not sqrt(1 - 4 eta), which loses half its digits near equal masses.
  [[nodiscard]] Real delta() const { return (q_ - 1) / (q_ + 1); }
  /// The heavier body's dimensionless spin.
  [[nodiscard]] Real chi1() const { return chi1_; }
  /// The lighter body's dimensionless spin.
  [[nodiscard]] Real chi2() const { return chi2_; }
  /// The effective spin, m1 chi1 + m2 chi2.
  [[nodiscard]] Real spin_sum() const { return m1() * chi1_ + m2() * chi2_; }
  /// m1 chi1 - m2 chi2
  [[nodiscard]] Real spin_difference() const { return m1() * chi1_ - m2() * chi2_; }

 private:
  Real q_, chi1_, chi2_;
};

namespace detail {

/// Builds a class of generated post-Newtonian terms.
template <template <class> class Terms, class Real>
Terms<Real> terms_of(const Binary<Real>& binary) {
  return {binary.eta(), binary.delta(), binary.spin_sum(), binary.spin_difference()};
}

}  // namespace detail
}  // namespace periastron
