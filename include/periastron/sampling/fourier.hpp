// The Fourier transform of a series that is padded with zeros to twice its length.
// docs/performance.md compares it with Eigen's and with pocketfft.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include <periastron/numerics/chebyshev.hpp>

namespace periastron::detail {

/// Bin k is the sum of x[n] exp(-2 pi i k n/size) for n from -size/4 to size/4 - 1.
///
/// Bins that are equal modulo 16 are one transform of a sixteenth the length. Those sixteen transforms run
/// side by side, one at each node, so the butterflies never mix lanes and the bins come out in order.
class PaddedTransform {
 public:
  static constexpr std::size_t smallest_size = 4 * node_count;

  /// `size` is a power of two, and each array holds half as many numbers.
  PaddedTransform(const double* re, const double* im, std::size_t size)
      : rows_(size / node_count), bins_(new ComplexNodes[rows_]) {
    split_by_residue(re, im);
    combine_rows();
  }

  [[nodiscard]] std::size_t size() const { return rows_ * node_count; }

  /// It repeats with a period of size(), so a negative bin may wrap around.
  [[nodiscard]] PERIASTRON_INLINE Complex<double> operator[](std::size_t bin) const {
    const ComplexNodes& row = bins_[bin / node_count & (rows_ - 1)];
    return {row.re[bin % node_count], row.im[bin % node_count]};
  }

 private:
  /// The series is cut into blocks m = -4, ..., 3, each as long as there are rows.
  static constexpr std::size_t half_blocks = node_count / 4;

  /// exp(-2 pi i residue m/16) for m = 0, ..., 4.
  static constexpr std::array<ComplexNodes, half_blocks + 1> block_turns = [] {
    std::array<ComplexNodes, half_blocks + 1> turn{};
    constexpr std::size_t whole = cosines.size();
    for (std::size_t m = 0; m < turn.size(); ++m) {
      for (std::size_t residue = 0; residue < node_count; ++residue) {
        const std::size_t angle = residue * m * (whole / node_count);
        turn[m].re[residue] = cosines[angle % whole];
        turn[m].im[residue] = cosines[(angle + whole / 4) % whole];
      }
    }
    return turn;
  }();

  /// exp(-i step (first + node))
  static ComplexNodes phasors(double step, std::size_t first) {
    return phasor_at_nodes(counting(step * static_cast<double>(first), step));
  }

  /// The row's number with its bits in reverse order.
  [[nodiscard]] PERIASTRON_INLINE std::size_t reversed(std::uint64_t row) const {
    row = __builtin_bswap64(row);
    row = (row >> 4U & 0x0F0F0F0F0F0F0F0FU) | (row & 0x0F0F0F0F0F0F0F0FU) << 4U;
    row = (row >> 2U & 0x3333333333333333U) | (row & 0x3333333333333333U) << 2U;
    row = (row >> 1U & 0x5555555555555555U) | (row & 0x5555555555555555U) << 1U;
    return row >> static_cast<unsigned>(64 - __builtin_ctzll(rows_));
  }

  /// Fills the rows in the order of their reversed bits, which is what the butterflies need.
  void split_by_residue(const double* re, const double* im) {
    constexpr std::size_t afresh_every = 64;  // so that rounding cannot build up
    const double step = 2 * pi / static_cast<double>(size());
    const ComplexNodes advance = phasors(step, 0);
    for (std::size_t first = 0; first < rows_; first += afresh_every) {
      const ComplexNodes first_turn = phasors(step * static_cast<double>(first), 0);
      vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
        using L = typename decltype(tag)::Type;
        const std::size_t rows = rows_;
        for (std::size_t i = 0; i < rolled(node_count); i += L::size) {
          Complex<L> turn = load<L>(first_turn, i);
          for (std::size_t n = first; n < std::min(rows, first + afresh_every); ++n) {
            const std::size_t centre = half_blocks * rows + n;
            Complex<L> sum{re[centre], im[centre]};
            // Blocks m and -m turn by conjugates, so they share their products.
            PERIASTRON_UNROLL(4)
            for (std::size_t m = 1; m <= half_blocks; ++m) {
              const Complex<double> below{re[centre - m * rows], im[centre - m * rows]};
              const auto above = m < half_blocks
                                     ? Complex<double>{re[centre + m * rows], im[centre + m * rows]}
                                     : Complex<double>{};
              const Complex<L> w = load<L>(block_turns[m], i);
              sum = sum + w.re * broadcast<L>(above + below) +
                    w.im * Complex<L>{below.im - above.im, above.re - below.re};
            }
            store<L>(sum * turn, bins_[reversed(n)], i);
            turn = turn * load<L>(advance, i);
          }
        }
      });
    }
  }

  /// Cooley and Tukey's butterflies, in place.
  void combine_rows() {
    std::vector<ComplexNodes> turns((rows_ / 2 + node_count - 1) / node_count);
    for (std::size_t k = 0; k < turns.size(); ++k)
      turns[k] = phasors(2 * pi / static_cast<double>(rows_), k * node_count);
    vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      using L = typename decltype(tag)::Type;
      ComplexNodes* const bins = bins_.get();
      const std::size_t rows = rows_;
      for (std::size_t half = 1, stride = rows / 2; half < rows; half *= 2, stride /= 2) {
        for (std::size_t pair = 0; pair < rows / 2; ++pair) {
          const std::size_t k = pair & (half - 1);
          const ComplexNodes& row = turns[k * stride / node_count];
          const Complex<L> turn{row.re[k * stride % node_count], row.im[k * stride % node_count]};
          ComplexNodes& even = bins[2 * pair - k];
          ComplexNodes& odd = bins[2 * pair - k + half];
          for (std::size_t i = 0; i < node_count; i += L::size) {
            const Complex<L> kept = load<L>(even, i);
            const Complex<L> turned = turn * load<L>(odd, i);
            store<L>(kept + turned, even, i);
            store<L>(kept - turned, odd, i);
          }
        }
      }
    });
  }

  std::size_t rows_;
  std::unique_ptr<ComplexNodes[]> bins_;  // NOLINT(modernize-avoid-c-arrays): a vector would zero it first
};

}  // namespace periastron::detail
