// The circular inspiral up to the peak: TaylorT3 and post-Newtonian amplitudes, plus fitted remainders.
// It is a function of the clock s, which is 0 at the peak, through u = (1 - s/20)^(-1/8).
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/fits/constants.hpp>
#include <periastron/models/source.hpp>
#include <periastron/numerics/chebyshev.hpp>
#include <periastron/numerics/roots.hpp>
#include <periastron/pn_coefficients/generated/circular_terms.hpp>

namespace periastron::detail {

/// The clock's reading at which the post-Newtonian series would diverge.
inline constexpr double singular_clock = 20;

/// The functions of s that the series use.
template <class T>
struct Instant {
  T u_to_minus_8, log_u, u;
};

template <class T>
PERIASTRON_INLINE Instant<T> instant_at(const T& s) {
  using std::exp, std::log;
  const T u_to_minus_8 = 1 - s * (1 / singular_clock);
  const T log_u = log(u_to_minus_8) * (-1.0 / 8);
  return {u_to_minus_8, log_u, exp(log_u)};
}

/// The phase Psi of the (2,2) mode.
class CircularPhase {
 public:
  CircularPhase(const Binary<double>& binary, const CircularTerms<double>& pn, const PhaseConstants& fit)
      : v0_(std::pow(256 * binary.eta() * singular_clock / 5, -1.0 / 8)) {
    // 2 v^3, integrated term by term. The terms in v^5 and v^6 bring logarithms.
    double scale = 5 / (16 * binary.eta() * power<5>(v0_));
    for (std::size_t k = 0; k < pn_phase_.size(); ++k, scale *= v0_) {
      const double term = scale * pn.frequency[k];
      const double exponent = static_cast<double>(k) - 5;
      if (exponent == 0) log_phase_[0] = term;
      if (exponent != 0) pn_phase_[k] = term / exponent;
      if (exponent == 1) {
        log_phase_[1] = 2 * scale * pn.frequency_log[0];
        pn_phase_[k] += log_phase_[1] * (std::log(v0_) - 1);
      }
      pn_slope_[k] = exponent * pn_phase_[k];
    }
    remainder_ = detail::apply(chebyshev_to_powers, Nodes{fit});
    for (double& c : remainder_) c *= scale;
    remainder_slope_ = derivative(remainder_);
  }

  /// The leading-order velocity is v0 u.
  [[nodiscard]] double v0() const { return v0_; }

  template <class T>
  PERIASTRON_INLINE T operator()(const Instant<T>& at) const {
    const T series = at.u_to_minus_8 * polynomial(at.u, pn_phase_) + polynomial(2 * at.u - 1, remainder_);
    return power<3>(at.u) * series + horner(at.u, log_phase_[0], log_phase_[1]) * at.log_u;
  }

  /// dPsi/ds
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE T frequency(const Instant<T>& at) const {
    const T z = 2 * at.u - 1;
    const T remainder = 3 * polynomial(z, remainder_) + 2 * at.u * polynomial(z, remainder_slope_);
    const T logarithms = power<5>(at.u) * (log_phase_[0] + log_phase_[1] * at.u * (at.log_u + 1));
    return power<3>(at.u) * (polynomial(at.u, pn_slope_) + logarithms + power<8>(at.u) * remainder) *
           (1 / (8 * singular_clock));
  }

  [[nodiscard]] double frequency(double s) const { return frequency(instant_at(s)); }

  /// When the frequency is `omega22`, which is below the peak's.
  [[nodiscard]] double clock_at(double omega22) const {
    // u lies within these factors of its leading-order value.
    constexpr double below = 0.7;
    constexpr double above = 1.6;
    const double leading = std::cbrt(omega22 / 2) / v0_;
    const auto excess = [&](double u) { return frequency(Instant<double>{0, std::log(u), u}) - omega22; };
    const double u = rising_root(excess, below * std::min(leading, 1.0), std::min(above * leading, 1.0));
    return singular_clock * (1 - 1 / power<8>(u));
  }

 private:
  double v0_;
  std::array<double, 8> pn_phase_{}, pn_slope_{};
  std::array<double, 2> log_phase_{};
  Nodes remainder_{};
  std::array<double, node_count - 1> remainder_slope_{};
};

/// The power of u with which a mode's envelope begins.
constexpr std::size_t leading_power(std::size_t mode) { return l_of(mode) + (l_of(mode) + m_of(mode)) % 2; }

/// The envelopes E_lm = h_lm exp(i m Psi/2) of the first `count` modes.
class CircularEnvelopes {
 public:
  CircularEnvelopes(const Binary<double>& binary, const CircularTerms<double>& pn, double v0,
                    const ModeConstants& fit, std::size_t count) {
    const double newtonian = 8 * std::sqrt(pi / 5) * binary.eta();
    series_[0].re = level_at_peak(in_powers_of_z(newtonian * v0 * v0, v0, pn.h22_re, fit.amplitude));
    for (std::size_t mode = 1; mode < count; ++mode) {
      double scale = newtonian;
      for (std::size_t k = 0; k < leading_power(mode); ++k) scale *= v0;
      const auto known = pn.amplitude(known_modes[mode].l, known_modes[mode].m);
      const auto fitted = split(fit.envelopes[mode - 1]);
      series_[mode] = {in_powers_of_z(scale, v0, known[0], fitted.re),
                       in_powers_of_z(scale, v0, known[1], fitted.im)};
    }
  }

  /// E_22, which is real.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE T dominant(const T& u) const {
    return u * u * polynomial(2 * u - 1, series_[0].re);
  }

  /// For the other modes, E_lm/u^leading_power. It is complex so that it can pass through zero.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Complex<T> higher(std::size_t mode, const T& u) const {
    constexpr std::size_t terms = known_envelope_terms + envelope_terms;
    const T z = 2 * u - 1;
    return {leading_polynomial<terms>(z, z * z, series_[mode].re),
            leading_polynomial<terms>(z, z * z, series_[mode].im)};
  }

 private:
  /// To 1.5PN beyond the leading order.
  static constexpr std::size_t known_envelope_terms = 4;

  /// scale (sum of pn[k] (v0 u)^k + (v0 u)^Known sum of fitted[j] T_j(z)), where z = 2u - 1.
  template <std::size_t Known, std::size_t Fitted>
  static Nodes in_powers_of_z(double scale, double v0, const std::array<double, Known>& pn,
                              const std::array<double, Fitted>& fitted) {
    Nodes c{};
    for (std::size_t k = 0; k < Known; ++k, scale *= v0) c[k] = scale * pn[k];
    for (std::size_t j = 0; j < Fitted; ++j) c[Known + j] = scale * fitted[j];
    return detail::apply(powers_then_chebyshev<Known>, c);
  }

  /// A multiple of the highest power of u makes E_22 level at s = 0, whatever the fit left.
  static Nodes level_at_peak(const Nodes& fitted) {
    Nodes series = fitted;
    constexpr std::size_t highest = node_count - 1;
    constexpr Nodes highest_power = powers_then_chebyshev<highest>[highest];
    const double slope = 2 * polynomial(1.0, series) + 2 * polynomial(1.0, derivative(series));
    for (std::size_t k = 0; k < node_count; ++k) series[k] -= slope / (highest + 2) * highest_power[k];
    return series;
  }

  PerMode<ComplexNodes> series_{};
};

}  // namespace periastron::detail
