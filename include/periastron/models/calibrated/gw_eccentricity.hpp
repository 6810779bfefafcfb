// The eccentricity e_gw of Shaikh et al., arXiv:2302.11257. It is defined by the (2,2) frequency at periastron
// and at apastron, which in this model follow from the slow state, so it needs no waveform.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>

#include <periastron/fits/fitted.hpp>
#include <periastron/models/calibrated/clock.hpp>
#include <periastron/models/calibrated/modulation.hpp>
#include <periastron/models/domain.hpp>

namespace periastron::detail {

/// Their cos(psi/3) - sqrt(3) sin(psi/3), with tan psi = (1 - e_omega^2)/(2 e_omega), in a form that keeps
/// its digits as e_omega vanishes.
inline double gw_eccentricity_of(double at_periastron, double at_apastron) {
  const double p = std::sqrt(at_periastron);
  const double a = std::sqrt(at_apastron);
  const double e_omega = (p - a) / (p + a);
  return 2 * std::sin(2 * std::atan(e_omega) / 3);
}

/// Turns the model's eccentricity into e_gw and back, for one binary at one orbit-averaged frequency.
class GwEccentricity {
 public:
  /// The frequency is the source's reference.
  explicit GwEccentricity(const Source& source)
      : fit_(fitted_inspiral_constants(source.binary)),
        circular_terms_(terms_of<CircularTerms>(source.binary)),
        phase_(source.binary, circular_terms_, fit_.phase),
        plunge_(source.binary, phase_),
        equations_(source.binary, circular_terms_, phase_, plunge_, fit_.eccentric),
        modulation_(source.binary, plunge_, fit_.eccentric) {
    domain::require_reference_before_plunge(source, plunge_.omega22);
    const double lambda = lambda_at(phase_.clock_at(source.omega_ref));
    now_ = equations_.background(lambda);
    constexpr double step = 1e-3;
    const Background<double> before = equations_.background(lambda - step);
    const Background<double> after = equations_.background(lambda + step);
    dlog_x_dlambda_ = (after.log_x - before.log_x) / (2 * step);
    dy_dlambda_ = (after.y - before.y) / (2 * step);
    now_.y = std::min(now_.y, last_measurable_y);
  }
  GwEccentricity(const GwEccentricity&) = delete;  // its parts refer to each other
  GwEccentricity& operator=(const GwEccentricity&) = delete;

  [[nodiscard]] double operator()(double e) const {
    const ClockSlopes<double> slopes = equations_.slopes(now_, dlog_x_dlambda_, e_over_w(e));
    return gw_eccentricity_of(frequency(slopes, 0), frequency(slopes, pi));
  }

 private:
  /// No radial cycle is completed after about this, so no waveform defines e_gw. The plunge's share of the
  /// modulation is held there, which keeps e_gw rising with e.
  static constexpr double last_measurable_y = 0.78;

  /// The (2,2) phase less its orbit average, to first order in the shift, a step in lambda from now.
  [[nodiscard]] double periodic_phase(const ClockSlopes<double>& slopes, double l, double step) const {
    const double e = slopes.e * (1 + step * slopes.log_e_over_w * (1 - slopes.e * slopes.e));
    const Modulated<double> m = modulation_(SlowState<double>{
        0, e, l + step * slopes.l, 0, now_.y + step * dy_dlambda_, calmed_orbit_v(now_.orbit_v, e)});
    const double omega22 = now_.omega22 * (1 + 1.5 * step * dlog_x_dlambda_);
    return omega22 * m.shifted_clock + m.phase - std::atan2(m.dominant_shape.im, m.dominant_shape.re);
  }

  /// Of the (2,2) mode, if the mean anomaly were l now.
  [[nodiscard]] double frequency(const ClockSlopes<double>& slopes, double l) const {
    // A share of the periastron's width, which leaves 1e-7 of the frequency, and rounding far under that.
    const double radians = 1e-3 * (1 - slopes.e) * std::sqrt(1 - slopes.e);
    const double step = radians / (now_.omega22 * slopes.t);
    return now_.omega22 +
           (periodic_phase(slopes, l, step) - periodic_phase(slopes, l, -step)) / (2 * step * slopes.t);
  }

  InspiralConstants fit_;
  CircularTerms<double> circular_terms_;
  CircularPhase phase_;
  Plunge plunge_;
  ClockEquations equations_;
  Modulation modulation_;
  Background<double> now_{};
  double dlog_x_dlambda_{}, dy_dlambda_{};
};

}  // namespace periastron::detail
