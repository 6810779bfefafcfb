// The slow evolution of an orbit, integrated adaptively with Boost.Odeint.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <vector>

#pragma push_macro("I")  // <complex.h> defines it, and Boost uses the name
#undef I
#ifdef __NVCC_DIAG_PRAGMA_SUPPORT__
#pragma nv_diagnostic push
#pragma nv_diag_suppress 20012  // Boost.Fusion marks defaulted functions for the device
#endif
#include <boost/numeric/odeint/algebra/array_algebra.hpp>
#include <boost/numeric/odeint/stepper/controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#ifdef __NVCC_DIAG_PRAGMA_SUPPORT__
#pragma nv_diagnostic pop
#endif
#pragma pop_macro("I")

#include <periastron/numerics/roots.hpp>
#include <periastron/pn_coefficients/rates.hpp>

namespace periastron {

/// The orbit's slow variables at one time.
template <class Real = double>
struct SecularState {
  Real x{};      ///< (orbit-averaged angular velocity)^(2/3)
  Real e{};      ///< Time eccentricity.
  Real l{};      ///< Mean anomaly.
  Real phase{};  ///< Orbit-averaged orbital phase, whose rate is x^1.5.
  Real t{};      ///< Time.
};

/// An inspiral between two values of x, which can be read at any x or time between them.
/// The independent variable is ln x, so the end is met exactly even where dx/dt diverges.
template <class Real = double>
class Inspiral {
 public:
  /// The time derivatives at any x and e.
  using RateFunction = std::function<Rates<Real>(Real x, Real e)>;

  /// Evolves `reference` backwards to x_first and forwards to x_last, under `rates`: AlignedSpinRates,
  /// PaperRates, or your own. `tolerance` is the relative error of each step.
  /// Throws OutOfDomain if x stops rising on the way.
  Inspiral(const RateFunction& rates, const SecularState<Real>& reference, Real x_first, Real x_last,
           Real tolerance = Real(1e-10))
      : reference_(reference), x_first_(x_first), x_last_(x_last) {
    using detail::require;
    detail::require_orbit(reference.x, reference.e);
    // Not a bare list in braces, which nvcc garbles here.
    for (const Real value : std::array{reference.l, reference.phase, reference.t})
      detail::require_finite("reference", value);
    require(x_first > 0 && x_first <= reference.x, "x_first", x_first, "must lie in (0, reference.x]");
    require(x_last >= reference.x && x_last <= 1, "x_last", x_last, "must lie in [reference.x, 1]");
    require(x_last > x_first, "x_last", x_last, "must be greater than x_first");
    require(tolerance >= 10 * std::numeric_limits<Real>::epsilon() && tolerance < 1, "tolerance", tolerance,
            "must lie between ten times the machine epsilon and 1");
    e_over_w_ = detail::e_over_w(reference.e);
    integrate(rates, std::log(x_first), tolerance);
    std::reverse(steps_.begin(), steps_.end());
    integrate(rates, std::log(x_last), tolerance);
  }

  /// Moves the origin of time to the last state, near which times then keep all their digits however long
  /// the inspiral is.
  void count_time_from_last() {
    Real end = 0;
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
      step->origin[time] = end - step->change(time, 1);
      end = step->origin[time] + step->change(time, -1);
    }
    reference_.t = at_x(reference_.x).t;
  }

  /// The state from which it was evolved.
  [[nodiscard]] const SecularState<Real>& reference() const { return reference_; }
  /// The state at x_first.
  [[nodiscard]] SecularState<Real> first() const { return at_x(x_first_); }
  /// The state at x_last.
  [[nodiscard]] SecularState<Real> last() const { return at_x(x_last_); }
  /// How many steps the integrator kept.
  [[nodiscard]] std::size_t step_count() const { return steps_.size(); }

  /// The state at any x from x_first to x_last.
  [[nodiscard]] SecularState<Real> at_x(Real x) const {
    detail::require(x >= x_first_ && x <= x_last_, "x", x, "must lie between x_first and x_last");
    const Real log_x = std::log(x);
    const Step& step = first_step_where([&](const Step& s) { return s.log_x + s.half_width >= log_x; });
    return state(step, (log_x - step.log_x) / step.half_width);
  }

  /// The state at any time from first().t to last().t.
  [[nodiscard]] SecularState<Real> at_time(Real t) const {
    const auto late_by = [&](const Step& s, Real local) {
      return (s.origin[time] - t) + s.change(time, local);
    };
    const Real slack =
        64 * std::numeric_limits<Real>::epsilon() *
        (std::abs(steps_.front().origin[time]) + std::abs(steps_.back().origin[time]) + std::abs(t));
    detail::require(
        std::isfinite(t) && late_by(steps_.front(), -1) <= slack && late_by(steps_.back(), 1) >= -slack, "t",
        t, "must lie between first().t and last().t");
    const Step& step = first_step_where([&](const Step& s) { return late_by(s, 1) >= 0; });
    auto lateness = step.series[time];
    lateness[0] += step.origin[time] - t;
    return state(step, detail::nearly_linear_root(lateness));
  }

 private:
  /// `shape` is the change in ln(e/sqrt(1 - e^2)), which no trial step can take out of range.
  enum Component : std::size_t { shape, anomaly, phase, time, components };
  using State = std::array<Real, components>;
  using Stepper = boost::numeric::odeint::runge_kutta_dopri5<State, Real>;
  static constexpr int step_limit = 100000;

  /// The dense output of one step: a quintic in a coordinate that rises from -1 to 1 with x.
  struct Step {
    Real log_x, half_width;
    State origin;
    std::array<std::array<Real, 6>, components> series;

    [[nodiscard]] Real change(Component c, Real local) const { return detail::polynomial(local, series[c]); }
  };

  template <class Predicate>
  [[nodiscard]] const Step& first_step_where(const Predicate& reached) const {
    return *std::partition_point(steps_.begin(), steps_.end() - 1,
                                 [&](const Step& s) { return !reached(s); });
  }

  [[nodiscard]] Real eccentricity(Real shape_change) const {
    return detail::shape_of_ratio(e_over_w_ * std::exp(shape_change)).e;
  }

  [[nodiscard]] SecularState<Real> state(const Step& step, Real local) const {
    const auto value = [&](Component c) { return step.origin[c] + step.change(c, local); };
    return {std::exp(step.log_x + step.half_width * local), eccentricity(value(shape)), value(anomaly),
            value(phase), value(time)};
  }

  /// Derivatives by ln x. NaN marks a state in which x does not rise.
  [[nodiscard]] State slopes(const RateFunction& rates, Real log_x, Real shape_change) const {
    const Real x = std::min(std::exp(log_x), Real(1));
    const Real e = eccentricity(shape_change);
    const Rates<Real> r = e < 1 ? rates(x, e) : Rates<Real>{};
    const Real dt = r.x_dot > 0 ? x / r.x_dot : std::numeric_limits<Real>::quiet_NaN();
    return {r.log_e_dot * dt / ((1 - e) * (1 + e)), r.l_dot * dt, x * std::sqrt(x) * dt, dt};
  }

  /// Recovers the quintic from Odeint's dense output at six even points, by its even and odd parts.
  template <class Dense>
  void record(Real from, Real to, const State& origin, const Dense& dense) {
    Step step{(from + to) / 2, std::abs(to - from) / 2, origin, {}};
    std::array<State, 6> samples{};
    for (std::size_t i = 0; i < 6; ++i) samples[i] = dense((to > from ? Real(i) : Real(5 - i)) / 5);
    for (std::size_t c = 0; c < components; ++c) {
      for (std::size_t odd = 0; odd < 2; ++odd) {
        const auto part = [&](std::size_t k) {
          const Real upper = samples[3 + k][c];
          const Real lower = samples[2 - k][c];
          return odd == 1 ? (upper - lower) * 5 / Real(4 * k + 2) : (upper + lower) / 2;
        };
        // Newton's divided differences in the square of the coordinate, which is 1/25, 9/25 and 1.
        const Real first = (part(1) - part(0)) * 25 / 8;
        const Real second = ((part(2) - part(1)) * 25 / 16 - first) * 25 / 24;
        step.series[c][odd] = part(0) - first / 25 + second * 9 / 625;
        step.series[c][2 + odd] = first - second * 2 / 5;
        step.series[c][4 + odd] = second;
      }
    }
    steps_.push_back(step);
  }

  void integrate(const RateFunction& rates, Real end, Real tolerance) {
    namespace odeint = boost::numeric::odeint;
    using Controlled = odeint::controlled_runge_kutta<Stepper>;
    Controlled stepper(typename Controlled::error_checker_type(tolerance, tolerance, 0, 1));
    // Each step starts from zero, so that its error is weighed against its own change.
    const State zero{};
    State origin{0, reference_.l, reference_.phase, reference_.t};
    const auto system = [&](const State& y, State& dy, Real at) {
      dy = slopes(rates, at, origin[shape] + y[shape]);
    };
    Real log_x = std::log(reference_.x);
    Real width = std::copysign(Real(0.01), end - log_x);
    State slope = slopes(rates, log_x, 0);
    for (int attempt = 0; log_x != end; ++attempt) {
      if (attempt == step_limit || std::abs(width) < Real(1e-7)) {
        detail::throw_out_of_domain(
            detail::format("eccentricity = %.15g: the post-Newtonian rates break down at x = %.4g, e = %.6g; "
                           "lower the eccentricity, or the frequency at which it is given",
                           static_cast<double>(reference_.e), static_cast<double>(std::exp(log_x)),
                           static_cast<double>(eccentricity(origin[shape]))));
      }
      const bool last = std::abs(width) >= std::abs(end - log_x);
      const Real tried = last ? end - log_x : width;
      Real reached = log_x;
      Real proposed = tried;
      State change{};
      State new_slope{};
      const auto result = stepper.try_step(system, zero, slope, reached, change, new_slope, proposed);
      // Odeint accepts a step whose error is NaN.
      const bool finite =
          std::isfinite(new_slope[shape] + new_slope[anomaly] + change[anomaly] + change[time]);
      if (!finite || result != odeint::success) {
        width = finite ? proposed : tried / 4;
        continue;
      }
      reached = last ? end : reached;
      record(log_x, reached, origin, [&](Real fraction) {
        State y{};
        stepper.stepper().calc_state(fraction * tried, y, zero, slope, Real(0), change, new_slope, tried);
        return y;
      });
      for (std::size_t c = 0; c < components; ++c) origin[c] += change[c];
      log_x = reached;
      slope = new_slope;
      width = proposed;
    }
  }

  SecularState<Real> reference_;
  Real x_first_, x_last_;
  Real e_over_w_{};
  std::vector<Step> steps_;
};

}  // namespace periastron
