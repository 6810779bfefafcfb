// How eccentric an orbit the calibrated model takes. Orbits are compared by the eccentricity to which
// Peters' leading-order decay carries them at one frequency, since the fitted decay cannot be trusted far
// from the training waveforms.
#pragma once

#include <periastron/models/source.hpp>
#include <periastron/pn_coefficients/peters_orbit.hpp>

namespace periastron::detail {

/// The (2,2) frequency at which the domain is stated: 10 Hz at 50 solar masses.
inline constexpr double domain_omega22 = 0.0155;

/// The orbit as given, at the reference.
inline void require_near_training(const Source& source) {
  const PetersOrbit limit(domain_omega22, 0.7);
  if (PetersOrbit(source.omega_ref, source.eccentricity).is_more_eccentric_than(limit)) {
    throw_too_eccentric(source, format("is over the model's limit of %.4g",
                                       just_below(limit.eccentricity_at(source.omega_ref)))
                                    .data());
  }
}

/// The evolved orbit, before the reference. Going back from near the plunge, e can outgrow Peters' law.
/// A little beyond this limit the periastra outshine the merger, and the panels no longer follow the clock.
inline void require_wide_periastron(const Source& source, double omega22, double e) {
  if (PetersOrbit(omega22, e).is_more_eccentric_than(PetersOrbit(domain_omega22, 0.8)))
    throw_too_eccentric(source, "grows beyond the model's limit on the way back to the start");
}

}  // namespace periastron::detail
