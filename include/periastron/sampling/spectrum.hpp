// The spectra of both polarisations, from one complex transform.
#pragma once

#include <cmath>
#include <complex>
#include <cstddef>

#include <periastron/sampling/fourier.hpp>

namespace periastron::detail {

/// Adds every later period of `series` onto the first.
inline void fold(ComplexSeries& series, std::size_t period) {
  for (std::size_t start = period; start < series.size(); start += period) {
    for (std::size_t i = 0; i < period; ++i) series[i] += series[start + i];
  }
  series.resize(period);
}

/// From the transform of samples of h+ + i hx, `step` apart, fills the two one-sided spectra, whose sizes say
/// how many bins are wanted. The first sample lies `delay` periods of the series after the origin of time.
inline void one_sided_spectra(const FourierTransform& both, double step, double delay, ComplexSeries& plus,
                              ComplexSeries& cross) {
  const double turns = std::remainder(delay, 1.0);
  const std::complex<double> advance = std::polar(1.0, -2 * pi * turns);
  std::complex<double> shift;
  for (std::size_t k = 0; k < plus.size(); ++k) {
    // Started afresh now and then, so that rounding cannot build up.
    shift = k % 256 == 0 ? std::polar(step / 2, -2 * pi * turns * static_cast<double>(k)) : shift * advance;
    const std::complex<double> mirror = std::conj(both[k == 0 ? 0 : both.size() - k]);
    plus[k] = (both[k] + mirror) * shift;
    cross[k] = (both[k] - mirror) * std::complex<double>(shift.imag(), -shift.real());
  }
}

}  // namespace periastron::detail
