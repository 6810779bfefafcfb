// The eccentricity e_gw of Shaikh et al., arXiv:2302.11257. It is defined by the (2,2) frequency at
// periastron and at apastron, which in this model follow from the slow state, so it needs no waveform.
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
  /// Relative, of the search in time_eccentricity.
  static constexpr double tolerance = 1e-9;

  /// With in-plane spins, `binary` has their z parts at that frequency.
  GwEccentricity(const Binary<double>& binary, double omega22)
      : fit_(fitted_inspiral_constants(binary)),
        circular_terms_(terms_of<CircularTerms>(binary)),
        phase_(binary, circular_terms_, fit_.phase),
        plunge_(binary, phase_),
        equations_(binary, circular_terms_, phase_, plunge_, fit_.eccentric),
        modulation_(binary, plunge_, fit_.eccentric) {
    const double lambda = lambda_at(phase_.clock_at(std::min(omega22, last_measurable * plunge_.omega22)));
    now_ = equations_.background(lambda);
    constexpr double step = 1e-3;
    const Background<double> before = equations_.background(lambda - step);
    const Background<double> after = equations_.background(lambda + step);
    dlog_x_dlambda_ = (after.log_x - before.log_x) / (2 * step);
    dy_dlambda_ = (after.y - before.y) / (2 * step);
  }
  GwEccentricity(const GwEccentricity&) = delete;  // its parts refer to each other
  GwEccentricity& operator=(const GwEccentricity&) = delete;

  /// From the model's eccentricity.
  [[nodiscard]] double of(double e) const { return e == 0 ? 0 : e * ratio(e); }

  /// Whether e_gw still tells this orbit from its neighbours. With the closest periastra it levels off.
  [[nodiscard]] bool is_telling(double e) const {
    return e < always_telling || steepness(e) > least_steepness;
  }

  /// The highest such eccentricity up to e.
  [[nodiscard]] double highest_telling(double e) const {
    constexpr double under_rounding = 1e-7;
    if (is_telling(e)) return e;
    return rising_root([&](double at) { return least_steepness - steepness(at); }, always_telling, e) -
           under_rounding;
  }

  /// The inverse, by secants from below, where e_gw is sure to rise with e.
  [[nodiscard]] double time_eccentricity(double e_gw) const {
    constexpr int iteration_limit = 30;
    constexpr double first_guess = 0.8;
    constexpr double highest = (1 + domain::eccentricity) / 2;
    if (e_gw < all_but_circular / 4) return e_gw / ratio(0);
    double last = 0;
    double last_excess = -e_gw;
    double e = first_guess * e_gw;
    for (int iteration = 0; iteration < iteration_limit; ++iteration) {
      const double excess = of(e) - e_gw;
      const double slope = (excess - last_excess) / (e - last);
      if (!(slope > 0) || (e == highest && excess < 0)) break;
      const double step = -excess / slope;
      if (std::abs(step) <= tolerance * e) {
        if (is_telling(e + step)) return e + step;
        break;
      }
      last = e;
      last_excess = excess;
      e = std::clamp(e + step, e / 2, highest);
    }
    throw_too_eccentric("is more than the e_gw of any orbit that the model can follow");
  }

 private:
  /// No radial cycle is completed after about this share of the plunge's frequency, so no waveform defines
  /// e_gw. From there on it is the same function of e as it was there.
  static constexpr double last_measurable = 0.7;
  /// Below this e_gw/e is constant to 1e-10, and rounding would blur it by more.
  static constexpr double all_but_circular = 1e-5;

  static constexpr double always_telling = 0.75;
  static constexpr double least_steepness = 0.2;

  /// de_gw/de
  [[nodiscard]] double steepness(double e) const {
    const double step = 0.01 * (1 - e);
    return (of(e + step) - of(e - step)) / (2 * step);
  }

  /// e_gw/e
  [[nodiscard]] double ratio(double given) const {
    const double e = std::max(given, all_but_circular);
    const ClockSlopes<double> slopes = equations_.slopes(now_, dlog_x_dlambda_, e_over_w(e));
    return gw_eccentricity_of(frequency(slopes, 0), frequency(slopes, pi)) / e;
  }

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
