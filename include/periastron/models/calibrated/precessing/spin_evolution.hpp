// Carries the spins and the orbit's frame across the clock's panels.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <periastron/inspiral_ode/panels.hpp>
#include <periastron/models/calibrated/precessing/spin_equations.hpp>
#include <periastron/models/precessing_radiation.hpp>

namespace periastron::detail {

/// Where the spins have got to.
struct SpinEdge {
  Attitude<double> attitude;
  SpinPair<double> slopes;
};

class SpinIntegrator {
 public:
  SpinIntegrator(const Binary<double>& backbone, const Plunge& plunge, const SpinClockConstants& fit)
      : equations_(backbone, plunge, fit) {}

  /// Narrows a panel that begins at lambda, so that no spin turns much over `panel_turn` in it.
  static double narrowed(double width, double lambda, double omega22, double e) {
    constexpr double panel_turn = 3;  // radians; over more, the iteration strays far before it converges
    constexpr double fastest_rate = 1.5;  // over x^2.5: that of a light body's spin
    const double rate = fastest_rate * std::pow(omega22 / 2, 5.0 / 3) / (1 - e * e);
    const double dt_dlambda = clock_scale * std::cosh(lambda) * std::pow(1 - e * e, 3.5) / (1 + 3 * e * e);
    return width / std::sqrt(std::sqrt(1 + power<4>(width * rate * dt_dlambda / panel_turn)));
  }

  /// Moves the edge's spins across a panel, and corrects the clock's slopes for them.
  void cross(SpinEdge& edge, const Crossing& crossing, const Background<Nodes>& background,
                        ClockSlopes<Nodes>& clock) {
    const SpinBackground<Nodes> fixed =
        at_nodes([&](const auto& b, const auto& aligned)
                     PERIASTRON_INLINE_LAMBDA { return equations_.background(b, aligned); },
                 background, clock);
    const auto spin_slopes = [&](const SpinPair<Nodes>& spins) -> const SpinPair<Nodes>& {
      slopes_ = at_nodes([&](const auto& b, const auto& chi)
                             PERIASTRON_INLINE_LAMBDA { return equations_.slopes(b, chi); },
                         fixed, spins);
      return slopes_.turning.spins;
    };
    SpinPair<double>& spins = edge.attitude.spins;
    const auto solution = collocate(spin_slopes, crossing, spins, edge.slopes, tolerance(spins));
    spins = solution.at_end;
    edge.slopes = at_node(slopes_.turning.spins, crossing.last_node());
    clock = at_nodes_without_dispatch(
        [&](const auto& b, const auto& aligned, const auto& v, const auto& chi, const auto& slowing)
            PERIASTRON_INLINE_LAMBDA { return equations_.corrected(b, aligned, v, chi, slowing); },
        background, clock, fixed.v, solution.values, slopes_.slowing);
    spins_ = solution.values;
  }

  /// Moves the edge's frame across the panel that the spins have just crossed, and keeps both.
  void keep(SpinEdge& edge, const Crossing& crossing, const Solution<double>& time) {
    const auto frame_slopes = [&](const Spinor<Nodes>& frame) {
      return at_nodes([](const auto& u, const auto& w) PERIASTRON_INLINE_LAMBDA { return rate_of_change(u, w); },
                      frame, slopes_.turning.frame);
    };
    const auto solution = collocate(frame_slopes, crossing, edge.attitude.frame, {}, relative_tolerance);
    edge.attitude.frame = solution.at_end;
    panels_.add({{solution.values, spins_}, time}, crossing.forwards());
  }

  /// All that was kept, on the clock's own time.
  [[nodiscard]] Track<Attitude<double>> track() const { return panels_.in_time().track; }

 private:
  /// The last iteration gains about a digit more.
  static constexpr double relative_tolerance = 3e-8;

  /// Small in-plane spins are followed as closely as large ones, down to the rounding of the z parts.
  static double tolerance(const SpinPair<double>& spins) {
    constexpr double rounding = 1e-15;
    const double across = std::sqrt(squared_size(in_plane(spins.first)) + squared_size(in_plane(spins.second)));
    return std::max(rounding, relative_tolerance * across);
  }

  SpinEquations equations_;
  SpinPair<Nodes> spins_{};  ///< Over the last panel.
  SpinSlopes<Nodes> slopes_{};
  Panels<Attitude<double>> panels_;
};

}  // namespace periastron::detail
