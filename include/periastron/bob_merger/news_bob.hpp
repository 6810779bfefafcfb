// The Backwards-one-Body merger in which the news, |dh/dt|, is a sech.
// McWilliams, arXiv:1810.00040; this flavour is from arXiv:2510.25012.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>

#pragma push_macro("I")  // <complex.h> defines it, and Boost uses the name
#undef I
#include <boost/math/quadrature/gauss.hpp>
#pragma pop_macro("I")

#include <periastron/bob_merger/quasinormal_modes.hpp>

namespace periastron {
namespace detail {

template <class T>
struct NewsState {
  T unsettled;  ///< 1/(1 + exp(2t/tau)), which falls from 1 to 0 as the remnant settles.
  T amplitude, frequency;
  T phase;  ///< Up to a constant.
};

}  // namespace detail

/// Its clock is 0 at the peak of the news, whose amplitude and phase there are 1 and 0.
template <class Real = double>
class NewsBob {
 public:
  /// The news' frequency rises from `past_frequency` to that of the ringdown.
  NewsBob(const QuasinormalMode<Real>& ringdown, Real past_frequency)
      : ringdown_(ringdown), past_(past_frequency) {
    detail::require_positive("frequency", ringdown.frequency);
    detail::require_positive("damping_time", ringdown.damping_time);
    detail::require(past_ > 0 && past_ <= ringdown.frequency, "past_frequency", past_,
                    "must lie in (0, ringdown.frequency]");
    peak_phase_ = state(0).phase;
  }

  /// The angular frequency of the news.
  [[nodiscard]] Real frequency(Real t) const { return state(t).frequency; }
  /// The integral of the frequency. The news turns as exp(-i phase).
  [[nodiscard]] Real phase(Real t) const { return state(t).phase - peak_phase_; }

  /// dh/dt
  [[nodiscard]] std::complex<Real> news(Real t) const {
    const auto now = state(t);
    return std::polar(now.amplitude, peak_phase_ - now.phase);
  }

  /// The integral of the news from the far future.
  [[nodiscard]] std::complex<Real> strain(Real t) const {
    detail::require_finite("t", t);
    // Beyond 25 damping times the news is one exponential to 1e-21, and before -45 it has vanished.
    const Real tau = ringdown_.damping_time;
    const Real begin = std::max(t, -45 * tau);
    const Real end = std::max(t, 25 * tau);
    const Real radians = (end - begin) * std::max(ringdown_.frequency, 1 / tau);
    detail::require(radians < Real(1e6), "damping_time", tau, "must be under 14,000 radians of the ringdown");
    std::complex<Real> sum = -news(end) / std::complex<Real>(1 / tau, ringdown_.frequency);
    const int pieces = static_cast<int>(std::ceil(radians / 2));
    for (int i = 0; i < pieces; ++i) {
      const auto edge = [&](int k) { return begin + (end - begin) * Real(k) / Real(pieces); };
      sum -= boost::math::quadrature::gauss<Real, 20>::integrate([&](Real at) { return news(at); }, edge(i),
                                                                 edge(i + 1));
    }
    return sum;
  }

 private:
  friend struct detail::Unchecked;

  [[nodiscard]] detail::NewsState<Real> state(Real t) const {
    detail::require_finite("t", t);
    return at(t);
  }

  /// The usual form of the phase, with ln|(omega + W)/(omega - W)|, cancels to nothing 200 M after the
  /// peak; this one does not.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE detail::NewsState<T> at(const T& t) const {
    using detail::power, detail::select, std::abs, std::exp, std::log, std::sqrt;
    const Real final = ringdown_.frequency;
    const T z = t * (1 / ringdown_.damping_time);
    const T distance = abs(z);
    const T decay = exp(-distance);
    const T sum = 1 + decay * decay;
    const T inv_sum = 1 / sum;
    const T unsettled = select(z < T(0), inv_sum, decay * decay * inv_sum);
    const T omega = sqrt(final * final - (final * final - past_ * past_) * unsettled);
    const T late = log(power<2>(final + omega) * sum) + distance + z;
    const T early = log(power<2>(past_ + omega) * sum) + distance - z;
    return {unsettled, 2 * decay * inv_sum, omega,
            ringdown_.damping_time / 2 * (final * late - past_ * early)};
  }

  QuasinormalMode<Real> ringdown_;
  Real past_, peak_phase_{};
};

}  // namespace periastron
