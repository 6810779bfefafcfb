// The calibrated model's slow equations. Eccentricity speeds up the clock s and decays as it runs; both
// effects follow 3PN theory early on, take fitted corrections later, and fade in the plunge.
#pragma once

#include <cmath>

#include <periastron/models/calibrated/plunge.hpp>
#include <periastron/pn_coefficients/rates.hpp>

namespace periastron::detail {

/// The independent variable is lambda, with s = clock_scale sinh(lambda).
inline constexpr double clock_scale = 20;

inline double lambda_at(double s) { return std::asinh(s / clock_scale); }

/// dx/dt over eta x^5.
inline constexpr double newtonian_x_dot = 64.0 / 5;

/// A fitted correction P is (1 - e^2)^-3.5 (circular + e^2 eccentric).
template <class T>
struct CorrectionParts {
  T circular, eccentric;
};

/// exp(P), levelling off at a limit. With high spins the training waveforms reach the plunge all but
/// circular, and leave the clock's P free to grow there.
template <class T>
PERIASTRON_INLINE T limited_exp(const T& p) {
  using std::exp, std::sqrt;
  constexpr double limit = 6;
  const T unlimited = exp(p);
  return unlimited * sqrt(sqrt(sqrt((1 + power<8>(1 / limit)) / (1 + power<8>(unlimited * (1 / limit))))));
}

/// What depends on lambda alone.
template <class T>
struct Background {
  T s, ds_dlambda;
  T omega22, log_x;  ///< The latter up to a constant.
  T y;
  T rates_v, orbit_v;  ///< The square roots of the x at which the series are read.
  T radial_weight;
  T per_circular_x_dot;
  CorrectionParts<T> clock, decay, mean_motion;
};

/// Derivatives by lambda.
template <class T>
struct ClockSlopes {
  T log_e_over_w;  ///< Of ln(e/sqrt(1 - e^2)), every value of which is a bound orbit.
  T t, l;
  T lag;  ///< Of the (2,2) phase less the circular one at the same s.
  T e;    ///< Not a slope: e itself.
};

class ClockEquations {
 public:
  ClockEquations(const Binary<double>& binary, const CircularTerms<double>& circular,
                 const CircularPhase& phase, const Plunge& plunge, const EccentricConstants& fit)
      : circular_(circular),
        phase_(phase),
        plunge_(plunge),
        fit_(fit),
        decay_(terms_of<RateTerms>(binary)),
        mean_motion_(terms_of<MeanMotionTerms>(binary)),
        plunge_v_(std::sqrt(plunge.x)),
        log_plunge_x_(std::log(plunge.x)),
        ceiling_(power<6>(plunge.x / highest_series_x)) {}

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Background<T> background(const T& lambda) const {
    using std::exp;
    // s is the sum of these. The frequency is read at the first alone: it is s early on, and it stays before
    // the peak when a late plunge takes s past it.
    const T early = -clock_scale / 2 * exp(-lambda);
    const T late = -clock_scale * clock_scale / 4 / early;
    const T omega22 = phase_.frequency(instant_at(early));
    const PlungeRatio<T> ratio = plunge_ratio(omega22, plunge_);

    const T root_y = exp(log_saturated(ratio, 1 / power<6>(y_limit)) * 0.5);
    const T log_rates_x = log_saturated(ratio, 1 / power<6>(rates_limit) + ceiling_);
    const T rates_v = plunge_v_ * exp(log_rates_x * 0.5);
    const T orbit_v = plunge_v_ * exp(log_saturated(ratio, 1 / power<6>(orbit_limit) + ceiling_) * 0.5);
    return {early + late,
            late - early,
            omega22,
            ratio.log,
            root_y * root_y,
            rates_v,
            orbit_v,
            radial_weight(ratio),
            1 / circular_x_dot(rates_v, log_rates_x + log_plunge_x_),
            correction_parts(fit_.clock, root_y),
            correction_parts(fit_.decay, root_y),
            correction_parts(fit_.mean_motion, root_y)};
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE ClockSlopes<T> slopes(const Background<T>& b, const T& dlog_x_dlambda,
                                                        const T& e_over_w) const {
    using std::exp;
    const Shape<T> shape = shape_of_ratio(e_over_w);
    const DecayFactors<T> rates = decay_factors(decay_, b.rates_v, shape);

    // ds/dt - 1
    const T speed_up =
        b.radial_weight * (rates.x * b.per_circular_x_dot - 1) * limited_exp(correction(b.clock, shape));
    const T dt = b.ds_dlambda / (1 + speed_up);
    // As e nears 1, an orbit loses energy but hardly any angular momentum. That fixes the decay, so the
    // correction must vanish there, or the periastron would shrink without end on the way back.
    const T dlog_e_dlog_x =
        b.radial_weight * rates.e / rates.x * exp(power<2>(shape.w) * correction(b.decay, shape));
    const T l_dot = b.radial_weight * b.omega22 * 0.5 *
                    (mean_motion_factor(mean_motion_, b.rates_v, shape) + correction(b.mean_motion, shape));
    const T lag_dot = -b.omega22 * speed_up;
    return {dlog_e_dlog_x * dlog_x_dlambda * power<2>(shape.inv_w), dt, l_dot * dt, lag_dot * dt, shape.e};
  }

 private:
  /// dx/dt over eta x^5, at e = 0.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE T circular_x_dot(const T& v, const T& log_x) const {
    return newtonian_x_dot * (polynomial(v, circular_.xdot) + circular_.xdot_log[0] * power<6>(v) * log_x);
  }

  /// The corrections begin at 3.5PN, which theory lacks.
  template <class T>
  static PERIASTRON_INLINE CorrectionParts<T> correction_parts(const RateCorrection& cubics,
                                                               const T& root_y) {
    const T y = root_y * root_y;
    return {power<7>(root_y) * short_polynomial(y, cubics.circular),
            power<7>(root_y) * short_polynomial(y, cubics.eccentric)};
  }

  template <class T>
  static PERIASTRON_INLINE T correction(const CorrectionParts<T>& parts, const Shape<T>& shape) {
    return power<7>(shape.inv_w) * (parts.circular + shape.e2 * parts.eccentric);
  }

  const CircularTerms<double>& circular_;
  const CircularPhase& phase_;
  const Plunge& plunge_;
  const EccentricConstants& fit_;
  RateTerms<double> decay_;
  MeanMotionTerms<double> mean_motion_;
  double plunge_v_, log_plunge_x_, ceiling_;
};

}  // namespace periastron::detail
