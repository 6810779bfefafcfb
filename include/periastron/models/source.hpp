// What every model is given, in units G = c = M = 1.
#pragma once

#include <cmath>
#include <optional>

#include <periastron/binary.hpp>
#include <periastron/numerics/polynomial.hpp>
#include <periastron/precession/spins.hpp>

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
  /// Once past omega_lower, a model need not make the signal longer than this.
  double longest = HUGE_VAL;
  /// A circular orbit's reference may lie past the merger, and then stands for the peak.
  bool late_reference_is_peak = false;
  /// At the reference, with x from body 2 to body 1. Unset unless either has a part in the orbit's plane.
  std::optional<SpinPair<double>> spins = std::nullopt;
};

inline double x_of(double omega22) { return power<2>(std::cbrt(omega22 / 2)); }
inline double omega22_of(double x) { return 2 * x * std::sqrt(x); }

}  // namespace periastron::detail
