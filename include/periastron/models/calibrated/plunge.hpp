// Where the inspiral turns into the plunge, and how each post-Newtonian piece is faded there. The constants
// are round choices, made before the fit; docs/model.md has the same formulas.
#pragma once

#include <cmath>

#include <periastron/models/calibrated/circular_inspiral.hpp>

namespace periastron::detail {

/// The plunge begins at s = -plunge_lead (4 eta)^plunge_lead_exponent, where x is x*.
inline constexpr double plunge_lead = 45;
inline constexpr double plunge_lead_exponent = -0.3;

/// The fits are series in y, which is x/x* until it levels off at this.
inline constexpr double y_limit = 1.3;
/// The post-Newtonian rates and orbit diverge towards the merger, so they are read at an x that levels off at
/// these multiples of x*, and under a fixed x that a plunge with high spins would pass.
inline constexpr double rates_limit = 0.85;
inline constexpr double orbit_limit = 0.8;
inline constexpr double highest_series_x = 0.2;
/// The radial motion's effect on the rates has half died out at this multiple of x*.
inline constexpr double radial_fade_out = 1.15;

struct Plunge {
  Plunge(const Binary<double>& binary, const CircularPhase& phase)
      : clock(-plunge_lead * std::pow(4 * binary.eta(), plunge_lead_exponent)),
        omega22(phase.frequency(clock)),
        x(x_of(omega22)) {}

  double clock, omega22, x;
};

/// x/x*, by its logarithm and its sixth power.
template <class T>
struct PlungeRatio {
  T log, sixth;
};

template <class T>
PERIASTRON_INLINE PlungeRatio<T> plunge_ratio(const T& omega22, const Plunge& plunge) {
  using std::exp, std::log;
  const T log_ratio = 2.0 / 3 * log(omega22 * (1 / plunge.omega22));
  return {log_ratio, exp(6 * log_ratio)};
}

/// ln sat(x/x*, limit), where sat(a, b) = a/(1 + (a/b)^6)^(1/6). To saturate twice, add the limits' -6th
/// powers.
template <class T>
PERIASTRON_INLINE T log_saturated(const PlungeRatio<T>& ratio, double limit_to_minus_6) {
  using std::log;
  return ratio.log - log(1 + ratio.sixth * limit_to_minus_6) * (1.0 / 6);
}

/// At periastron the orbit's series go as x e/(1 - e), and by twice this they would leave no separation. So
/// x levels off where that product nears it.
inline constexpr double periastron_limit = 0.09;

template <class T>
PERIASTRON_INLINE T calmed_orbit_v(const T& v, const T& e) {
  using std::sqrt;
  return v / sqrt(sqrt(sqrt(sqrt(1 + power<8>(v * v * e / ((1 - e) * periastron_limit))))));
}

/// The fitted modulation is a quadratic in e, which the training waveforms fix until e y^2 is about this. It
/// levels off there, or its phase would outrun the orbit's.
inline constexpr double fitted_limit = 0.26;

template <class T>
PERIASTRON_INLINE T fitted_eccentricity(const T& e, const T& y) {
  using std::sqrt;
  return e / sqrt(sqrt(sqrt(1 + power<8>(e * y * y * (1 / fitted_limit)))));
}

/// 1 in the inspiral, 0 after the plunge.
template <class T>
PERIASTRON_INLINE T radial_weight(const PlungeRatio<T>& ratio) {
  return 1 / (1 + ratio.sixth * ratio.sixth * (1 / power<12>(radial_fade_out)));
}

/// The inverse of y = sat(x/x*, y_limit): (x/x*)^6 = rise/rest, which stays finite as y nears its limit.
template <class T>
struct SixthPower {
  T rise, rest;
};

template <class T>
PERIASTRON_INLINE SixthPower<T> sixth_power_at(const T& y) {
  const T rise = power<6>(y);
  return {rise, 1 - rise * (1 / power<6>(y_limit))};
}

template <class T>
struct PlungeWeights {
  T shift;  ///< k/(1 + k), with k = (x/x*)^6. It rises from 0 to 1 through the plunge.
  T orbit;  ///< 1/(1 + k^2). It falls from 1 to 0 as the radial motion dies out.
};

template <class T>
PERIASTRON_INLINE PlungeWeights<T> plunge_weights(const T& y) {
  const auto [rise, rest] = sixth_power_at(y);
  const T squares = rest * rest + rise * rise;
  const T common = 1 / ((rest + rise) * squares);
  return {rise * squares * common, rest * rest * (rest + rise) * common};
}

}  // namespace periastron::detail
