// Picard iteration on one panel of Chebyshev nodes. Where only one variable feeds back on the rates,
// and weakly, this needs a few vectorised passes in place of hundreds of Runge-Kutta stages.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <periastron/numerics/chebyshev.hpp>

namespace periastron::detail {

/// A variable over one panel.
struct Solution {
  Nodes values;
  double far_edge;  ///< Its value at the edge opposite the one where it was given.
};

/// Integrates slopes by the panel's coordinate, from `edge` at -1 if `forwards` and at +1 if not.
inline Solution integrate_panel(const Nodes& slopes, double edge, bool forwards) {
  const double change = area(slopes);
  const double at_start = forwards ? edge : edge - change;
  Solution solution{detail::apply(values_to_integral, slopes), forwards ? edge + change : at_start};
  for (double& value : solution.values) value += at_start;
  return solution;
}

/// How well ln e must be known over a panel that sweeps so many radians. An error in it moves the phase
/// by about 10 e^2 of them.
inline double stretch_tolerance(double e, double radians) {
  return std::clamp(5e-8 / (std::min(1.0, 10 * e * e) * radians + 1e-300), 1e-14, 1e-7);
}

/// Solves z' = slopes(z), where `slopes` maps Nodes to Nodes and is last called within `tolerance` of the
/// solution. `guess` is a typical slope. Returns false if the iteration does not settle.
template <class Slopes>
bool collocate(const Slopes& slopes, double edge, bool forwards, double guess, double tolerance,
               Solution& z) {
  constexpr int iteration_limit = 40;
  for (std::size_t i = 0; i < node_count; ++i)
    z.values[i] = edge + guess * (unit_nodes[i] + (forwards ? 1 : -1));
  for (int iteration = 0; iteration < iteration_limit; ++iteration) {
    const Solution next = integrate_panel(slopes(z.values), edge, forwards);
    double change = 0;
    for (std::size_t i = 0; i < node_count; ++i) change += std::abs(next.values[i] - z.values[i]);
    z = next;
    if (change <= tolerance * node_count) return true;
    if (!(change < 100)) return false;
  }
  return false;
}

}  // namespace periastron::detail
