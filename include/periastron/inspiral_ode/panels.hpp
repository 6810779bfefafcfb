// Solves panels both ways from a reference, in some other variable, and turns them into functions of time.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include <periastron/numerics/track.hpp>

namespace periastron::detail {

inline constexpr std::size_t panel_channels = 6;

struct Panel {
  std::array<Nodes, panel_channels> values;
  Nodes time;  ///< Since the panel's start.
  double duration;
};

/// The panel's values at Chebyshev nodes in time, which Newton's method finds.
inline std::array<Nodes, panel_channels> resample_in_time(const Panel& panel) {
  const Nodes time = power_series(panel.time);
  const auto time_slope = derivative(time);
  const Nodes wanted = nodes_between(0, panel.duration);
  std::array<Nodes, panel_channels> series = panel.values;
  to_power_series(series.data(), series.size());
  std::array<Nodes, panel_channels> values;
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
      for (std::size_t c = 0; c < panel_channels; ++c) polynomial(local, series[c]).store(&values[c][i]);
    }
  });
  return values;
}

struct TabulatedOrbit {
  Track track;
  double reference_time;
};

/// Goes back from `edge` and then forwards, each way while `goes_on(edge, forwards)`, and leaves `edge` at
/// the latest. `solve(edge, forwards)` returns the next panel and moves the edge across it.
/// Time is 0 at the end of the last panel, since precision matters most near the merger.
template <class Edge, class GoesOn, class Solve>
TabulatedOrbit march(Edge& edge, const GoesOn& goes_on, const Solve& solve) {
  constexpr std::size_t usual_panels = 16;
  std::vector<Panel> panels;
  panels.reserve(usual_panels);
  for (Edge back = edge; goes_on(back, false);) panels.push_back(solve(back, false));
  std::reverse(panels.begin(), panels.end());
  const std::size_t earlier = panels.size();
  while (goes_on(edge, true)) panels.push_back(solve(edge, true));

  std::vector<double> edges(panels.size() + 1);
  for (std::size_t k = panels.size(); k-- > 0;) edges[k] = edges[k + 1] - panels[k].duration;
  TabulatedOrbit orbit{Track(panel_channels, edges[0], panels.size()), edges[earlier]};
  for (std::size_t k = 0; k < panels.size(); ++k)
    orbit.track.append(edges[k + 1], resample_in_time(panels[k]));
  return orbit;
}

}  // namespace periastron::detail
