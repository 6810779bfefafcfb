// Fades in the start of a series.
#pragma once

#include <cmath>
#include <cstddef>

#include <periastron/sampling/sampler.hpp>

namespace periastron::detail {

/// Multiplies by half a Hann window that rises from 0 at `begin` to 1 at `end`.
inline void taper(const Destination& series, const SampleGrid& grid, double begin, double end) {
  for (std::size_t first = 0; first < grid.size && grid.time(first) < end; first += node_count) {
    Nodes window;
    for (std::size_t i = 0; i < node_count; ++i) {
      window[i] = pi / 2 * std::min(1.0, (grid.time(first + i) - begin) / (end - begin));
    }
    window = at_nodes(
        [](const auto& angle) PERIASTRON_INLINE_LAMBDA { return 1 - power<2>(sin_cos(angle).cos); }, window);
    for (std::size_t i = first; i < std::min(grid.size, first + node_count); ++i) {
      series.re[i * series.stride] *= window[i - first];
      series.im[i * series.stride] *= window[i - first];
    }
  }
}

}  // namespace periastron::detail
