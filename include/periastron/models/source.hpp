// What every model is given and what it reports, in units G = c = M = 1 with the peak at t = 0.
#pragma once

#include <array>
#include <cmath>
#include <string>

#include <periastron/binary.hpp>
#include <periastron/bob_merger/quasinormal_modes.hpp>
#include <periastron/sampling/signal.hpp>

namespace periastron::detail {

/// A checked binary. Frequencies are angular, orbit-averaged, and of the (2,2) mode.
struct Source {
  Binary<double> binary;
  double eccentricity, mean_anomaly;
  double omega_ref, omega_lower;
  double omega_start;       ///< At most omega_lower: the model must reach back this far.
  double max_bytes;         ///< Also bounds what a model may tabulate.
  double hertz;             ///< Of unit angular frequency, for messages.
  const char* ref_field;    ///< The field that set omega_ref, for messages.
};

inline double x_of(double omega22) { return power<2>(std::cbrt(omega22 / 2)); }
inline double omega22_of(double x) { return 2 * x * std::sqrt(x); }

/// The ringdown runs for this many damping times, by when it is under 1e-6 of the peak.
inline constexpr double ringdown_damping_times = 16;
/// Beyond this, an orbit is all but unbound, and the tail terms are no longer known.
inline constexpr double highest_eccentricity = 0.99;

struct Timeline {
  double lower;         ///< When the frequency is omega_lower.
  double reference;     ///< When the frequency is omega_ref.
  double inspiral_end;  ///< The orbit has a meaning up to here.
  double end;
  double merger_eccentricity;
  Remnant<double> remnant;
  std::array<double, mode_count> ringdown_frequencies;
  bool extrapolated;
};

struct OrbitPoint {
  double x, e, l, separation, phase;
};

[[noreturn]] inline void throw_too_high(const Source& source, const char* field, double omega, double highest,
                                        const std::string& reason) {
  throw_out_of_domain(field, text(omega * source.hertz, 9),
                      reason + "; the highest usable frequency for this binary is " + text_below(highest * source.hertz) + " Hz");
}

[[noreturn]] inline void throw_too_eccentric(const Source& source, const std::string& reason) {
  throw_out_of_domain("eccentricity", text(source.eccentricity),
                      "at " + text(source.omega_ref * source.hertz, 9) + " Hz this " + reason +
                          "; lower the eccentricity, or give it at a lower f_ref_hz");
}

[[noreturn]] inline void throw_unbound(const Source& source) {
  throw_out_of_domain("f_lower_hz", text(source.omega_lower * source.hertz, 9),
                      "evolved back to the start, the eccentricity passes " + text(highest_eccentricity) +
                          "; raise f_lower_hz or lower the eccentricity");
}

}  // namespace periastron::detail
