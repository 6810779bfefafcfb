// Integrates the clock's equations both ways from the reference, and tabulates the result in time.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/inspiral_ode/collocation.hpp>
#include <periastron/inspiral_ode/panels.hpp>
#include <periastron/models/calibrated/clock.hpp>
#include <periastron/models/calibrated/eccentricity_limits.hpp>

namespace periastron::detail {

/// The channels of the track; see ClockEquations.
namespace slow {
enum Channel : std::size_t { clock, e, l, lag, y, orbit_v, count };
}
static_assert(slow::count == panel_channels);

/// A bound on how far the last radial cycle can move the plunge.
inline double largest_shift(const EccentricConstants& fit, double e) {
  const auto& a = fit.plunge_shift;
  return e *
         (std::sqrt(a[0] * a[0] + a[1] * a[1]) + e * (std::sqrt(a[2] * a[2] + a[3] * a[3]) + std::abs(a[4])));
}

class Evolution {
 public:
  static TabulatedOrbit evolve(const Source& source, const Backbone& backbone,
                               const ClockEquations& equations, const EccentricConstants& fit) {
    const auto lambda_of = [](double s) { return std::asinh(s / ClockEquations::clock_scale); };
    const double reference = lambda_of(backbone.clock_at(source.omega_ref));
    const double start =
        source.omega_start == source.omega_ref ? reference : lambda_of(backbone.clock_at(source.omega_start));
    const double first = std::min(start, lambda_of(equations.plunge_clock()));

    const Evolution evolution(source, equations);
    const auto goes_on = [&](const Edge& at, bool forwards) {
      // The peak comes when s has made up for the shift of the plunge.
      return forwards ? at.lambda < lambda_of(1 + largest_shift(fit, at.e)) : at.lambda > first;
    };
    Edge edge{reference, 0, source.mean_anomaly, 0, source.eccentricity};
    return march(edge, goes_on, [&](Edge& at, bool forwards) { return evolution.solve(at, forwards); });
  }

 private:
  /// The time left to the merger falls by about this factor's exponential over a panel.
  static constexpr double panel_width = 0.8;

  struct Edge {
    double lambda, stretch, l;
    double lag, e;
    double stretch_slope = -0.15;  ///< The first guess for the next panel.
  };

  Evolution(const Source& source, const ClockEquations& equations)
      : source_(source), equations_(equations), scale_(stretched(source.eccentricity)) {}

  /// Moves `edge` on by one panel.
  Panel solve(Edge& edge, bool forwards) const {
    if (!forwards) require_bound(source_, edge.e);
    const double far = edge.lambda + (forwards ? panel_width : -panel_width);
    const auto background = equations_.background(std::min(edge.lambda, far), std::max(edge.lambda, far));
    ClockEquations::Slopes slopes;
    const auto stretch_slopes = [&](const Nodes& stretch) -> const Nodes& {
      equations_.slopes(background, scale_, stretch, slopes);
      return slopes.stretch;
    };
    const double tolerance = stretch_tolerance(edge.e, background.omega[0] * background.s_slope[0]);
    Solution stretch;
    const bool settled =
        collocate(stretch_slopes, edge.stretch, forwards, edge.stretch_slope, tolerance, stretch);
    const Solution time = integrate_panel(slopes.t, 0, true);
    if (!settled ||
        !(*std::min_element(slopes.t.begin(), slopes.t.end()) > 0 && std::isfinite(time.far_edge))) {
      throw_too_eccentric(source_, "is too eccentric near the plunge for the post-Newtonian rates");
    }
    if (!forwards) require_wide_periastron(source_, background.omega[0], slopes.e[0]);
    const Solution l = integrate_panel(slopes.l, edge.l, forwards);
    const Solution lag = integrate_panel(slopes.lag, edge.lag, forwards);
    const std::size_t last = forwards ? node_count - 1 : 0;
    edge = {far, stretch.far_edge, l.far_edge, lag.far_edge, slopes.e[last], slopes.stretch[last]};
    return {{background.s, slopes.e, l.values, lag.values, background.y, background.orbit_v},
            time.values,
            time.far_edge};
  }

  const Source& source_;
  const ClockEquations& equations_;
  double scale_;
};

}  // namespace periastron::detail
