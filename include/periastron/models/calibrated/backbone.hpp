// The circular inspiral up to the peak: TaylorT3 and post-Newtonian amplitudes, plus fitted remainders.
// Its clock s is 0 at the peak, and every series is in u = (1 - s/20)^(-1/8).
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/fits/constants.hpp>
#include <periastron/models/source.hpp>
#include <periastron/numerics/roots.hpp>
#include <periastron/pn_coefficients/generated/circular_terms.hpp>
#include <periastron/sampling/signal.hpp>

namespace periastron::detail {

/// From the coefficients of 1, u, ..., u^(n - 1), u^n T_0(z), u^n T_1(z), ... to powers of z = 2u - 1.
constexpr NodeMap envelope_map(std::size_t n) {
  NodeMap map{};
  for (std::size_t column = 0; column < node_count; ++column) {
    Nodes& series = map[column];
    series = chebyshev_to_powers[column < n ? 0 : column - n];
    for (std::size_t factor = 0; factor < std::min(column, n); ++factor) {
      for (std::size_t k = node_count; k-- > 0;) series[k] = (series[k] + (k > 0 ? series[k - 1] : 0)) / 2;
    }
  }
  return map;
}

inline constexpr NodeMap amplitude_to_powers = envelope_map(node_count - amplitude_terms);
inline constexpr NodeMap envelope_to_powers = envelope_map(4);

/// The power of u with which a mode's amplitude begins.
constexpr std::size_t leading_power(Mode mode) {
  const int power = mode.l + (mode.l + mode.m) % 2;
  return static_cast<std::size_t>(power);
}

class Backbone {
 public:
  /// When the post-Newtonian series would diverge.
  static constexpr double singular_time = 20;

  template <class T>
  struct Instant {
    T stretch, log_u, u;  ///< stretch = u^-8
  };

  Backbone(const Binary<double>& binary, const CircularTerms<double>& pn, const Constants& fit)
      : v0_(1 / std::sqrt(std::sqrt(std::sqrt(256 * binary.eta() * singular_time / 5)))) {
    set_phase(binary.eta(), pn, fit);
    const double norm = 8 * std::sqrt(pi / 5) * binary.eta();
    set_amplitude(norm, pn, fit);
    const std::array<const std::array<double, 4>*, 12> leading{
        &pn.h21_re, &pn.h21_im, &pn.h33_re, &pn.h33_im, &pn.h32_re, &pn.h32_im,
        &pn.h44_re, &pn.h44_im, &pn.h43_re, &pn.h43_im, &pn.h55_re, &pn.h55_im};
    for (std::size_t mode = 1; mode < mode_count; ++mode) {
      set_envelope(mode, norm, *leading[2 * mode - 2], *leading[2 * mode - 1], fit);
    }
  }

  template <class T>
  static PERIASTRON_INLINE Instant<T> instant(const T& s) {
    using std::exp, std::log;
    const T stretch = 1 - s * (1 / singular_time);
    const T log_u = log(stretch) * -0.125;
    return {stretch, log_u, exp(log_u)};
  }

  /// Of the (2,2) mode.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE T phase(const Instant<T>& at) const {
    const T series = mul_add(at.stretch, polynomial(at.u, pn_phase_), polynomial(2 * at.u - 1, remainder_));
    return mul_add(power<3>(at.u), series, horner(at.u, log_phase_[0], log_phase_[1]) * at.log_u);
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE T frequency(const Instant<T>& at) const {
    const T z = 2 * at.u - 1;
    const T remainder = 3 * polynomial(z, remainder_) + 2 * at.u * polynomial(z, remainder_slope_);
    const T logarithms = power<5>(at.u) * (log_phase_[0] + log_phase_[1] * at.u * (at.log_u + 1));
    return power<3>(at.u) * (polynomial(at.u, pn_slope_) + logarithms + power<8>(at.u) * remainder) *
           (0.125 / singular_time);
  }

  [[nodiscard]] double frequency(double s) const { return frequency(instant(s)); }

  /// When the frequency is `omega22`, which is below the peak's.
  [[nodiscard]] double clock_at(double omega22) const {
    const double newtonian = std::cbrt(omega22 / 2) / v0_;
    const auto excess = [&](double u) { return frequency(Instant<double>{0, std::log(u), u}) - omega22; };
    const double u = rising_root(excess, std::min(0.7 * newtonian, 0.7), std::min(1.6 * newtonian, 1.0));
    return singular_time * (1 - 1 / power<8>(u));
  }

  /// |h22|
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE T amplitude(const T& u) const {
    return u * u * polynomial(2 * u - 1, envelopes_[0].re);
  }

  /// For the modes after (2,2): h_lm exp(i m phase/2)/u^leading_power, at z = 2u - 1. It is complex so
  /// that it can pass through zero.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Complex<T> envelope(std::size_t mode, const T& z) const {
    const T z2 = z * z;
    constexpr std::size_t terms = 4 + envelope_terms;
    return {leading_polynomial<terms>(z, z2, envelopes_[mode].re),
            leading_polynomial<terms>(z, z2, envelopes_[mode].im)};
  }

 private:
  /// Integrates 2 v^3 term by term.
  void set_phase(double eta, const CircularTerms<double>& pn, const Constants& fit) {
    double scale = 5 / (16 * eta * power<5>(v0_));
    for (std::size_t k = 0; k < pn_phase_.size(); ++k, scale *= v0_) {
      const double term = scale * pn.frequency[k];
      if (k == 5) log_phase_[0] = term;
      if (k != 5) pn_phase_[k] = term / (static_cast<double>(k) - 5);
      if (k == 6) {
        log_phase_[1] = 2 * scale * pn.frequency_log[0];
        pn_phase_[k] += log_phase_[1] * (std::log(v0_) - 1);
      }
      pn_slope_[k] = (static_cast<double>(k) - 5) * pn_phase_[k];
    }
    remainder_ = detail::apply(chebyshev_to_powers, fit.phase);
    for (double& c : remainder_) c *= scale;
    remainder_slope_ = derivative(remainder_);
  }

  void set_amplitude(double norm, const CircularTerms<double>& pn, const Constants& fit) {
    constexpr std::size_t known = node_count - amplitude_terms;
    Nodes c{};
    double scale = norm * v0_ * v0_;
    for (std::size_t k = 0; k < known; ++k, scale *= v0_) c[k] = scale * pn.h22_re[k];
    for (std::size_t k = 0; k < amplitude_terms; ++k) c[known + k] = scale * fit.amplitude[k];
    Nodes& series = envelopes_[0].re;
    series = detail::apply(amplitude_to_powers, c);
    // A multiple of u^17 makes the amplitude level at s = 0, whatever the fit left.
    const double slope = 2 * polynomial(1.0, series) + 2 * polynomial(1.0, derivative(series));
    constexpr Nodes highest_power = envelope_map(node_count - 1)[node_count - 1];
    for (std::size_t k = 0; k < node_count; ++k) series[k] -= slope / (node_count + 1) * highest_power[k];
  }

  void set_envelope(std::size_t mode, double norm, const std::array<double, 4>& re,
                    const std::array<double, 4>& im, const Constants& fit) {
    const std::size_t known = re.size();
    ComplexNodes c{};
    double scale = norm;
    for (std::size_t k = 0; k < leading_power(known_modes[mode]); ++k) scale *= v0_;
    for (std::size_t k = 0; k < known; ++k, scale *= v0_) {
      c.re[k] = scale * re[k];
      c.im[k] = scale * im[k];
    }
    for (std::size_t k = 0; k < envelope_terms; ++k) {
      c.re[known + k] = scale * fit.envelopes[mode - 1][k].re;
      c.im[known + k] = scale * fit.envelopes[mode - 1][k].im;
    }
    apply_to_both(envelope_to_powers, c.re, c.im);
    envelopes_[mode] = c;
  }

  double v0_;  ///< The leading-order velocity is v0_ u.
  std::array<double, 8> pn_phase_{}, pn_slope_{};
  std::array<double, 2> log_phase_{};
  Nodes remainder_{};
  std::array<double, node_count - 1> remainder_slope_{};
  ModeNodes envelopes_{};
};

}  // namespace periastron::detail
