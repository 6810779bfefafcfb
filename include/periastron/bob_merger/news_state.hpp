// The news of the Backwards-one-Body merger at one instant.
#pragma once

#include <cmath>

#include <periastron/bob_merger/quasinormal_modes.hpp>

namespace periastron::detail {

template <class T>
struct NewsState {
  T unsettled;  ///< 1/(1 + exp(2z)), which falls from 1 to 0 as the remnant settles.
  T amplitude, frequency, phase;
};

/// At z = t/tau. The usual form of the phase, with ln|(omega + W)/(omega - W)|, cancels to nothing
/// 200 M after the peak; this one does not.
template <class Real, class T>
PERIASTRON_INLINE NewsState<T> news_state(const QuasinormalMode<Real>& ringdown, Real past_frequency,
                                          const T& z) {
  using std::abs, std::exp, std::log, std::sqrt;
  const Real final = ringdown.frequency;
  const T distance = abs(z);
  const T decay = exp(-distance);
  const T sum = 1 + decay * decay;
  const T inv_sum = 1 / sum;
  const T unsettled = select(z < T(0), inv_sum, decay * decay * inv_sum);
  const T omega = sqrt(final * final - (final * final - past_frequency * past_frequency) * unsettled);
  const T late = log(power<2>(final + omega) * sum) + distance + z;
  const T early = log(power<2>(past_frequency + omega) * sum) + distance - z;
  return {unsettled, 2 * decay * inv_sum, omega,
          ringdown.damping_time / 2 * (final * late - past_frequency * early)};
}

}  // namespace periastron::detail
