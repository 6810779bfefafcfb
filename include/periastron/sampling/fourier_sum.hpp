// The Fourier sum of even samples at any frequencies: a non-uniform FFT of type 2, with Kaiser's window as
// its kernel. Jackson et al., IEEE Trans. Med. Imaging 10, 473 (1991).
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include <periastron/sampling/fourier.hpp>
#include <periastron/sampling/series.hpp>

namespace periastron::detail {

/// Frequencies that do not fall and are not negative, in cycles per unit of time: `unit` times either the
/// listed numbers, or 0, 1, 2...
struct Frequencies {
  const double* listed;
  std::size_t size;
  double unit;

  [[nodiscard]] double operator[](std::size_t i) const {
    return unit * (listed != nullptr ? listed[i] : static_cast<double>(static_cast<std::int64_t>(i)));
  }

  /// Sixteen from `first` on. Those past the last have no meaning.
  [[nodiscard]] Nodes from(std::size_t first) const {
    Nodes values = counting(static_cast<double>(first), 1);
    if (listed != nullptr) std::copy_n(listed + first, std::min(node_count, size - first), values.begin());
    for (double& value : values) value *= unit;
    return values;
  }

  /// How many lie below `limit`.
  [[nodiscard]] std::size_t count_below(double limit) const {
    std::size_t low = 0;
    for (std::size_t high = size; low < high;) {
      const std::size_t middle = low + (high - low) / 2;
      if ((*this)[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
};

/// Where the spectra of a function's real and imaginary parts are summed.
struct SpectrumTarget {
  Frequencies frequencies;
  std::complex<double>*of_re, *of_im;
  double scale;   ///< Multiplies them.
  double origin;  ///< The time to which the phases refer.
};

namespace kernel {

/// With twofold padding, these leave an error of 1e-7.
inline constexpr std::size_t taps = 8;
inline constexpr double beta = 2.3 * taps;

/// Between two bins of the padded transform, each tap's weight is a polynomial in a coordinate that runs from
/// -1 to 1. Entry [power][tap] holds the first half of the taps; the others mirror them.
inline constexpr auto series = [] {
  constexpr auto chebyshev = chebyshev_polynomials<taps>(0, 1);
  std::array<std::array<double, taps / 2>, taps> c{};
  for (std::size_t tap = 0; tap < taps / 2; ++tap) {
    for (std::size_t node = 0; node < taps; ++node) {
      const std::size_t angle = (2 * node + 1) * cosines.size() / (4 * taps);
      const double distance = (taps - 1 + cosines[angle]) / 2 - static_cast<double>(tap);
      const double weight = kaiser_window(beta, 2 * distance / taps) / taps;
      for (std::size_t degree = 0; degree < taps; ++degree) {
        const double share = weight * (degree == 0 ? 1 : 2) * cosines[degree * angle % cosines.size()];
        for (std::size_t power = 0; power < taps; ++power) c[power][tap] += share * chebyshev[degree][power];
      }
    }
  }
  return c;
}();

/// One over the kernel's transform, at a time that is the share `at` of the padded length.
template <class T>
PERIASTRON_INLINE T compensation(const T& at) {
  const T root = sqrt(beta * beta - power<2>(pi * taps * at));
  return (2.0 / taps) * root * exp(-root);
}

}  // namespace kernel

/// The sum over the samples from `begin` to `end` of one series.
class FourierSum {
 public:
  FourierSum(const Series& series, std::size_t begin, std::size_t end)
      : step_(series.grid.step),
        centre_(series.grid.time(begin + (end - begin) / 2)),
        transform_(transform_of(series, begin, end)) {}

  /// Adds it at the frequencies from `begin` to `end`, which lie within half the rate.
  void add_to(const SpectrumTarget& target, std::size_t begin, std::size_t end) const {
    const double to_bins = step_ * static_cast<double>(transform_.size());
    const double to_radians = 2 * pi * (centre_ - target.origin);
    // The table starts a kernel's width below the lowest frequency, so no index is negative.
    const double lowest_bin = std::floor(target.frequencies[begin] * to_bins) - kernel::taps;
    const auto bins =
        static_cast<std::size_t>(target.frequencies[end - 1] * to_bins - lowest_bin) + kernel::taps;
    const std::vector<Both> table =
        tabulate(static_cast<std::int64_t>(lowest_bin), bins, target.scale * step_);
    const auto place = [&](const auto& frequency) PERIASTRON_INLINE_LAMBDA {
      const auto position = frequency * to_bins - 0.5;
      const auto bin = nearest_integer(position);
      return Place<std::decay_t<decltype(bin)>>{bin - lowest_bin, 2 * (position - bin),
                                                phasor(frequency * to_radians)};
    };
    for (std::size_t first = begin; first < end; first += node_count) {
      add_block(table, at_nodes(place, target.frequencies.from(first)), std::min(node_count, end - first),
                target.of_re + first, target.of_im + first);
    }
  }

 private:
  /// Both spectra: the real and imaginary part of one, and then of the other.
  using Both = std::array<double, 4>;

  /// A frequency: the bin below it, where it lies from -1 to 1 before the next, and its phase at the centre.
  template <class T>
  struct Place {
    T bin, x;
    Complex<T> turn;
  };

  static PaddedTransform transform_of(const Series& series, std::size_t begin, std::size_t end) {
    std::size_t size = PaddedTransform::smallest_size;
    while (size < 2 * (end - begin)) size *= 2;
    const std::size_t lead = size / 4 - (end - begin) / 2;
    Series padded({0, size / 2, 0});
    for (std::size_t i = 0; i < end - begin; i += node_count) {
      const double spacing = 1 / static_cast<double>(size);
      const Nodes weights =
          at_nodes([](const auto& at) PERIASTRON_INLINE_LAMBDA { return kernel::compensation(at); },
                   counting(static_cast<double>(lead + i) * spacing - 0.25, spacing));
      for (std::size_t k = 0; k < std::min(node_count, end - begin - i); ++k) {
        padded.re[lead + i + k] = weights[k] * series.re[begin + i + k];
        padded.im[lead + i + k] = weights[k] * series.im[begin + i + k];
      }
    }
    return {padded.re.data(), padded.im.data(), size};
  }

  /// The spectrum of a real function is the conjugate of its own mirror, which tells the two apart.
  [[nodiscard]] std::vector<Both> tabulate(std::int64_t first_bin, std::size_t count, double scale) const {
    std::vector<Both> table(count);
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t bin = static_cast<std::size_t>(first_bin) + i;
      const Complex<double> z = (scale / 2) * transform_[bin];
      const Complex<double> mirror = (scale / 2) * transform_[0 - bin];
      table[i] = {z.re + mirror.re, z.im - mirror.im, z.im + mirror.im, mirror.re - z.re};
    }
    return table;
  }

  /// The sum between a bin and the next, as one polynomial in Place::x.
  template <class Quad>
  static PERIASTRON_INLINE std::array<Quad, kernel::taps> series_after(const Both* bin) {
    constexpr std::size_t half = kernel::taps / 2;
    std::array<std::array<Quad, half>, 2> by_parity;
    PERIASTRON_UNROLL(4)
    for (std::size_t tap = 0; tap < half; ++tap) {
      const Quad below = Quad::load((bin + 1 + tap - half)->data());
      const Quad above = Quad::load((bin + half - tap)->data());
      by_parity[0][tap] = below + above;
      by_parity[1][tap] = below - above;
    }
    std::array<Quad, kernel::taps> series;
    PERIASTRON_UNROLL(8)
    for (std::size_t power = 0; power < kernel::taps; ++power)
      series[power] = inner_product(kernel::series[power], by_parity[power % 2]);
    return series;
  }

  static void add_block(const std::vector<Both>& table, const Place<Nodes>& places, std::size_t count,
                        std::complex<double>* of_re, std::complex<double>* of_im) {
    vectorised([=, &places, bins = table.data()](auto tag) PERIASTRON_INLINE_LAMBDA {
      using Quad = typename decltype(tag)::Type::Quad;
      constexpr Both signs{-1, 1, -1, 1};
      // Copies, which no store can reach.
      const Place<Nodes>& at = places;
      double* const first = interleaved(of_re).re;
      double* const second = interleaved(of_im).re;
      const std::size_t end = count;
      for (std::size_t i = 0; i < end;) {
        const double bin = at.bin[i];
        const auto series = series_after<Quad>(bins + static_cast<std::int64_t>(bin));
        do {
          const Quad sum = polynomial(Quad(at.x[i]), series);
          const Quad times_i = sum.pairs_swapped() * Quad::load(signs.data());
          (sum * at.turn.re[i] + times_i * at.turn.im[i]).add_halves_to(first + 2 * i, second + 2 * i);
          ++i;
        } while (i < end && at.bin[i] <= bin);
      }
    });
  }

  double step_, centre_;
  PaddedTransform transform_;
};

/// A long series is transformed in parts of this many samples, if few frequencies are wanted of it.
inline std::size_t samples_at_once(std::size_t frequencies) {
  constexpr std::size_t in_cache = std::size_t{1} << 13U;
  return std::max(in_cache, 2 * frequencies);
}

/// Adds the step times the Fourier sum of `series`, at the frequencies from `low` to under `high`.
inline void add_fourier_sum(const Series& series, double low, double high, const SpectrumTarget& target) {
  const std::size_t begin = target.frequencies.count_below(low);
  const std::size_t end = target.frequencies.count_below(high);
  // A power of two wastes no padding.
  std::size_t part = 1;
  while (2 * part <= samples_at_once(end - begin)) part *= 2;
  for (std::size_t first = 0; begin < end && first < series.grid.size; first += part)
    FourierSum(series, first, std::min(first + part, series.grid.size)).add_to(target, begin, end);
}

}  // namespace periastron::detail
