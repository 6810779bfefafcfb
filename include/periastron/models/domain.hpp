// Every limit on what the models take, and how they refuse the rest. The tests hold the tables of
// docs/model.md and docs/paper-model.md to these; docs/accuracy.md has the measurements behind them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <periastron/models/source.hpp>
#include <periastron/pn_coefficients/peters_orbit.hpp>

namespace periastron::detail::domain {

// Every model.

/// The calibrated model's tables were fitted up to these two.
inline constexpr double mass_ratio = 50;
inline constexpr double spin = 0.99;
/// Beyond this, an orbit is all but unbound, and the tail terms are no longer known.
inline constexpr double eccentricity = 0.99;
/// Lower still, the phase passes 1e11 radians, and rounding leaves little of its last turn.
inline constexpr double lowest_omega22 = 1e-7;
/// A computed value may pass a limit by this much.
inline constexpr double rounding = 1e-9;

// The calibrated model. Orbits are compared by the eccentricity to which Peters' leading-order decay carries
// them at one frequency, since the fitted decay cannot be trusted far from the training waveforms.

/// That frequency: 10 Hz at 50 solar masses.
inline constexpr double stated_omega22 = 0.0155;
inline constexpr double carried_eccentricity = 0.7;
/// A heavy binary enters the band so late that it may be given more: up to this eccentricity, and up to this
/// product of the eccentricity and the frequency.
inline constexpr double late_eccentricity = 0.46;
inline constexpr double late_eccentricity_times_omega22 = 0.033;
/// Going back from near the plunge, e can outgrow Peters' law. A little beyond this the periastra outshine
/// the merger, and the panels no longer follow the clock.
inline constexpr double carried_eccentricity_going_back = 0.8;
/// From one extreme mass ratio to the other, the limit at the plunge falls in a line to the lower value.
inline constexpr double plunge_eccentricity = 0.33;
inline constexpr double extreme_mass_ratio = 20;
inline constexpr double most_extreme_mass_ratio = 30;
inline constexpr double plunge_eccentricity_at_extreme_mass_ratio = 0.21;
/// An early start ends its search here.
inline constexpr double early_start_eccentricity = 0.96;

/// Following more would take seconds.
inline constexpr std::size_t precession_turns = 50000;

/// Every peak comes above this frequency. With an early start, a band may begin above it.
inline constexpr double below_any_peak = 0.18;

namespace validated {
inline constexpr double circular_mass_ratio = 20;
inline constexpr double circular_spin = 0.95;
inline constexpr double mass_ratio = 10;
inline constexpr double spin = 0.9;
inline constexpr double initial_eccentricity = 0.6;
inline constexpr double plunge_eccentricity = 0.15;
/// At stated_omega22. With spins against the orbit it leaves more than the line above, which is validated
/// too.
inline constexpr double stated_eccentricity = 0.5;
/// With in-plane spins; the second is of a spin's size.
inline constexpr double precessing_mass_ratio = 10;
inline constexpr double precessing_spin = 0.9;
}  // namespace validated

// The paper's models.

/// The merger is a circular one; the paper's own runs leave at most 0.06.
inline constexpr double paper_join_eccentricity = 0.2;
/// The tail fits end here, and so does the search for an early start.
inline constexpr double paper_validated_eccentricity = 0.7;
inline constexpr double paper_validated_mass_ratio = 10;
inline constexpr double below_any_join = 0.11;
/// Above it the converged Bessel series needs over 300 terms.
inline constexpr double bessel_eccentricity = 0.8;
/// As the instantaneous seed's rate goes to zero, the peak grows without bound, and soonest at large mass
/// ratios. These are over the orbit-averaged rate.
inline constexpr double slowest_seed = 0.125;
inline constexpr double slowest_seed_at_extreme_mass_ratio = 0.2;

[[noreturn]] inline void throw_too_high(const Source& source, const char* field, double omega, double highest,
                                        const char* reason) {
  throw_out_of_domain(format("%s = %.9g: %s; the highest usable frequency for this binary is %.4g Hz", field,
                             omega * source.hertz, reason, just_below(highest * source.hertz)));
}

/// Both the start and the reference must come before `highest`.
inline void require_below(const Source& source, double highest, const char* reason) {
  if (source.omega_lower >= highest)
    throw_too_high(source, "f_lower_hz", source.omega_lower, highest, reason);
  if (source.omega_ref >= highest)
    throw_too_high(source, source.ref_field, source.omega_ref, highest, reason);
}

inline void require_reference_before_plunge(const Source& source, double plunge_omega22) {
  if (source.eccentricity > 0 && source.omega_ref > plunge_omega22) {
    throw_too_high(source, source.ref_field, source.omega_ref, plunge_omega22,
                   "lies in the plunge, where an eccentricity has no meaning, so max_eccentricity is 0 "
                   "(f_ref_hz may be set below f_lower_hz)");
  }
}

/// `e` is the eccentricity somewhere on the way back to the start.
inline void require_bound(const Source& source, double e) {
  if (e > eccentricity + rounding) {
    throw_out_of_domain(
        format("f_lower_hz = %.9g: evolved back to the start, the eccentricity passes %g; raise f_lower_hz "
               "or lower the eccentricity",
               source.omega_lower * source.hertz, eccentricity));
  }
}

inline void require_circularised(double left, double limit) {
  if (!(left <= limit))
    throw_too_eccentric(format("leaves e = %.3g near the merger, over the limit of %g", left, limit).data());
}

inline double late_eccentricity_limit(double omega22) {
  return std::min(late_eccentricity, late_eccentricity_times_omega22 / omega22);
}

/// The highest eccentricity that may be given at this frequency, whatever the binary.
inline double highest_given_eccentricity(double omega22) {
  return std::clamp(PetersOrbit(stated_omega22, carried_eccentricity).eccentricity_at(omega22),
                    late_eccentricity_limit(omega22), eccentricity);
}

/// Whether the orbit, as given, is one that only a heavy binary may have.
inline bool is_late_and_eccentric(const Source& source) {
  return PetersOrbit(source.omega_ref, source.eccentricity)
             .excess_over({stated_omega22, carried_eccentricity}) > 0;
}

/// The limit of highest_given_eccentricity, without its search.
inline void require_near_training(const Source& source) {
  if (source.eccentricity > late_eccentricity_limit(source.omega_ref) && is_late_and_eccentric(source))
    throw_too_eccentric("is beyond the orbits that the model was fitted to");
}

/// Positive where the evolved orbit, before the reference, is more than the model can follow.
inline double overreach(double omega22, double e) {
  return std::max(e - eccentricity - rounding,
                  PetersOrbit(omega22, e).excess_over({stated_omega22, carried_eccentricity_going_back}));
}

/// Whether a model's own table of so many bytes is too large. A small one never is.
inline bool is_over_memory(const Source& source, double bytes) {
  constexpr double always_allowed = 1 << 20;
  return bytes > std::max(source.max_bytes, always_allowed);
}

/// A precessing orbit takes a panel for each turn of its fastest spin, or so.
inline void require_room_for_precession(const Source& source, std::size_t panels, bool after_reference) {
  constexpr double bytes_a_panel = 8192;
  const bool over_memory = is_over_memory(source, static_cast<double>(panels) * bytes_a_panel);
  if (over_memory || panels > precession_turns) {
    throw_out_of_domain(
        format("%s = %.9g: the spins turn over %zu times from there, %s; raise it, or align them",
               after_reference ? source.ref_field : "f_lower_hz",
               (after_reference ? source.omega_ref : source.omega_lower) * source.hertz, panels - 1,
               over_memory ? "and each turn takes 8 kB of max_output_bytes" : "which is the limit"));
  }
}

inline double plunge_eccentricity_limit(const Binary<double>& binary) {
  const double share = (binary.q() - extreme_mass_ratio) / (most_extreme_mass_ratio - extreme_mass_ratio);
  return plunge_eccentricity +
         std::clamp(share, 0.0, 1.0) * (plunge_eccentricity_at_extreme_mass_ratio - plunge_eccentricity);
}

/// All but the eccentricity at the plunge.
inline bool is_validated(const Source& source, double initial_eccentricity) {
  const Binary<double>& binary = source.binary;
  const bool circular = source.eccentricity == 0;
  if (is_late_and_eccentric(source) || initial_eccentricity > validated::initial_eccentricity + rounding)
    return false;
  if (source.spins) {
    const auto& [first, second] = *source.spins;
    return binary.q() <= validated::precessing_mass_ratio + rounding &&
           std::sqrt(std::max(dot(first, first), dot(second, second))) <=
               validated::precessing_spin + rounding;
  }
  return binary.q() <= (circular ? validated::circular_mass_ratio : validated::mass_ratio) + rounding &&
         std::max(std::abs(binary.chi1()), std::abs(binary.chi2())) <=
             (circular ? validated::circular_spin : validated::spin);
}

inline bool is_validated_for_paper(const Source& source, double initial_eccentricity) {
  return source.binary.q() <= paper_validated_mass_ratio + rounding &&
         source.eccentricity <= paper_validated_eccentricity &&
         initial_eccentricity <= paper_validated_eccentricity + rounding;
}

/// `start` is counted from the join.
inline void require_joinable(double start) {
  constexpr double shortest_inspiral = 10;
  if (!(start < -shortest_inspiral)) throw_too_eccentric("merges at once");
}

inline void require_summable(double e) {
  if (e > bessel_eccentricity) {
    throw_out_of_domain(
        format("kepler = bessel_series: the eccentricity reaches %.3g, and above %g the series needs over "
               "300 terms; "
               "use the root solver",
               e, bessel_eccentricity));
  }
}

inline void require_speeding_up(const Binary<double>& binary, double rate_over_average) {
  if (!(rate_over_average >
        (binary.q() <= extreme_mass_ratio ? slowest_seed : slowest_seed_at_extreme_mass_ratio))) {
    throw_too_eccentric(
        "leaves the orbit hardly speeding up at the merger, where the published seed fails (Model::paper's "
        "does not)");
  }
}

inline void require_room_for_orbits(const Source& source, double orbits, bool reference_comes_first) {
  constexpr double bytes_an_orbit = 4096;
  if (is_over_memory(source, orbits * bytes_an_orbit)) {
    const bool from_reference = reference_comes_first && source.omega_ref < source.omega_lower;
    throw_out_of_domain(
        format("%s = %.9g: the paper's models must follow %.3g orbits from there, at 4 kB each, which is "
               "over max_output_bytes; raise either",
               from_reference ? "f_ref_hz" : "f_lower_hz",
               (from_reference ? source.omega_ref : source.omega_lower) * source.hertz, orbits));
  }
}

}  // namespace periastron::detail::domain
