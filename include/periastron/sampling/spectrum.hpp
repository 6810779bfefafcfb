// Fourier transforms both polarisations at once.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <vector>

#include <unsupported/Eigen/FFT>

#include <periastron/numerics/scalar.hpp>

namespace periastron::detail {

using ComplexSeries = std::vector<std::complex<double>>;

/// The smallest length of at least `size` that is 1, 5/4 or 3/2 times a power of two, which transform
/// quickly.
inline double fast_length(double size) {
  const double below = std::exp2(std::ceil(std::log2(std::max(size, 16.0))) - 1);
  for (const double factor : {1.25, 1.5}) {
    if (below * factor >= size) return below * factor;
  }
  return 2 * below;
}

/// Adds every later period of `series` onto the first.
inline void fold(ComplexSeries& series, std::size_t period) {
  for (std::size_t start = period; start < series.size(); start += period) {
    for (std::size_t i = 0; i < period; ++i) series[i] += series[start + i];
  }
  series.resize(period);
}

/// From samples of h+ + i hx, `step` apart, fills the two one-sided spectra, whose sizes say how many bins
/// are wanted. The first sample lies `delay` periods of the series after the origin of time.
inline void one_sided_spectra(const ComplexSeries& samples, double step, double delay, ComplexSeries& plus,
                              ComplexSeries& cross) {
  const std::size_t size = samples.size();
  ComplexSeries both(size);
  Eigen::FFT<double>().fwd(both.data(), samples.data(), static_cast<Eigen::Index>(size));
  const double turns = std::remainder(delay, 1.0);
  const std::complex<double> advance = std::polar(1.0, -2 * pi * turns);
  std::complex<double> shift;
  for (std::size_t k = 0; k < plus.size(); ++k) {
    // Started afresh now and then, so that rounding cannot build up.
    shift = k % 256 == 0 ? std::polar(step / 2, -2 * pi * turns * static_cast<double>(k)) : shift * advance;
    const std::complex<double> mirror = std::conj(both[k == 0 ? 0 : size - k]);
    plus[k] = (both[k] + mirror) * shift;
    cross[k] = (both[k] - mirror) * std::complex<double>(shift.imag(), -shift.real());
  }
}

}  // namespace periastron::detail
