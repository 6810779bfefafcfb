// Projects modes on the two polarisations, in LAL's convention.
#pragma once

#include <cmath>
#include <complex>
#include <cstddef>

#include <periastron/sampling/sampler.hpp>

namespace periastron::detail {

/// The spherical harmonic of spin weight -2 at zero azimuth, by Wigner's sum; m has either sign.
inline double spin_weighted_harmonic(int l, int m, const SinCos<double>& half_inclination) {
  const auto factorial = [](int n) {
    double product = 1;
    for (int k = 2; k <= n; ++k) product *= k;
    return product;
  };
  const auto raised = [](double x, int n) {
    double product = 1;
    for (int k = 0; k < n; ++k) product *= x;
    return product;
  };
  double sum = 0;
  for (int k = std::max(0, m - 2); k <= std::min(l + m, l - 2); ++k) {
    sum += raised(-1, k) * raised(half_inclination.cos, 2 * l + m - 2 - 2 * k) *
           raised(half_inclination.sin, 2 * k + 2 - m) /
           (factorial(l + m - k) * factorial(l - 2 - k) * factorial(k) * factorial(k + 2 - m));
  }
  return sum * std::sqrt((2 * l + 1) / (4 * pi) * factorial(l + m) * factorial(l - m) * factorial(l + 2) *
                         factorial(l - 2));
}

/// Where the observer is, and how the polarisation axes lie.
class Observer {
 public:
  Observer(double inclination, double phi_ref, double long_asc_nodes)
      : half_inclination_(sin_cos(inclination / 2)),
        azimuth_(std::sin(phi_ref), std::cos(phi_ref)),
        axes_(power<2>(std::polar(1.0, long_asc_nodes))) {}

  /// What `scale` times a mode and its mirror add to h+ + i hx, from
  /// h+ - i hx = exp(2i long_asc_nodes) sum of h_lm Y_lm(inclination, pi/2 - phi_ref).
  [[nodiscard]] Weight weight(std::size_t mode, double scale) const {
    const auto [l, m] = known_modes[mode];
    std::complex<double> turn = scale;
    for (int k = 0; k < m; ++k) turn *= azimuth_;
    const auto direct = spin_weighted_harmonic(l, m, half_inclination_) * turn * axes_;
    const auto mirror =
        (l % 2 == 0 ? 1 : -1) * spin_weighted_harmonic(l, -m, half_inclination_) * std::conj(turn) * axes_;
    const auto sum = direct + mirror;
    const auto difference = direct - mirror;
    return {mode, {sum.real(), -sum.imag()}, {-difference.imag(), -difference.real()}};
  }

 private:
  SinCos<double> half_inclination_;
  std::complex<double> azimuth_, axes_;
};

}  // namespace periastron::detail
