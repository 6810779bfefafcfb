// Integrates the clock's equations both ways from the reference, by collocation.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <periastron/inspiral_ode/panels.hpp>
#include <periastron/models/calibrated/clock.hpp>
#include <periastron/models/calibrated/modulation.hpp>
#include <periastron/models/calibrated/precessing/spin_evolution.hpp>
#include <periastron/models/domain.hpp>

namespace periastron::detail {

class ClockIntegrator {
 public:
  /// `spins` is null unless the source precesses.
  ClockIntegrator(const Source& source, const ClockEquations& equations, SpinIntegrator* spins = nullptr)
      : source_(source),
        equations_(equations),
        spins_(spins),
        reference_ratio_(e_over_w(source.eccentricity)) {}

  /// From the clock's readings `start` and `plunge` or earlier to past the peak, through the source's orbit
  /// at `reference`. It goes no further back than the first panel that overreaches.
  [[nodiscard]] Evolution<SlowState<double>> evolve(double start, double plunge, double reference,
                                                    const Modulation& modulation) const {
    const double start_lambda = lambda_at(start);
    const double plunge_lambda = lambda_at(plunge);
    double before_plunge = 0;  // the time covered so far
    const double last_needed = past_peak + (spins_ != nullptr ? std::max(0.0, spins_->last_time()) : 0);
    const auto goes_on = [&](const Edge& at, bool forwards) {
      // The peak comes when s has made up for the shift of the plunge.
      if (forwards)
        return at.lambda < 0 || at.lambda < lambda_at(last_needed + modulation.shift().largest(at.e));
      if (domain::overreach(at.omega22, at.e) > 0) return false;
      const bool long_enough = before_plunge > source_.longest && at.omega22 < source_.omega_lower;
      return at.lambda > plunge_lambda || (at.lambda > start_lambda && !long_enough);
    };
    const auto solve = [&](Edge& at, bool forwards) {
      const bool counts = at.lambda + (forwards ? panel_width : 0) < plunge_lambda;
      const Crossing crossing = next_crossing(at, panel_width, forwards);
      auto panel = cross(at, crossing);
      if (spins_ != nullptr) spins_->keep(at.attitude.frame, crossing, panel.time);
      if (counts) before_plunge += panel.time.at_end;
      return panel;
    };
    return march<SlowState<double>>(first_edge(reference), goes_on, solve);
  }

  /// The spins of a precessing source at one reading of the clock, on either side of the reference.
  [[nodiscard]] SpinPair<double> spins_at(double clock, double reference) const {
    constexpr double rough_width = 2 * panel_width;
    constexpr double arrived = 1e-12;
    const double last = lambda_at(clock);
    Edge edge = first_edge(reference);
    while (std::abs(last - edge.lambda) > arrived) {
      const Crossing whole = next_crossing(edge, rough_width, last > edge.lambda);
      cross(edge, {whole.from, whole.forwards() ? std::min(whole.to, last) : std::max(whole.to, last)});
    }
    return edge.attitude.spins;
  }

 private:
  /// In lambda; the time left to the merger falls by this factor's exponential.
  static constexpr double panel_width = 0.8;
  static constexpr double past_peak = 1;
  /// Of ln e, by lambda.
  static constexpr double usual_decay = -0.375;

  template <class T>
  struct Angles {
    T l, lag;
  };

  struct Edge {
    double lambda;
    double decay;  ///< The change in ln(e/sqrt(1 - e^2)) since the reference.
    Angles<double> angles;
    double omega22, e, decay_slope;  ///< At the last node.
    Attitude<double> attitude;
    std::size_t panels;  ///< Since the reference.
  };

  [[nodiscard]] Edge first_edge(double reference) const {
    return {lambda_at(reference),
            0,
            {source_.mean_anomaly, 0},
            source_.omega_ref,
            source_.eccentricity,
            usual_decay,
            {no_rotation, source_.spins.value_or(SpinPair<double>{})},
            0};
  }

  [[nodiscard]] Crossing next_crossing(const Edge& edge, double width, bool forwards) const {
    if (spins_ != nullptr) {
      domain::require_room_for_precession(source_, edge.panels, forwards);
      width = SpinIntegrator::narrowed(width, edge.lambda, edge.omega22, edge.e);
    }
    return {edge.lambda, edge.lambda + (forwards ? width : -width)};
  }

  /// How well ln e must be known over a panel that sweeps so many radians.
  static double decay_tolerance(double e, double radians) {
    constexpr double phase_error = 5e-8;
    constexpr double sensitivity = 10;  // an error in ln e moves the phase by about this times e^2 of itself
    constexpr double finest = 1e-14;
    constexpr double coarsest = 1e-7;
    const double lever = std::min(1.0, sensitivity * e * e) * radians;
    return std::max(finest, phase_error / std::max(lever, phase_error / coarsest));
  }

  /// Moves `edge` on by one panel.
  Panel<SlowState<double>> cross(Edge& edge, const Crossing& crossing) const {
    const Background<Nodes> background =
        at_nodes([&](const auto& lambda) PERIASTRON_INLINE_LAMBDA { return equations_.background(lambda); },
                 crossing.nodes());
    const Nodes dlog_x_dlambda = crossing.slope_of(background.log_x);

    // Only e feeds back on the rates; the other variables are integrals of what it leaves.
    ClockSlopes<Nodes> slopes;
    const auto decay_slopes = [&](const Nodes& decays) -> const Nodes& {
      slopes = at_nodes(
          [&](const auto& b, const auto& dlog_x, const auto& decay) PERIASTRON_INLINE_LAMBDA {
            return equations_.slopes(b, dlog_x, reference_ratio_ * exp(decay));
          },
          background, dlog_x_dlambda, decays);
      return slopes.log_e_over_w;
    };
    const double radians = background.omega22[0] * background.ds_dlambda[0] * crossing.half_width();
    const auto decay =
        collocate(decay_slopes, crossing, edge.decay, edge.decay_slope, decay_tolerance(edge.e, radians));
    if (!(*std::min_element(slopes.t.begin(), slopes.t.end()) > 0 && std::isfinite(area(slopes.t))))
      throw_too_eccentric("is too eccentric near the plunge for the post-Newtonian rates");
    if (spins_ != nullptr) spins_->cross(edge.attitude.spins, crossing, background, slopes);
    const auto time = integrate(slopes.t, {0, 2 * crossing.half_width()}, 0.0);
    const auto angles = integrate({slopes.l, slopes.lag}, crossing, edge.angles);
    const Nodes orbit_v = at_nodes_without_dispatch(
        [](const auto& v, const auto& e) PERIASTRON_INLINE_LAMBDA { return calmed_orbit_v(v, e); },
        background.orbit_v, slopes.e);

    const std::size_t last = crossing.last_node();
    edge = {crossing.to,    decay.at_end,
            angles.at_end,  background.omega22[last],
            slopes.e[last], slopes.log_e_over_w[last],
            edge.attitude,  edge.panels + 1};
    return {{background.s, slopes.e, angles.values.l, angles.values.lag, background.y, orbit_v}, time};
  }

  const Source& source_;
  const ClockEquations& equations_;
  SpinIntegrator* spins_;
  double reference_ratio_;
};

}  // namespace periastron::detail
