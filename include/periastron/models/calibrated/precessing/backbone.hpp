// Chooses the aligned binary on which a precessing one is built. The spins' z parts drift, and the merger
// belongs to their last values, so a first evolution finds those.
#pragma once

#include <periastron/fits/fitted.hpp>
#include <periastron/models/calibrated/evolution.hpp>

namespace periastron::detail {

/// The clock's reading at which the z parts are taken.
inline constexpr double backbone_clock = -100;

/// A source with in-plane spins, with the backbone as its binary.
inline Source on_backbone(Source source, const PrecessionConstants& spin_fit) {
  // Precession all but conserves the effective spin, so on this binary the choice of reference hardly
  // matters.
  const double q = source.binary.q();
  const Binary<double> first(q, 1, source.binary.spin_sum(), source.binary.spin_sum());
  const InspiralConstants fit = fitted_inspiral_constants(first);
  const auto circular = terms_of<CircularTerms>(first);
  const CircularPhase phase(first, circular, fit.phase);
  const Plunge plunge(first, phase);
  const ClockEquations equations(first, circular, phase, plunge, fit.eccentric);
  SpinIntegrator spins(first, plunge, spin_fit);
  const SpinPair<double> last =
      ClockIntegrator(source, equations, &spins).spins_at(backbone_clock, phase.clock_at(source.omega_ref));
  source.binary = {q, 1, last.first.z, last.second.z};
  return source;
}

}  // namespace periastron::detail
