// What a model gives the sampler: its modes at any time, in units G = c = M = 1, with the peak at t = 0.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/numerics/chebyshev.hpp>
#include <periastron/numerics/complex.hpp>
#include <periastron/params.hpp>

namespace periastron::detail {

/// Every mode that any model has. Internally a mode is its index here; (2,2) comes first.
inline constexpr std::array<Mode, 7> known_modes{{{2, 2}, {2, 1}, {3, 3}, {3, 2}, {4, 4}, {4, 3}, {5, 5}}};
inline constexpr std::size_t mode_count = known_modes.size();

struct ComplexNodes {
  Nodes re, im;

  template <class L>
  [[nodiscard]] PERIASTRON_INLINE Complex<L> load(std::size_t i) const {
    return {L::load(&re[i]), L::load(&im[i])};
  }
  template <class L>
  PERIASTRON_INLINE void store(std::size_t i, const Complex<L>& z) {
    z.re.store(&re[i]);
    z.im.store(&im[i]);
  }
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
/// times beside each periastron. These must stay outside an ellipse whose foci are the interval's ends,
/// and whose major axis is `ellipse` times as long.
inline double anomaly_span(double e, double l, double ellipse) {
  const double w = std::sqrt(1 - e * e);
  const double height = std::log((1 + w) / std::max(e, 1e-9)) - w;
  const double since = l - 2 * pi * std::floor(l / (2 * pi));
  const auto reach = [&](double ahead) {
    return ellipse * std::sqrt(ahead * ahead + height * height) - ahead;
  };
  return 2 * std::min({reach(-since), reach(2 * pi - since), reach(4 * pi - since)}) /
         (ellipse * ellipse - 1);
}

/// The time that one segment can cover, given the (2,2) frequency. The constants only affect speed.
inline double orbit_span(double e, double l, double l_rate, double omega22) {
  const double by_orbit = std::abs(l_rate) / anomaly_span(e, l, 1.3);
  const double by_carrier = omega22 / 18;
  return 1 / std::sqrt(by_orbit * by_orbit + by_carrier * by_carrier);
}

}  // namespace periastron::detail
