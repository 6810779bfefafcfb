// Turns a signal into samples. The physics is evaluated at 32 Chebyshev nodes a segment, and the samples
// between them come from the interpolating polynomial. docs/performance.md has the reasons.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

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
};

/// What one mode adds to a channel: of_re Re h + of_im Im h.
struct Weight {
  std::size_t mode;
  Complex<double> of_re, of_im;
};

/// One complex output. Without a destination it only takes part in choosing the segments.
struct Channel {
  std::vector<Weight> weights;
  Destination to;
};

inline ComplexNodes combine_modes(const Channel& channel, const ModeNodes& modes) {
  ComplexNodes out;
  vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
    using L = typename decltype(tag)::Type;
#pragma GCC unroll 1
    for (std::size_t i = 0; i < node_count; i += L::size) {
      Complex<L> sum{0, 0};
      for (const Weight& weight : channel.weights) {
        const Complex<L> h = modes[weight.mode].load<L>(i);
        sum = sum + Complex<L>{mul_add(h.re, weight.of_re.re, h.im * weight.of_im.re),
                               mul_add(h.re, weight.of_re.im, h.im * weight.of_im.im)};
      }
      out.store(i, sum);
    }
  });
  return out;
}

class Sampler {
 public:
  Sampler(const Signal& signal, const std::vector<Channel>& channels, const SampleGrid& grid)
      : signal_(signal), channels_(channels), grid_(grid), segments_(channels.size()) {
    for (const Channel& channel : channels) {
      for (const Weight& weight : channel.weights) modes_used_ = std::max(modes_used_, weight.mode + 1);
    }
  }

  /// Each pass either writes samples or shortens the segment, which ends in direct evaluation.
  [[nodiscard]] std::optional<double> run() {
    for (std::size_t begin = 0; begin < grid_.size;) {
      const Span span = signal_.span_from(grid_.time(begin));
      const std::size_t available = samples_before(span.limit, begin);
      // Even shares of what is left of the piece, so that no sliver remains.
      const double wanted = std::max(1.0, boldness_ * span.length / grid_.step);
      const double shares = std::max(1.0, std::ceil(static_cast<double>(available) / wanted));
      const auto count = static_cast<std::size_t>(std::ceil(static_cast<double>(available) / shares));
      if (count <= segment_nodes) {
        const std::size_t direct = std::min(available, node_count);
        // No polynomial passes for a NaN, so any that a model let slip would come this way.
        if (const auto gap = evaluate_directly(begin, direct)) return gap;
        begin += direct;
        boldness_ = std::max(boldness_, std::min(1.0, boldness_ * 1.05));
        continue;
      }
      const double ratio = interpolate(begin, count);
      const double used = std::min(1.0, static_cast<double>(count) / wanted);
      if (ratio <= 1) {
        begin += count;
        if (ratio < 0.1 && used > 0.9) boldness_ = std::min(2.5, boldness_ * (ratio < 1e-3 ? 1.02 : 1.005));
      } else {
        boldness_ *= used * (ratio < 30 ? 0.9 : 0.7);
      }
    }
    return std::nullopt;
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

  std::optional<double> evaluate_directly(std::size_t begin, std::size_t count) {
    Nodes times;
    for (std::size_t i = 0; i < node_count; ++i) times[i] = grid_.time(begin + std::min(i, count - 1));
    signal_.evaluate(times, modes_used_, halves_[0]);
    for (const Channel& channel : channels_) {
      if (channel.to.re == nullptr) continue;
      const ComplexNodes values = combine_modes(channel, halves_[0]);
      for (std::size_t i = 0; i < count; ++i) {
        if (!std::isfinite(values.re[i] + values.im[i])) return times[i];
        channel.to.re[(begin + i) * channel.to.stride] = values.re[i];
        channel.to.im[(begin + i) * channel.to.stride] = values.im[i];
      }
    }
    return std::nullopt;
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
    for (std::size_t half = 0; half < 2; ++half) signal_.evaluate(times[half], modes_used_, halves_[half]);
    double worst = 0;
    for (std::size_t c = 0; c < channels_.size(); ++c) {
      const double ratio =
          segments_[c].fit(combine_modes(channels_[c], halves_[0]), combine_modes(channels_[c], halves_[1]));
      if (!(ratio <= 1)) return ratio;
      worst = std::max(worst, ratio);
    }
    for (std::size_t c = 0; c < channels_.size(); ++c) {
      if (channels_[c].to.re != nullptr) segments_[c].fill(channels_[c].to, begin, count);
    }
    return worst;
  }

  const Signal& signal_;
  const std::vector<Channel>& channels_;
  SampleGrid grid_;
  std::size_t modes_used_ = 1;
  double boldness_ = 1;  ///< Scales the signal's guess of a segment's length, by how earlier ones fared.
  std::array<ModeNodes, 2> halves_{};
  std::vector<Segment> segments_;
};

/// Stops at a time when the signal has no finite value, if there is one, and returns that time.
[[nodiscard]] inline std::optional<double> sample(const Signal& signal, const std::vector<Channel>& channels,
                                                  const SampleGrid& grid) {
  return Sampler(signal, channels, grid).run();
}

}  // namespace periastron::detail
