// Integrates an ordinary differential equation over one panel of Chebyshev nodes, by Picard iteration. Where
// the variables feed back on their rates only weakly, a few vectorised passes do the work of hundreds of
// Runge-Kutta stages. The variables are any record; see numerics/nodes.hpp.
#pragma once

#include <cmath>
#include <cstddef>

#include <periastron/errors.hpp>
#include <periastron/numerics/chebyshev.hpp>

namespace periastron::detail {

/// The values of the independent variable that a panel covers; it is crossed from `from` to `to`.
struct Crossing {
  double from, to;

  [[nodiscard]] bool forwards() const { return to > from; }
  [[nodiscard]] double half_width() const { return std::abs(to - from) / 2; }
  /// They rise, whichever way the panel is crossed.
  [[nodiscard]] Nodes nodes() const { return forwards() ? nodes_between(from, to) : nodes_between(to, from); }
  /// The node next to `to`.
  [[nodiscard]] std::size_t last_node() const { return forwards() ? node_count - 1 : 0; }

  [[nodiscard]] Nodes slope_of(const Nodes& values) const {
    Nodes slopes = detail::apply(values_to_slope, values);
    for (double& slope : slopes) slope *= 1 / half_width();
    return slopes;
  }
};

template <class Record>
struct Solution {
  AtNodes<Record> values;
  Record at_end;
};

/// The integral of known slopes, which is `at_start` at crossing.from.
template <class Record>
Solution<Record> integrate(const AtNodes<Record>& slopes, const Crossing& crossing, const Record& at_start) {
  constexpr std::size_t count = field_count<double, Record>;
  Solution<Record> solution{slopes, at_start};
  apply_to_each(values_to_integral, &field<Nodes>(solution.values, 0), count);
  const double scale = crossing.half_width();
  for (std::size_t k = 0; k < count; ++k) {
    const double change = scale * area(field<Nodes>(slopes, k));
    field<double>(solution.at_end, k) += crossing.forwards() ? change : -change;
    const double lowest = field<double>(crossing.forwards() ? at_start : solution.at_end, k);
    for (double& value : field<Nodes>(solution.values, k)) value = lowest + scale * value;
  }
  return solution;
}

/// Solves y' = slopes(y), from a guess at a typical slope. `slopes` takes and returns the record at every
/// node, and is last called within `tolerance` of the solution.
template <class Record, class Slopes>
Solution<Record> collocate(const Slopes& slopes, const Crossing& crossing, const Record& at_start,
                           const Record& typical_slope, double tolerance) {
  constexpr std::size_t count = field_count<double, Record>;
  constexpr int iteration_limit = 40;
  constexpr double diverged = 100 * count;
  const Nodes nodes = crossing.nodes();
  AtNodes<Record> guess;
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t i = 0; i < node_count; ++i) {
      field<Nodes>(guess, k)[i] =
          field<double>(at_start, k) + field<double>(typical_slope, k) * (nodes[i] - crossing.from);
    }
  }
  double change = 0;
  for (int iteration = 0; iteration < iteration_limit && change < diverged; ++iteration) {
    const Solution<Record> next = integrate(slopes(guess), crossing, at_start);
    change = 0;
    for (std::size_t k = 0; k < count; ++k)
      change += distance(field<Nodes>(next.values, k), field<Nodes>(guess, k));
    if (change <= tolerance * node_count) return next;
    guess = next.values;
  }
  throw_unconverged("the integration of the post-Newtonian rates");
}

}  // namespace periastron::detail
