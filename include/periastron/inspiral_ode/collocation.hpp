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

/// Replaces `values` by the integral of the slopes, which is `at_start` at crossing.from. Returns the sum of
/// the changes' sizes.
template <class Record>
double integrate_into(AtNodes<Record>& values, const AtNodes<Record>& slopes, const Crossing& crossing,
                      const Record& at_start) {
  return replace_by_map(crossing.forwards() ? values_to_integral : values_to_integral_from_top,
                        crossing.half_width(), &field<Nodes>(slopes, 0), &field<double>(at_start, 0),
                        field_count<double, Record>, &field<Nodes>(values, 0));
}

/// The same integral at crossing.to.
template <class Record>
Record integral_at_end(const AtNodes<Record>& slopes, const Crossing& crossing, const Record& at_start) {
  Record at_end = at_start;
  for (std::size_t k = 0; k < field_count<double, Record>; ++k)
    field<double>(at_end, k) += (crossing.to - crossing.from) / 2 * area(field<Nodes>(slopes, k));
  return at_end;
}

/// The integral of known slopes, which is `at_start` at crossing.from.
template <class Record>
Solution<Record> integrate(const AtNodes<Record>& slopes, const Crossing& crossing, const Record& at_start) {
  Solution<Record> solution{slopes, integral_at_end(slopes, crossing, at_start)};
  integrate_into(solution.values, slopes, crossing, at_start);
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
  Solution<Record> solution;
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t i = 0; i < node_count; ++i) {
      field<Nodes>(solution.values, k)[i] =
          field<double>(at_start, k) + field<double>(typical_slope, k) * (nodes[i] - crossing.from);
    }
  }
  double change = 0;
  for (int iteration = 0; iteration < iteration_limit && change < diverged; ++iteration) {
    const AtNodes<Record>& latest = slopes(solution.values);
    change = integrate_into(solution.values, latest, crossing, at_start);
    if (change <= tolerance * node_count) {
      solution.at_end = integral_at_end(latest, crossing, at_start);
      return solution;
    }
  }
  throw_unconverged("the integration of the post-Newtonian rates");
}

}  // namespace periastron::detail
