// The paper's x, e and l against time, up to where x diverges. The public Inspiral gives the same by
// Odeint, whose headers would slow the compilation of every user's file.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <periastron/inspiral_ode/collocation.hpp>
#include <periastron/inspiral_ode/panels.hpp>
#include <periastron/models/source.hpp>
#include <periastron/pn_coefficients/paper_rates.hpp>

namespace periastron::detail {

/// The first channels of the paper's tracks.
namespace secular {
enum Channel : std::size_t { x, e, l, count };
}

class PaperSecular {
 public:
  /// The track ends here, after any join.
  static constexpr double last_x = 0.25;

  /// From x_first or earlier, with time 0 where x diverges. x_ref is below last_x.
  static TabulatedOrbit evolve(const Source& source, const PaperRates<double>& rates, double x_first,
                               double x_ref) {
    const PaperSecular secular(source, rates);
    const auto goes_on = [&](const Edge& at, bool forwards) {
      return forwards ? at.log_x < std::log(last_x) : at.log_x > std::log(x_first);
    };
    Edge edge{std::log(x_ref), 0, source.mean_anomaly, source.eccentricity};
    TabulatedOrbit orbit = march(edge, goes_on, [&](Edge& at, bool forwards) {
      return secular.solve(at, forwards ? width_at(at) : -width_at(at));
    });
    // By x = 1, only 1e-5 M is left.
    constexpr int last_panels = 4;
    const double width = -edge.log_x / last_panels;
    double rest = 0;
    for (int k = 0; k < last_panels; ++k) rest += secular.solve(edge, width).duration;
    orbit.track.shift_origin_to(rest);
    orbit.reference_time -= rest;
    return orbit;
  }

 private:
  struct Edge {
    double log_x, stretch, l, e;  ///< stretch is the change in ln(e/sqrt(1 - e^2)).
  };

  PaperSecular(const Source& source, const PaperRates<double>& rates)
      : source_(source), rates_(rates), scale_(stretched(source.eccentricity)) {}

  /// In ln x, so that the time left about halves: it goes as x^-4 early on, and as x^-10 at the end.
  static double width_at(const Edge& edge) { return 0.18 / (1 + 6 * std::exp(edge.log_x)); }

  /// Moves `edge` on by `width`, which is negative to go back.
  Panel solve(Edge& edge, double width) const {
    const bool forwards = width > 0;
    if (!forwards) require_bound(source_, edge.e);
    Panel panel{};
    Nodes& x = panel.values[secular::x];
    x = nodes_between(edge.log_x + std::min(width, 0.0), edge.log_x + std::max(width, 0.0));
    for (double& value : x) value = std::exp(value);
    Nodes time_slopes{};
    Nodes l_slopes{};
    const auto stretch_slopes = [&](Nodes stretch) {
      for (std::size_t i = 0; i < node_count; ++i) {
        const auto shape = shape_of_stretched(scale_ * std::exp(stretch[i]));
        const Rates<double> rates = shape.e < 1 ? rates_(x[i], shape.e) : Rates<double>{};
        if (!(rates.x_dot > 0)) break_down();
        panel.values[secular::e][i] = shape.e;
        time_slopes[i] = std::abs(width) / 2 * x[i] / rates.x_dot;
        l_slopes[i] = rates.l_dot * time_slopes[i];
        stretch[i] = rates.log_e_dot * time_slopes[i] * shape.inv_w * shape.inv_w;
      }
      return stretch;
    };
    const double radians = std::abs(width) / (6 * source_.binary.eta() * power<5>(std::sqrt(x[0])));
    Solution stretch{};
    if (!collocate(stretch_slopes, edge.stretch, forwards, -0.7 * std::abs(width),
                   stretch_tolerance(edge.e, radians), stretch))
      break_down();
    const Solution time = integrate_panel(time_slopes, 0, true);
    const Solution l = integrate_panel(l_slopes, edge.l, forwards);
    panel.values[secular::l] = l.values;
    panel.time = time.values;
    panel.duration = time.far_edge;
    edge = {edge.log_x + width, stretch.far_edge, l.far_edge,
            panel.values[secular::e][forwards ? node_count - 1 : 0]};
    return panel;
  }

  [[noreturn]] void break_down() const {
    throw_too_eccentric(source_, "is too eccentric near the merger for the post-Newtonian rates");
  }

  const Source& source_;
  const PaperRates<double>& rates_;
  double scale_;
};

}  // namespace periastron::detail
