// Integrates the clock's equations both ways from the reference, and tabulates the result in time.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include <periastron/inspiral_ode/collocation.hpp>
#include <periastron/models/calibrated/clock.hpp>
#include <periastron/numerics/track.hpp>

namespace periastron::detail {

/// The channels of the track; see ClockEquations.
namespace slow {
enum Channel : std::size_t { clock, e, l, lag, y, orbit_v, count };
}

class Evolution {
 public:
  /// The time origin is arbitrary, but near the merger, where precision matters most.
  struct Result {
    Track track;
    double reference_time;
  };

  static Result evolve(const Source& source, const Backbone& backbone, const ClockEquations& equations,
                       const EccentricConstants& fit) {
    const auto lambda_of = [](double s) { return std::asinh(s / ClockEquations::clock_scale); };
    const double reference = lambda_of(backbone.clock_at(source.omega_ref));
    const double start =
        source.omega_start == source.omega_ref ? reference : lambda_of(backbone.clock_at(source.omega_start));
    const double first = std::min(start, lambda_of(equations.plunge_clock()));

    Evolution evolution(source, equations);
    std::vector<Panel>& panels = evolution.panels_;
    panels.reserve(static_cast<std::size_t>((1 - std::min(first, reference)) / panel_width) + 3);
    for (Edge edge{reference, 0, source.mean_anomaly}; edge.lambda > first;) {
      require_bound(source, edge.e);
      edge = evolution.add_panel(edge, false);
    }
    std::reverse(panels.begin(), panels.end());
    const std::size_t earlier_panels = panels.size();
    // The peak comes when s has made up for the shift of the plunge.
    for (Edge edge{reference, 0, source.mean_anomaly};
         edge.lambda < lambda_of(1 + largest_shift(fit, edge.e));) {
      edge = evolution.add_panel(edge, true);
    }
    return evolution.tabulate(earlier_panels);
  }

  /// A bound on how far the last radial cycle can move the plunge.
  static double largest_shift(const EccentricConstants& fit, double e) {
    const auto& a = fit.plunge_shift;
    return e * (std::sqrt(a[0] * a[0] + a[1] * a[1]) +
                e * (std::sqrt(a[2] * a[2] + a[3] * a[3]) + std::abs(a[4])));
  }

 private:
  /// The time left to the merger falls by about this factor's exponential over a panel.
  static constexpr double panel_width = 0.8;

  struct Edge {
    double lambda, stretch, l;
    double lag = 0, e = 0, stretch_slope = -0.15;
  };

  struct Panel {
    std::array<Nodes, slow::count> values;
    Nodes time;  ///< Since the panel's start.
    double duration;
  };

  Evolution(const Source& source, const ClockEquations& equations)
      : source_(source),
        equations_(equations),
        scale_(source.eccentricity * shape_of(source.eccentricity).inv_w) {}

  Edge add_panel(const Edge& edge, bool forwards) {
    const double far = edge.lambda + (forwards ? panel_width : -panel_width);
    const auto background = equations_.background(std::min(edge.lambda, far), std::max(edge.lambda, far));
    ClockEquations::Slopes slopes;
    const auto stretch_slopes = [&](const Nodes& stretch) -> const Nodes& {
      equations_.slopes(background, scale_, stretch, slopes);
      return slopes.stretch;
    };
    // An error in ln e moves the phase by about 10 e^2 times the radians in the panel.
    const double radians = background.omega[0] * background.s_slope[0];
    const double sensitivity = std::min(1.0, 10 * power<2>(scale_ * std::exp(edge.stretch))) * radians;
    const double tolerance = std::clamp(5e-8 / (sensitivity + 1e-300), 1e-14, 1e-7);
    Solution stretch;
    const bool settled =
        collocate(stretch_slopes, edge.stretch, forwards, edge.stretch_slope, tolerance, stretch);
    const Solution time = integrate_panel(slopes.t, 0, true);
    if (!settled ||
        !(*std::min_element(slopes.t.begin(), slopes.t.end()) > 0 && std::isfinite(time.far_edge))) {
      throw_too_eccentric(source_, "is too eccentric near the plunge for the post-Newtonian rates");
    }
    const Solution l = integrate_panel(slopes.l, edge.l, forwards);
    const Solution lag = integrate_panel(slopes.lag, edge.lag, forwards);
    panels_.push_back({{background.s, slopes.e, l.values, lag.values, background.y, background.orbit_v},
                       time.values,
                       time.far_edge});
    const std::size_t last = forwards ? node_count - 1 : 0;
    return {far, stretch.far_edge, l.far_edge, lag.far_edge, slopes.e[last], slopes.stretch[last]};
  }

  /// The panel's values at nodes that are evenly Chebyshev in time, found by Newton's method.
  static std::array<Nodes, slow::count> resample_in_time(const Panel& panel) {
    const Nodes time = power_series(panel.time);
    const auto time_slope = derivative(time);
    const Nodes wanted = nodes_between(0, panel.duration);
    std::array<Nodes, slow::count> series = panel.values;
    to_power_series(series.data(), series.size());
    std::array<Nodes, slow::count> values;
    vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      using L = typename decltype(tag)::Type;
#pragma GCC unroll 1
      for (std::size_t i = 0; i < node_count; i += L::size) {
        L local = L::load(&unit_nodes[i]);
        for (int iteration = 0; iteration < 20; ++iteration) {
          const L step = (polynomial(local, time) - L::load(&wanted[i])) / polynomial(local, time_slope);
          local = local - step;
          if (all(abs(step) < 3e-8)) break;
        }
#pragma GCC unroll 1
        for (std::size_t c = 0; c < slow::count; ++c) polynomial(local, series[c]).store(&values[c][i]);
      }
    });
    return values;
  }

  [[nodiscard]] Result tabulate(std::size_t earlier_panels) const {
    std::vector<double> edges(panels_.size() + 1);
    for (std::size_t k = panels_.size(); k-- > 0;) edges[k] = edges[k + 1] - panels_[k].duration;
    Result result{Track(slow::count, edges[0], panels_.size()), edges[earlier_panels]};
    for (std::size_t k = 0; k < panels_.size(); ++k)
      result.track.append(edges[k + 1], resample_in_time(panels_[k]));
    return result;
  }

  const Source& source_;
  const ClockEquations& equations_;
  double scale_;
  std::vector<Panel> panels_;
};

}  // namespace periastron::detail
