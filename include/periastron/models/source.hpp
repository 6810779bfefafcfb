// What every model is given, in units G = c = M = 1, and how a model refuses it in the user's terms.
#pragma once

#include <cmath>

#include <periastron/binary.hpp>
#include <periastron/numerics/polynomial.hpp>

namespace periastron::detail {

/// A checked binary. Frequencies are angular, orbit-averaged, and of the (2,2) mode.
struct Source {
  Binary<double> binary;
  double eccentricity, mean_anomaly;
  double omega_ref, omega_lower;
  double omega_start;     ///< At most omega_lower: the model must reach back this far.
  double max_bytes;       ///< Also bounds what a model may tabulate.
  double hertz;           ///< Of unit angular frequency, for messages.
  const char* ref_field;  ///< The field that set omega_ref, for messages.
};

inline double x_of(double omega22) { return power<2>(std::cbrt(omega22 / 2)); }
inline double omega22_of(double x) { return 2 * x * std::sqrt(x); }

/// Beyond this, an orbit is all but unbound, and the tail terms are no longer known.
inline constexpr double highest_eccentricity = 0.99;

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

[[noreturn]] inline void throw_too_eccentric(const Source& source, const char* reason) {
  throw_out_of_domain(format(
      "eccentricity = %.15g: at %.9g Hz this %s; lower the eccentricity, or give it at a lower f_ref_hz",
      source.eccentricity, source.omega_ref * source.hertz, reason));
}

inline void require_circularised(const Source& source, double left, double limit) {
  if (!(left <= limit))
    throw_too_eccentric(source,
                        format("leaves e = %.3g near the merger, over the limit of %g", left, limit).data());
}

/// `e` is the eccentricity somewhere on the way back to the start.
inline void require_bound(const Source& source, double e) {
  if (e > highest_eccentricity + 1e-9) {
    throw_out_of_domain(
        format("f_lower_hz = %.9g: evolved back to the start, the eccentricity passes %g; raise f_lower_hz "
               "or lower the eccentricity",
               source.omega_lower * source.hertz, highest_eccentricity));
  }
}

}  // namespace periastron::detail
