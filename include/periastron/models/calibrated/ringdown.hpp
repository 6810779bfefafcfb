// The circular merger after the peak: Backwards-one-Body for the news, times a fitted factor that
// settles to a constant as the remnant does.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/bob_merger/news_state.hpp>
#include <periastron/models/calibrated/backbone.hpp>

namespace periastron::detail {

/// Time and orbital phase are 0 at the peak.
class Ringdown {
 public:
  Ringdown(const Remnant<double>& hole, const Backbone& backbone, const Constants& fit) {
    for (std::size_t mode = 0; mode < mode_count; ++mode) {
      modes_[mode] = quasinormal_mode(hole, known_modes[mode].l, known_modes[mode].m);
    }
    past_frequency_ = modes_[0].frequency * (0.62 - 0.2 * hole.spin);
    peak_ = news_state(modes_[0], past_frequency_, peak_z);
    const Complex<double> per_carrier = backbone.amplitude(1.0) * reciprocal(carrier(peak_));
    constexpr auto chebyshev = chebyshev_polynomials<ringdown_terms>(-1, 2);
    for (std::size_t mode = 0; mode < mode_count; ++mode) {
      const auto& constants = fit.ringdowns[mode];
      for (std::size_t k = 0; k < ringdown_terms; ++k) {
        Complex<double> c{mode == 0 && k == 0 ? 1.0 : 0.0, 0};
        for (std::size_t j = k; j < ringdown_terms; ++j)
          c = c + chebyshev[j][k] * Complex<double>{constants[j].re, constants[j].im};
        c = c * per_carrier;
        factors_[mode].re[k] = c.re;
        factors_[mode].im[k] = c.im;
      }
      if (const std::size_t source = mixed_in(mode); source != mode)
        mixing_[mode] = mixing(hole, known_modes[mode], modes_[source]);
    }
  }

  [[nodiscard]] const std::array<QuasinormalMode<double>, mode_count>& modes() const { return modes_; }

  /// Fills the first `count` modes.
  void evaluate(const Nodes& times, std::size_t count, ModeNodes& out) const {
    vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      using L = typename decltype(tag)::Type;
#pragma GCC unroll 1
      for (std::size_t i = 0; i < node_count; i += L::size) {
        const L t = L::load(&times[i]);
        const auto news =
            news_state(modes_[0], past_frequency_, mul_add(t, 1 / modes_[0].damping_time, peak_z));
        const Complex<L> common = carrier(news);
        const L unsettled = news.unsettled * (1 / peak_.unsettled);
        const L lag = 0.5 * (news.phase - peak_.phase - modes_[0].frequency * t);
#pragma GCC unroll 1
        for (std::size_t mode = 0; mode < count; ++mode) {
          // Each mode ends on its own quasinormal mode, and lags it by m/2 times what (2,2) does.
          const int m = known_modes[mode].m;
          const Complex<L> ringing = exp(t * (1 / modes_[0].damping_time - 1 / modes_[mode].damping_time)) *
                                     phasor(mul_add(t, modes_[mode].frequency, m * lag));
          Complex<L> h =
              common * ringing *
              Complex<L>{polynomial(unsettled, factors_[mode].re), polynomial(unsettled, factors_[mode].im)};
          if (mixed_in(mode) != mode) h = h + broadcast<L>(mixing_[mode]) * out[mixed_in(mode)].load<L>(i);
          out[mode].store(i, h);
        }
      }
    });
  }

 private:
  /// The strain peaks about this many damping times from the news. Like the past frequency, it is a round
  /// choice, and the fitted factor makes up the difference.
  static constexpr double peak_z = -0.55;

  struct Factor {
    std::array<double, ringdown_terms> re, im;
  };

  /// The mode with l one less, whose ringing (3,2) and (4,3) also carry; for the others, the mode itself.
  static constexpr std::size_t mixed_in(std::size_t mode) {
    if (known_modes[mode] == Mode{3, 2}) return 0;
    return known_modes[mode] == Mode{4, 3} ? 2 : mode;
  }

  /// The remnant rings in spheroidal harmonics. To first order in spin times frequency, the one with
  /// l - 1 holds this much of the spherical harmonic (l, m).
  static Complex<double> mixing(const Remnant<double>& hole, Mode mode,
                                const QuasinormalMode<double>& source) {
    const double l2 = mode.l * mode.l;
    const double overlap = 2 / l2 * std::sqrt((l2 - mode.m * mode.m) * (l2 - 4) / (4 * l2 - 1));
    return (overlap * hole.spin * hole.mass) * Complex<double>{source.frequency, -1 / source.damping_time};
  }

  /// The news over its logarithmic derivative: the first term of its integral by parts, without the phase.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Complex<T> carrier(const NewsState<T>& news) const {
    return news.amplitude *
           reciprocal(Complex<T>{(1 - 2 * news.unsettled) * (1 / modes_[0].damping_time), news.frequency});
  }

  std::array<QuasinormalMode<double>, mode_count> modes_{};
  double past_frequency_{};
  NewsState<double> peak_{};
  std::array<Factor, mode_count> factors_{};
  std::array<Complex<double>, mode_count> mixing_{};
};

}  // namespace periastron::detail
