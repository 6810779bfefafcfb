// The remnant and ringdown fits that arXiv:2203.08998 uses.
#pragma once

#include <cmath>

#include <periastron/bob_merger/quasinormal_modes.hpp>
#include <periastron/pn_coefficients/paper_rates.hpp>

namespace periastron {

/// Without spin. The corrected set is arXiv:1611.00332v2; the notebook's spin is the mean of five fits.
template <class Real>
Remnant<Real> paper_remnant(const Binary<Real>& binary, CoefficientSet set) {
  using detail::horner;
  const Real eta = detail::require_no_spin(binary).eta();
  const Real mass = 1 - eta * horner(eta, 0.057191L, 0.5610L, -0.847L, 3.145L);
  const Real published = remnant(binary).spin;
  if (set == CoefficientSet::corrected) return {mass, published};

  const Real test_mass_limit = std::sqrt(Real(12));
  const Real delta2 = 1 - 4 * eta;
  // Rezzolla et al., arXiv:0710.3345.
  const Real rezzolla = eta * horner(eta, test_mass_limit, -3.5171L, 2.5763L);
  // Healy et al., arXiv:1406.7295 and 1610.09713; the notebook leaves out their test-mass term.
  const Real healy_2014 = 16 * eta * eta * horner(delta2, 0.686710L, 0.801838L, 0.953458L);
  const Real healy_2016 = 16 * eta * eta * horner(delta2, 0.686732L, 0.798011L, 0.964445L);
  // Jimenez-Forteza et al., arXiv:1611.00332v1.
  const Real preprint =
      eta * horner(eta, test_mass_limit, 5.28L * 3.772362507208651L, -1.27L * 9.627812453422376L) /
      horner(eta, 1, 2.89L * 2.487406038123681L);
  return {mass, (rezzolla + healy_2014 + healy_2016 + preprint + published) / 5};
}

/// The (2,2) mode. The corrected set is Berti et al., gr-qc/0512160; the notebook takes the mean of that
/// and Echeverria, Phys. Rev. D 40, 3194.
template <class Real>
QuasinormalMode<Real> paper_quasinormal_mode(const Remnant<Real>& hole, CoefficientSet set) {
  detail::require_positive("mass", hole.mass);
  detail::require(hole.spin >= 0 && hole.spin < 1, "spin", hole.spin, "must lie in [0, 1)");
  const auto fit = [&](long double offset, long double scale, long double exponent) {
    return Real(offset) + Real(scale) * std::pow(1 - hole.spin, Real(exponent));
  };
  Real frequency = fit(1.5251L, -1.1568L, 0.1292L);
  Real quality = fit(0.7L, 1.4187L, -0.499L);
  if (set == CoefficientSet::notebook) {
    frequency = (frequency + fit(1, -0.63L, 0.3L)) / 2;
    quality = (quality + fit(0, 2, -0.45L)) / 2;
  }
  return {frequency / hole.mass, 2 * quality * hole.mass / frequency};
}

}  // namespace periastron
