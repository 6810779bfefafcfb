// What a model gives the sampler: its modes at any time, in units G = c = M = 1, with the peak at t = 0.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/numerics/chebyshev.hpp>
#include <periastron/params.hpp>

namespace periastron::detail {

/// Every mode that any model has. Internally a mode is its index here; (2,2) comes first.
inline constexpr std::array<Mode, 7> known_modes{{{2, 2}, {2, 1}, {3, 3}, {3, 2}, {4, 4}, {4, 3}, {5, 5}}};
inline constexpr std::size_t mode_count = known_modes.size();

struct ComplexNodes {
  Nodes re, im;
};

/// r h_lm/M with LAL's sign, the heavier body being body 1.
using ModeNodes = std::array<ComplexNodes, mode_count>;

/// A stretch of the signal from some time on.
struct Span {
  double length;  ///< A guess at how much one polynomial can follow.
  double limit;   ///< Where the current piece of the signal ends.
};

class Signal {
 public:
  Signal() = default;
  Signal(const Signal&) = delete;
  Signal(Signal&&) = delete;
  Signal& operator=(const Signal&) = delete;
  Signal& operator=(Signal&&) = delete;
  virtual ~Signal() = default;

  [[nodiscard]] virtual Span span_from(double t) const = 0;

  /// Fills at least the first `modes` entries. The times do not fall, and lie before the first one's limit.
  virtual void evaluate(const Nodes& times, std::size_t modes, ModeNodes& out) const = 0;
};

/// The mean anomaly that one polynomial can cover from l on. An eccentric orbit is singular at complex
/// times beside each periastron, and these must stay outside an ellipse about the interval.
inline double anomaly_span(double e, double l) {
  constexpr double ellipse = 1.5;  // major axis over the interval
  const double w = std::sqrt(1 - e * e);
  const double height = std::log((1 + w) / std::max(e, 1e-9)) - w;
  const double since = l - 2 * pi * std::floor(l / (2 * pi));
  const auto reach = [&](double ahead) {
    return 2 * (ellipse * std::sqrt(ahead * ahead + height * height) - ahead) / (ellipse * ellipse - 1);
  };
  return std::min(reach(-since), reach(2 * pi - since));
}

/// The time that one polynomial can cover, for a carrier of the given angular frequency.
inline double orbit_span(double e, double l, double l_rate, double carrier) {
  constexpr double radians = 13;
  const double by_orbit = std::abs(l_rate) / anomaly_span(e, l);
  const double by_carrier = carrier / radians;
  return 1 / std::sqrt(by_orbit * by_orbit + by_carrier * by_carrier + by_orbit * by_carrier);
}

}  // namespace periastron::detail
