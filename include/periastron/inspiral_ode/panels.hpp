// Solves panels both ways from a reference, in some other variable, and turns them into functions of time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <periastron/inspiral_ode/collocation.hpp>
#include <periastron/numerics/track.hpp>

namespace periastron::detail {

template <class Record>
struct Panel {
  AtNodes<Record> values;
  Solution<double> time;  ///< Since the panel's earlier edge.
};

/// Where in a panel, from -1 to 1, the Chebyshev nodes in time lie.
inline Nodes nodes_in_time(const Solution<double>& time) {
  const Nodes series = power_series(time.values);
  const auto slope = derivative(series);
  return at_nodes(
      [&](const auto& guess, const auto& wanted) PERIASTRON_INLINE_LAMBDA {
        auto local = guess;
        constexpr int iteration_limit = 20;
        constexpr double last_step = 3e-8;  // Newton's method squares it
        for (int iteration = 0; iteration < iteration_limit; ++iteration) {
          const auto step = (polynomial(local, series) - wanted) / polynomial(local, slope);
          local = local - step;
          if (all(abs(step) < last_step)) return local;
        }
        throw_unconverged("the orbit's clock");
      },
      unit_nodes, nodes_between(0, time.at_end));
}

template <class Record>
AtNodes<Record> values_in_time(const Panel<Record>& panel) {
  constexpr std::size_t count = field_count<double, Record>;
  AtNodes<Record> series = panel.values;
  to_power_series(&field<Nodes>(series, 0), count);
  const Nodes local = nodes_in_time(panel.time);
  AtNodes<Record> values;
  evaluate_series({-1, 1}, &field<Nodes>(series, 0), count, local, local[0], local.back(),
                  &field<Nodes>(values, 0));
  return values;
}

template <class Record>
struct Evolution {
  Track<Record> track;
  double reference_time;
};

/// Panels as they are solved: from a reference forwards, and then from it backwards.
template <class Record>
class Panels {
 public:
  void add(const Panel<Record>& panel, bool forwards) {
    constexpr std::size_t usual_count = 16;
    panels_.reserve(usual_count);
    panels_.push_back(panel);
    if (forwards) ++later_;
  }

  [[nodiscard]] std::size_t size() const { return panels_.size(); }

  /// Time is 0 at the end of the last panel, since precision matters most near the merger.
  [[nodiscard]] Evolution<Record> in_time() const {
    const std::size_t earlier = size() - later_;
    const auto in_order = [&](std::size_t k) -> const Panel<Record>& {
      return panels_[k < earlier ? size() - 1 - k : k - earlier];
    };
    std::vector<double> edges(size() + 1);
    for (std::size_t k = size(); k-- > 0;) edges[k] = edges[k + 1] - in_order(k).time.at_end;
    Evolution<Record> evolution{Track<Record>(edges[0], size()), edges[earlier]};
    for (std::size_t k = 0; k < size(); ++k)
      evolution.track.append(edges[k + 1], values_in_time(in_order(k)));
    return evolution;
  }

 private:
  std::vector<Panel<Record>> panels_;
  std::size_t later_ = 0;
};

/// Goes from `reference` forwards and then back, each way while `goes_on(edge, forwards)`.
/// `solve(edge, forwards)` returns the next Panel<Record> and moves the edge across it.
template <class Record, class Edge, class GoesOn, class Solve>
Evolution<Record> march(const Edge& reference, const GoesOn& goes_on, const Solve& solve) {
  Panels<Record> panels;
  for (const bool forwards : {true, false}) {
    for (Edge edge = reference; goes_on(edge, forwards);) panels.add(solve(edge, forwards), forwards);
  }
  return panels.in_time();
}

}  // namespace periastron::detail
