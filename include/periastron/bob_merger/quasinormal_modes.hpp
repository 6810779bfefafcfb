// The fundamental quasinormal modes of a Kerr black hole.
#pragma once

#include <cmath>

#include <periastron/bob_merger/quasinormal_table.hpp>
#include <periastron/bob_merger/remnant.hpp>
#include <periastron/modes.hpp>

namespace periastron {

/// A mode that rings as exp(-i frequency t - t/damping_time), in units of the binary's total mass.
template <class Real = double>
struct QuasinormalMode {
  Real frequency;     ///< Angular.
  Real damping_time;  ///< The amplitude falls by a factor of e in this time.
};

/// For each mode of the calibrated model. A negative spin gives the counter-rotating branch.
template <class Real>
QuasinormalMode<Real> quasinormal_mode(const Remnant<Real>& hole, int l, int m) {
  detail::require_positive("mass", hole.mass);
  detail::require_spin("spin", hole.spin);
  if (std::abs(hole.spin) > Real(detail::quasinormal_highest_spin)) {
    detail::throw_out_of_domain("spin", static_cast<double>(hole.spin),
                                "the quasinormal-mode fits hold within 0.999");
  }
  const Real y = std::sqrt(std::sqrt(1 - hole.spin)) - Real(detail::quasinormal_centre);
  for (const auto& fit : detail::quasinormal_fits) {
    if (fit.l != l || fit.m != m) continue;
    return {detail::polynomial(y, fit.frequency) / hole.mass,
            hole.mass / detail::polynomial(y, fit.decay_rate)};
  }
  detail::throw_out_of_domain(detail::format("mode = (%d,%d): choose from %s", l, m,
                                             detail::listed_modes(detail::mode_count).c_str()));
}

}  // namespace periastron
