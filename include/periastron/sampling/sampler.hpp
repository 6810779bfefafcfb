// Turns a signal into samples. The physics is evaluated at 32 Chebyshev nodes a segment, and the samples
// between them come from the interpolating polynomial. docs/performance.md has the reasons.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <periastron/errors.hpp>
#include <periastron/sampling/segment.hpp>

namespace periastron::detail {

/// Sample i is at (first + i) step.
struct SampleGrid {
  std::int64_t first;
  std::size_t size;
  double step;

  [[nodiscard]] double time(std::size_t i) const {
    return static_cast<double>(first + static_cast<std::int64_t>(i)) * step;
  }

  /// Of the samples from `begin` on; the last before `end` repeats to fill the nodes.
  [[nodiscard]] Nodes times(std::size_t begin, std::size_t end) const {
    Nodes nodes = counting(static_cast<double>(first + static_cast<std::int64_t>(begin)), 1);
    for (double& number : nodes) number *= step;
    for (std::size_t i = end - begin; i < node_count; ++i) nodes[i] = nodes[i - 1];
    return nodes;
  }
};

/// The last guard against NaN.
inline void require_finite_values(const Nodes& times, const ComplexNodes& values) {
  if (std::isfinite(distance(values.re, values.im))) return;
  std::size_t i = 0;
  while (i + 1 < node_count && std::isfinite(values.re[i] - values.im[i])) ++i;
  throw_too_eccentric(format("leaves the model no finite value at t = %.9g M", times[i]).data());
}

class Sampler {
 public:
  /// One destination for each of the signal's functions. One that is null only has a say in the segments.
  Sampler(const Signal& signal, const std::vector<Destination>& destinations, const SampleGrid& grid)
      : signal_(signal),
        destinations_(destinations),
        grid_(grid),
        values_(2 * destinations.size()),
        segments_(destinations.size()) {}

  /// Each pass either writes samples or shortens the segment, which ends in direct evaluation.
  void run() {
    for (std::size_t begin = 0; begin < grid_.size;) {
      const Span span = signal_.span_from(grid_.time(begin));
      const std::size_t available = samples_before(span.limit, begin);
      // Even shares of what is left of the piece, so that no sliver remains.
      const double wanted = std::max(1.0, length_factor_ * span.length / grid_.step);
      const double shares = std::max(1.0, std::ceil(static_cast<double>(available) / wanted));
      const auto count = static_cast<std::size_t>(std::ceil(static_cast<double>(available) / shares));
      if (count <= segment_nodes) {
        const std::size_t direct = std::min(available, node_count);
        evaluate_directly(begin, direct);
        begin += direct;
        length_factor_ = std::max(length_factor_, std::min(1.0, length_factor_ * 1.05));
        continue;
      }
      const double ratio = interpolate(begin, count);
      const double used = std::min(1.0, static_cast<double>(count) / wanted);
      if (ratio <= 1) {
        begin += count;
        if (ratio < 0.1 && used > 0.9)
          length_factor_ = std::min(2.5, length_factor_ * (ratio < 1e-3 ? 1.02 : 1.005));
      } else {
        length_factor_ *= used * (ratio < 30 ? 0.9 : 0.7);
      }
    }
  }

 private:
  /// At least one: the sample at `begin` is in the piece that ends at `limit`.
  [[nodiscard]] std::size_t samples_before(double limit, std::size_t begin) const {
    const auto left = static_cast<double>(grid_.size - begin);
    const double count = std::ceil((limit - grid_.time(begin)) / grid_.step);
    auto before = static_cast<std::size_t>(std::max(1.0, std::min(left, count)));
    // Rounding may have let in a sample that lies on the limit.
    if (before > 1 && grid_.time(begin + before - 1) >= limit) --before;
    return before;
  }

  void evaluate_directly(std::size_t begin, std::size_t count) {
    const Nodes times = grid_.times(begin, begin + count);
    signal_.evaluate(times, values_.data());
    for (std::size_t c = 0; c < destinations_.size(); ++c) {
      const Destination& to = destinations_[c];
      // No polynomial passes for a NaN, so any that a model let slip would come this way.
      require_finite_values(times, values_[c]);
      for (std::size_t i = 0; i < count && to.re != nullptr; ++i) {
        to.re[(begin + i) * to.stride] = values_[c].re[i];
        to.im[(begin + i) * to.stride] = values_[c].im[i];
      }
    }
  }

  /// Returns the error over the tolerance, and writes the samples if that is at most 1.
  double interpolate(std::size_t begin, std::size_t count) {
    const double half_width = static_cast<double>(count - 1) * grid_.step / 2;
    const double centre = grid_.time(begin) + half_width;
    std::array<Nodes, 2> times;
    for (std::size_t i = 0; i < node_count; ++i) {
      times[0][node_count - 1 - i] = centre - half_width * positive_nodes[i];
      times[1][i] = centre + half_width * positive_nodes[i];
    }
    const std::size_t functions = destinations_.size();
    for (std::size_t half = 0; half < 2; ++half) signal_.evaluate(times[half], &values_[half * functions]);
    double worst = 0;
    for (std::size_t c = 0; c < functions; ++c) {
      const double ratio = segments_[c].fit(values_[c], values_[functions + c]);
      if (!(ratio <= 1)) return ratio;
      worst = std::max(worst, ratio);
    }
    for (std::size_t c = 0; c < functions; ++c) {
      if (destinations_[c].re != nullptr) segments_[c].fill(destinations_[c], begin, count);
    }
    return worst;
  }

  const Signal& signal_;
  const std::vector<Destination>& destinations_;
  SampleGrid grid_;
  double length_factor_ = 1;  ///< Scales the signal's guess of a segment's length, by how earlier ones fared.
  std::vector<ComplexNodes> values_;
  std::vector<Segment> segments_;
};

inline void sample(const Signal& signal, const std::vector<Destination>& destinations,
                   const SampleGrid& grid) {
  Sampler(signal, destinations, grid).run();
}

}  // namespace periastron::detail
