// The circular merger after the peak: Backwards-one-Body for the news, times a fitted factor that settles to
// a constant as the remnant does.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/bob_merger/news_bob.hpp>
#include <periastron/fits/constants.hpp>
#include <periastron/numerics/chebyshev.hpp>

namespace periastron::detail {

inline PerMode<QuasinormalMode<double>> quasinormal_modes_of(const Remnant<double>& hole) {
  PerMode<QuasinormalMode<double>> modes{};
  for (std::size_t mode = 0; mode < mode_count; ++mode)
    modes[mode] = quasinormal_mode(hole, known_modes[mode].l, known_modes[mode].m);
  return modes;
}

/// The first `count` modes. Time and orbital phase are 0 at the peak, where |h22| is `peak_amplitude`.
class CircularRingdown {
 public:
  CircularRingdown(const Remnant<double>& hole, double peak_amplitude, const ModeConstants& fit,
                   std::size_t count)
      : count_(count),
        modes_(quasinormal_modes_of(hole)),
        news_(modes_[0], modes_[0].frequency * (past_frequency - past_frequency_per_spin * hole.spin)),
        peak_(news_at(0.0)) {
    const Complex<double> per_carrier = peak_amplitude * reciprocal(carrier(peak_));
    for (std::size_t mode = 0; mode < count; ++mode) {
      auto factor = shifted_chebyshev_to_powers(fit.ringdowns[mode]);
      // The fit for (2,2) is of what is left beside 1.
      if (mode == 0) factor[0].re += 1;
      for (Complex<double>& c : factor) c = c * per_carrier;
      factors_[mode] = split(factor);
      if (mixed_in(mode) < mode) mixing_[mode] = mixing(hole, known_modes[mode], modes_[mixed_in(mode)]);
    }
  }

  [[nodiscard]] double fastest_frequency() const { return modes_.back().frequency; }

  template <class T>
  PERIASTRON_INLINE PerMode<Complex<T>> operator()(const T& t) const {
    using std::exp;
    const NewsState<T> news = news_at(t);
    const Complex<T> common = carrier(news);
    const T k = news.unsettled * (1 / peak_.unsettled);
    const T orbital_lag = 0.5 * (news.phase - peak_.phase - modes_[0].frequency * t);
    PerMode<Complex<T>> h;
    for (std::size_t mode = 0; mode < count_; ++mode) {
      // Each mode ends on its own quasinormal mode, and lags it by m/2 times what (2,2) does.
      const Complex<T> ringing = exp(t * (1 / modes_[0].damping_time - 1 / modes_[mode].damping_time)) *
                                 phasor(t * modes_[mode].frequency + known_modes[mode].m * orbital_lag);
      h[mode] =
          common * ringing * Complex<T>{polynomial(k, factors_[mode].re), polynomial(k, factors_[mode].im)};
      if (mixed_in(mode) < mode) h[mode] = h[mode] + broadcast<T>(mixing_[mode]) * h[mixed_in(mode)];
    }
    return h;
  }

 private:
  // Round choices, for which the fitted factor makes up. The news starts from this share of the final
  // frequency, and the strain peaks this many damping times before the news does.
  static constexpr double past_frequency = 0.62;
  static constexpr double past_frequency_per_spin = 0.2;
  static constexpr double strain_lead = 0.55;

  /// The mode with l one less, whose ringing this one also carries; mode_count if there is none.
  static constexpr PerMode<std::size_t> mixed_modes = [] {
    PerMode<std::size_t> modes{};
    for (std::size_t mode = 0; mode < mode_count; ++mode)
      modes[mode] = index_of({known_modes[mode].l - 1, known_modes[mode].m});
    return modes;
  }();
  static constexpr std::size_t mixed_in(std::size_t mode) { return mixed_modes[mode]; }

  /// The remnant rings in spheroidal harmonics. To first order in spin times frequency, the one with
  /// l - 1 holds this much of the spherical harmonic (l, m).
  static Complex<double> mixing(const Remnant<double>& hole, Mode mode,
                                const QuasinormalMode<double>& source) {
    const double l2 = mode.l * mode.l;
    const double overlap = 2 / l2 * std::sqrt((l2 - mode.m * mode.m) * (l2 - 4) / (4 * l2 - 1));
    return (overlap * hole.spin * hole.mass) * Complex<double>{source.frequency, -1 / source.damping_time};
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE NewsState<T> news_at(const T& t) const {
    return Unchecked::at(news_, t - strain_lead * modes_[0].damping_time);
  }

  /// The news over its logarithmic derivative: the first term of its integral by parts, without the phase.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Complex<T> carrier(const NewsState<T>& news) const {
    return news.amplitude *
           reciprocal(Complex<T>{(1 - 2 * news.unsettled) * (1 / modes_[0].damping_time), news.frequency});
  }

  std::size_t count_;
  PerMode<QuasinormalMode<double>> modes_;
  NewsBob<double> news_;
  NewsState<double> peak_;
  PerMode<Complex<std::array<double, ringdown_terms>>> factors_{};
  PerMode<Complex<double>> mixing_{};
};

}  // namespace periastron::detail
