// Windows that fade a signal in.
#pragma once

#include <algorithm>
#include <cstddef>

#include <periastron/numerics/kaiser.hpp>
#include <periastron/sampling/sampler.hpp>

namespace periastron::detail {

/// 0 up to `begin`, and 1 from `end` on.
struct Rise {
  double begin, end;

  /// Half a Hann window. If the rise takes no time, it is 1.
  [[nodiscard]] Nodes hann(const Nodes& times) const {
    if (times.front() >= end || begin == end) return counting(1, 0);
    return at_nodes([](const auto& x)
                        PERIASTRON_INLINE_LAMBDA { return 0.5 + 0.5 * sin_cos(pi / 2 * x).sin; },
                    local(times));
  }

  /// The integral of Kaiser's window. It widens a signal's band by smooth_spread/(end - begin) cycles, to
  /// 1e-7.
  [[nodiscard]] Nodes smooth(const Nodes& times) const {
    if (times.front() >= end || times.back() <= begin) return counting(times.front() >= end ? 1 : 0, 0);
    static constexpr auto series = kaiser_step_series<22>(pi * smooth_spread);
    return at_nodes([](const auto& x)
                        PERIASTRON_INLINE_LAMBDA { return 0.5 + x * polynomial(x * x, series); },
                    local(times));
  }

  static constexpr double smooth_spread = 4.3;

 private:
  /// From -1 to 1.
  [[nodiscard]] Nodes local(const Nodes& times) const {
    Nodes x = times;
    const double scale = 2 / (end - begin);
    for (double& t : x) t = std::clamp((t - begin) * scale - 1, -1.0, 1.0);
    return x;
  }
};

/// Multiplies by half a Hann window.
inline void taper(const Destination& series, const SampleGrid& grid, const Rise& rise) {
  for (std::size_t first = 0; first < grid.size && grid.time(first) < rise.end; first += node_count) {
    const Nodes window = rise.hann(grid.times(first, grid.size));
    for (std::size_t i = first; i < std::min(grid.size, first + node_count); ++i) {
      series.re[i * series.stride] *= window[i - first];
      series.im[i * series.stride] *= window[i - first];
    }
  }
}

}  // namespace periastron::detail
