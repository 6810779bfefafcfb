// The calibrated model's slow equations. Eccentricity speeds up the backbone's clock s and decays as it
// runs; both effects follow 3PN theory early on, take fitted corrections later, and fade in the plunge.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/models/calibrated/backbone.hpp>
#include <periastron/pn_coefficients/rates.hpp>

namespace periastron::detail {

inline constexpr double y_limit = 1.3;

class ClockEquations {
 public:
  /// The independent variable is lambda, with s = clock_scale sinh(lambda).
  static constexpr double clock_scale = 20;

  /// What does not depend on e, at a panel's nodes. Slopes are by the panel's coordinate.
  struct Background {
    Nodes s, s_slope, log_x_slope, omega;
    Nodes y;  ///< x over its value at the plunge, levelling off at y_limit.
    Nodes orbit_v, rate_v, live, per_circular_rate;
    std::array<Nodes, 6> corrections;
  };

  struct Slopes {
    Nodes stretch;  ///< Of ln(e/sqrt(1 - e^2)).
    Nodes t, l;
    Nodes lag;  ///< Of the (2,2) phase less the backbone's.
    Nodes e;    ///< Not a slope: e itself.
  };

  ClockEquations(const Binary<double>& binary, const Backbone& backbone,
                 const CircularTerms<double>& circular, const EccentricConstants& fit)
      : backbone_(backbone),
        circular_(circular),
        fit_(fit),
        decay_(terms_of<RateTerms>(binary)),
        mean_motion_(terms_of<MeanMotionTerms>(binary)),
        plunge_clock_(-45 * std::pow(4 * binary.eta(), -0.3)),
        plunge_omega_(backbone.frequency(plunge_clock_)),
        plunge_x_(x_of(plunge_omega_)) {}

  [[nodiscard]] double plunge_clock() const { return plunge_clock_; }
  [[nodiscard]] double plunge_frequency() const { return plunge_omega_; }

  [[nodiscard]] Background background(double first_lambda, double last_lambda) const {
    const Nodes lambda = nodes_between(first_lambda, last_lambda);
    Background b;
    Nodes log_x;
    vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      using L = typename decltype(tag)::Type;
#pragma GCC unroll 1
      for (std::size_t i = 0; i < node_count; i += L::size) {
        // s is the difference of these. The backbone is read at the first alone: it is s early on, and
        // it stays before the peak when a late plunge takes s past it.
        const L before = -clock_scale / 2 * exp(-L::load(&lambda[i]));
        const L after = -clock_scale * clock_scale / 4 / before;
        (before + after).store(&b.s[i]);
        ((after - before) * ((last_lambda - first_lambda) / 2)).store(&b.s_slope[i]);
        const L omega = backbone_.frequency(Backbone::instant(before));
        omega.store(&b.omega[i]);
        const L log_ratio = 2.0 / 3 * log(omega * (1 / plunge_omega_));
        log_ratio.store(&log_x[i]);
        fill_saturated(log_ratio, i, b);
      }
    });
    b.log_x_slope = detail::apply(values_to_slope, log_x);
    return b;
  }

  /// The orbit has e/sqrt(1 - e^2) = scale exp(stretch).
  void slopes(const Background& b, double scale, const Nodes& stretch, Slopes& out) const {
    vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      using L = typename decltype(tag)::Type;
#pragma GCC unroll 1
      for (std::size_t i = 0; i < node_count; i += L::size) {
        const auto at = [i](const Nodes& nodes) PERIASTRON_INLINE_LAMBDA { return L::load(&nodes[i]); };
        const auto shape = shape_of_stretched(scale * exp(at(stretch)));
        const auto correction = [&](std::size_t k) PERIASTRON_INLINE_LAMBDA {
          return power<7>(shape.inv_w) *
                 mul_add(shape.e2, at(b.corrections[2 * k + 1]), at(b.corrections[2 * k]));
        };
        const auto decay = decay_factors(decay_, at(b.rate_v), shape);
        const L speed_up = at(b.live) * (decay.x * at(b.per_circular_rate) - 1) * exp(correction(0));
        const L dt = at(b.s_slope) / (1 + speed_up);
        // As e nears 1, an orbit loses energy but hardly any angular momentum. That fixes the decay, so
        // the correction must vanish there, or the periastron would shrink without end on the way back.
        const L faster = exp(correction(1) * power<2>(shape.w));
        (at(b.live) * at(b.log_x_slope) * decay.e / decay.x * faster * power<2>(shape.inv_w))
            .store(&out.stretch[i]);
        dt.store(&out.t[i]);
        (dt * at(b.live) * at(b.omega) * 0.5 *
         (mean_motion_factor(mean_motion_, at(b.rate_v), shape) + correction(2)))
            .store(&out.l[i]);
        (-dt * at(b.omega) * speed_up).store(&out.lag[i]);
        shape.e.store(&out.e[i]);
      }
    });
  }

 private:
  /// The series diverge towards the merger, so they are read at values of x that level off before it:
  /// x/(1 + (x/limit)^6)^(1/6).
  template <class L>
  PERIASTRON_INLINE void fill_saturated(const L& log_ratio, std::size_t i, Background& b) const {
    const L sixth = exp(6 * log_ratio);
    // The last two also stay under a fixed x, which a plunge with high spins would pass.
    const double ceiling = power<6>(plunge_x_ / 0.2);
    const std::array<double, 3> inverse_limits{1 / power<6>(y_limit), 1 / power<6>(0.8) + ceiling,
                                               1 / power<6>(0.85) + ceiling};
    std::array<L, 3> logs;
    std::array<L, 3> roots;
#pragma GCC unroll 1
    for (std::size_t k = 0; k < 3; ++k) {
      logs[k] = log_ratio - log(mul_add(sixth, inverse_limits[k], 1)) * (1.0 / 6);
      roots[k] = exp(0.5 * logs[k]);
    }
    const L y = roots[0] * roots[0];
    const L rate_v = std::sqrt(plunge_x_) * roots[2];
    y.store(&b.y[i]);
    (std::sqrt(plunge_x_) * roots[1]).store(&b.orbit_v[i]);
    rate_v.store(&b.rate_v[i]);
    (1 / mul_add(sixth * sixth, 1 / power<12>(1.15), 1)).store(&b.live[i]);
    const L circular_rate = polynomial(rate_v, circular_.xdot) +
                            circular_.xdot_log[0] * power<6>(rate_v) * (logs[2] + std::log(plunge_x_));
    (5.0 / 64 / circular_rate).store(&b.per_circular_rate[i]);
    const std::array<const RateCorrection*, 3> corrections{&fit_.clock, &fit_.decay, &fit_.mean_motion};
    const L order = power<7>(roots[0]);
#pragma GCC unroll 1
    for (std::size_t k = 0; k < 3; ++k) {
      (order * short_polynomial(y, corrections[k]->circular)).store(&b.corrections[2 * k][i]);
      (order * short_polynomial(y, corrections[k]->eccentric)).store(&b.corrections[2 * k + 1][i]);
    }
  }

  const Backbone& backbone_;
  const CircularTerms<double>& circular_;
  const EccentricConstants& fit_;
  RateTerms<double> decay_;
  MeanMotionTerms<double> mean_motion_;
  double plunge_clock_, plunge_omega_, plunge_x_;
};

}  // namespace periastron::detail
