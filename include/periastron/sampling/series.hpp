// A run of even samples of a complex function, and the same at half the rate.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <periastron/numerics/kaiser.hpp>
#include <periastron/sampling/sampler.hpp>

namespace periastron::detail {

/// The function is zero outside the grid. Zeros follow the samples, so that a vector may reach past the last.
struct Series {
  explicit Series(const SampleGrid& samples)
      : grid(samples), re(samples.size + node_count), im(samples.size + node_count) {}

  SampleGrid grid;
  std::vector<double> re, im;
};

/// Halving the rate keeps the spectrum, to 2e-7, up to this share of the new rate.
inline constexpr double faithful_band = 0.4;
/// It also spreads a series by this many of the new samples on either side.
inline constexpr std::int64_t half_band_reach = 24;

/// The low-pass filter's weights 1, 3, 5... samples from its centre, whose weight is 1/2. The rest are zero.
inline constexpr auto half_band_weights = [] {
  constexpr double beta = 14.9;
  std::array<double, half_band_reach> weights{};
  for (std::size_t k = 0; k < weights.size(); ++k) {
    const auto distance = static_cast<double>(2 * k + 1);
    weights[k] = (k % 2 == 0 ? 1 : -1) / (pi * distance) *
                 kaiser_window(beta, distance / (2 * half_band_reach)) / kaiser_window(beta, 0);
  }
  return weights;
}();

/// The samples that `fast` spreads over at half its rate.
inline SampleGrid halved(const SampleGrid& fast) {
  const auto half_down = [](std::int64_t n) { return (n - (n & 1)) / 2; };
  const std::int64_t first = half_down(fast.first) - half_band_reach;
  const std::int64_t last = half_down(fast.first + static_cast<std::int64_t>(fast.size)) + half_band_reach;
  return {first, static_cast<std::size_t>(last - first + 1), 2 * fast.step};
}

/// Adds `fast`, filtered, to `slow`, whose grid holds halved(fast.grid).
inline void add_at_half_rate(const Series& fast, Series& slow) {
  constexpr auto reach = static_cast<std::size_t>(half_band_reach);
  const SampleGrid spread = halved(fast.grid);
  const auto lead = static_cast<std::size_t>(fast.grid.first - 2 * spread.first);
  std::vector<double> between(spread.size + 2 * reach + node_count);
  for (const auto part : {&Series::re, &Series::im}) {
    double* const out = &(slow.*part)[static_cast<std::size_t>(spread.first - slow.grid.first)];
    // Half of the fast samples fall on slow ones; the others lie between them.
    for (std::size_t i = lead % 2; i < fast.grid.size; i += 2) out[(lead + i) / 2] += (fast.*part)[i] / 2;
    for (std::size_t i = 1 - lead % 2; i < fast.grid.size; i += 2)
      between[reach + (lead + i) / 2] = (fast.*part)[i];
    vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      using L = typename decltype(tag)::Type;
      for (std::size_t i = 0; i < spread.size; i += L::size) {
        const double* const next = &between[reach + i];
        L sum = L::load(out + i);
        PERIASTRON_UNROLL(2)
        for (std::size_t k = 0; k < reach; ++k)
          sum = sum + half_band_weights[k] * (L::load(next + k) + L::load(next - 1 - k));
        sum.store(out + i);
      }
    });
  }
}

}  // namespace periastron::detail
