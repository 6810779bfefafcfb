// Turns a signal into samples. The physics is evaluated at sixteen Chebyshev nodes a segment, and the
// samples between them come from the interpolating polynomial. docs/performance.md has the reasons.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <periastron/numerics/complex.hpp>
#include <periastron/sampling/signal.hpp>

namespace periastron::detail {

/// Sample i is at (first + i) step.
struct SampleGrid {
  std::int64_t first;
  std::size_t size;
  double step;

  [[nodiscard]] double time(std::size_t i) const { return static_cast<double>(first + static_cast<std::int64_t>(i)) * step; }
};

/// What one mode adds to a channel: of_re Re h + of_im Im h.
struct Weight {
  std::size_t mode;
  Complex<double> of_re, of_im;
};

/// Where a complex series goes: two arrays, or with a stride of 2 one array of std::complex.
struct Destination {
  double* re = nullptr;
  double* im = nullptr;
  std::size_t stride = 1;
};

/// One complex output. Without a destination it only takes part in choosing the segments.
struct Channel {
  std::vector<Weight> weights;
  Destination to;
};

template <class L>
PERIASTRON_INLINE ComplexNodes combine_modes(const Channel& channel, const ModeNodes& modes) {
  ComplexNodes out;
  for (std::size_t i = 0; i < node_count; i += L::size) {
    Complex<L> sum{0, 0};
    for (const Weight& weight : channel.weights) {
      const L re = L::load(&modes[weight.mode].re[i]);
      const L im = L::load(&modes[weight.mode].im[i]);
      sum.re = mul_add(re, weight.of_re.re, mul_add(im, weight.of_im.re, sum.re));
      sum.im = mul_add(re, weight.of_re.im, mul_add(im, weight.of_im.im, sum.im));
    }
    sum.re.store(&out.re[i]);
    sum.im.store(&out.im[i]);
  }
  return out;
}

/// The last Chebyshev coefficients, over what keeps the error under 1e-6 of the amplitude.
PERIASTRON_INLINE double error_ratio(const ComplexNodes& values, const ComplexNodes& chebyshev) {
  constexpr double tolerance = 1e-6;
  const auto size = [](const ComplexNodes& z, std::size_t i) { return std::abs(z.re[i]) + std::abs(z.im[i]); };
  const auto largest = [&](std::size_t i, std::size_t j, std::size_t k) {
    return std::max({size(values, i), size(values, j), size(values, k)});
  };
  // The weaker end sets the scale; three nodes each, since an edge-on signal passes through zero.
  const double amplitude = std::min(largest(0, 3, 5), largest(10, 12, 15));
  const double tail = size(chebyshev, node_count - 2) + size(chebyshev, node_count - 1);
  return tail == 0 ? 0 : tail / (tolerance * amplitude);
}

template <class L>
PERIASTRON_INLINE void store_samples(const Destination& to, std::size_t at, const L& re, const L& im) {
  if (to.stride == 1) {
    re.store(to.re + at);
    im.store(to.im + at);
    return;
  }
  std::array<double, 2 * L::size> parts;
  re.store(parts.data());
  im.store(parts.data() + L::size);
  for (std::size_t i = 0; i < L::size; ++i) {
    to.re[2 * (at + i)] = parts[i];
    to.im[2 * (at + i)] = parts[L::size + i];
  }
}

/// Writes `count` samples of a power series, from -1 to 1. Mirror samples share its even and odd parts,
/// which halves the work.
template <class L>
PERIASTRON_INLINE void fill_segment(const ComplexNodes series, const Destination to, std::size_t begin, std::size_t count) {
  constexpr std::array<double, 8> lane_numbers{0, 1, 2, 3, 4, 5, 6, 7};
  const double step = 2 / static_cast<double>(count - 1);
  const L first = mul_add(L::load(lane_numbers.data()), step, -1);
  for (std::size_t i = 0; 2 * i < count; i += L::size) {
    const L x = first + static_cast<double>(static_cast<std::int64_t>(i)) * step;
    const L x2 = x * x;
    const Complex<L> even{strided_polynomial<0, 2>(x2, series.re), strided_polynomial<0, 2>(x2, series.im)};
    const Complex<L> odd{strided_polynomial<1, 2>(x2, series.re), strided_polynomial<1, 2>(x2, series.im)};
    store_samples(to, begin + i, mul_add(x, odd.re, even.re), mul_add(x, odd.im, even.im));
    store_samples(to, begin + count - i - L::size, mul_add(-x, odd.re, even.re).reversed(),
                  mul_add(-x, odd.im, even.im).reversed());
  }
}

class Sampler {
 public:
  Sampler(const Signal& signal, const std::vector<Channel>& channels, const SampleGrid& grid)
      : signal_(signal), channels_(channels), grid_(grid), chebyshev_(channels.size()) {
    for (const Channel& channel : channels) {
      for (const Weight& weight : channel.weights) modes_used_ = std::max(modes_used_, weight.mode + 1);
    }
  }

  /// Each pass either writes samples or shortens the segment, which ends in direct evaluation.
  void run() {
    for (std::size_t begin = 0; begin < grid_.size;) {
      const Span span = signal_.span_from(grid_.time(begin));
      const std::size_t available = samples_before(span.limit, begin);
      // Even shares of what is left of the piece, so that no sliver remains.
      const double wanted = std::max(1.0, boldness_ * span.length / grid_.step);
      const double shares = std::max(1.0, std::ceil(static_cast<double>(available) / wanted));
      const auto count = static_cast<std::size_t>(std::ceil(static_cast<double>(available) / shares));
      if (count <= node_count) {
        begin += evaluate_directly(begin, std::min(available, node_count));
        boldness_ = std::max(boldness_, std::min(1.0, boldness_ * 1.05));
        continue;
      }
      const double ratio = interpolate(begin, count);
      const double used = std::min(1.0, static_cast<double>(count) / wanted);
      if (ratio <= 1) {
        begin += count;
        if (ratio < 0.2 && used > 0.9) boldness_ = std::min(1.5, boldness_ * 1.01);
      } else {
        boldness_ *= used * (ratio < 10 ? 0.88 : 0.7);
      }
    }
  }

 private:
  /// At least one: the sample at `begin` is in the piece that ends at `limit`.
  [[nodiscard]] std::size_t samples_before(double limit, std::size_t begin) const {
    const auto left = static_cast<double>(grid_.size - begin);
    const double count = std::ceil((limit - grid_.time(begin)) / grid_.step);
    return static_cast<std::size_t>(std::max(1.0, std::min(left, count)));
  }

  std::size_t evaluate_directly(std::size_t begin, std::size_t count) {
    Nodes times;
    for (std::size_t i = 0; i < node_count; ++i) times[i] = grid_.time(begin + std::min(i, count - 1));
    signal_.evaluate(times, modes_used_, modes_);
    vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      for (const Channel& channel : channels_) {
        if (channel.to.re == nullptr) continue;
        const ComplexNodes values = combine_modes<typename decltype(tag)::Type>(channel, modes_);
        for (std::size_t i = 0; i < count; ++i) {
          channel.to.re[(begin + i) * channel.to.stride] = values.re[i];
          channel.to.im[(begin + i) * channel.to.stride] = values.im[i];
        }
      }
    });
    return count;
  }

  /// Returns the error over the tolerance, and writes the samples if that is at most 1.
  double interpolate(std::size_t begin, std::size_t count) {
    signal_.evaluate(nodes_between(grid_.time(begin), grid_.time(begin + count - 1)), modes_used_, modes_);
    return vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      using L = typename decltype(tag)::Type;
      double worst = 0;
      for (std::size_t c = 0; c < channels_.size(); ++c) {
        const ComplexNodes values = combine_modes<L>(channels_[c], modes_);
        chebyshev_[c] = {apply_with<L>(values_to_chebyshev, values.re), apply_with<L>(values_to_chebyshev, values.im)};
        const double ratio = error_ratio(values, chebyshev_[c]);
        if (!(ratio <= 1)) return ratio;
        worst = std::max(worst, ratio);
      }
      for (std::size_t c = 0; c < channels_.size(); ++c) {
        if (channels_[c].to.re == nullptr) continue;
        fill_segment<L>({apply_with<L>(chebyshev_to_powers, chebyshev_[c].re),
                         apply_with<L>(chebyshev_to_powers, chebyshev_[c].im)},
                        channels_[c].to, begin, count);
      }
      return worst;
    });
  }

  const Signal& signal_;
  const std::vector<Channel>& channels_;
  SampleGrid grid_;
  std::size_t modes_used_ = 1;
  double boldness_ = 1;  ///< Scales the signal's guess of a segment's length, by how earlier ones fared.
  ModeNodes modes_{};
  std::vector<ComplexNodes> chebyshev_;
};

inline void sample(const Signal& signal, const std::vector<Channel>& channels, const SampleGrid& grid) {
  Sampler(signal, channels, grid).run();
}

}  // namespace periastron::detail
