// How far the last radial cycle brings the plunge forward or puts it off.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/inspiral_ode/collocation.hpp>
#include <periastron/models/calibrated/plunge.hpp>

namespace periastron::detail {

/// The shift may take at most this share off the clock's rate, so S always rises.
inline constexpr double largest_slowing = 0.95;
/// The time that the shift adds or saves is spent in the last radial cycle, at about this share of the
/// plunge's frequency. So the phase goes on where S all but stands still.
inline constexpr double lingering_frequency = 0.8;

template <class T>
using OrbitHarmonics = std::array<T, orbit_harmonics>;

/// b = (e cos l, e sin l, e^2 cos 2l, e^2 sin 2l, e^2)
template <class T>
PERIASTRON_INLINE OrbitHarmonics<T> orbit_harmonics_of(const T& e, const SinCos<T>& l) {
  const T c = e * l.cos;
  const T s = e * l.sin;
  return {c, s, c * c - s * s, 2 * c * s, e * e};
}

/// S - s = w(y) sum of a_k b_k
class PlungeShift {
 public:
  explicit PlungeShift(const OrbitHarmonics<double>& a) : a_(a) {}

  template <class T>
  PERIASTRON_INLINE T operator()(const T& y, const T& e, const SinCos<T>& l) const {
    return plunge_weights(y).shift * inner_product(a_, orbit_harmonics_of(e, l));
  }

  /// A bound on |S - s|.
  [[nodiscard]] double largest(double e) const {
    return e * size_of_harmonic(1) + e * e * (size_of_harmonic(2) + std::abs(a_[4]));
  }

  /// Scales the a_k down until the shift cannot undo the clock at any anomaly. `orbit` holds the slow state
  /// at the nodes of `times`, which run from the plunge to s = 0: the shift is slower before and after.
  template <class Slow>
  void restrain(const Slow& orbit, const Crossing& times) {
    const Nodes weight = at_each_node([](double y) { return plunge_weights(y).shift; }, orbit.y);
    const Nodes slowing = at_each_node([&](double e, double w, double w_dot, double l_dot,
                                           double s_dot) { return fastest_rate(e, w, w_dot, l_dot) / s_dot; },
                                       orbit.e, weight, times.slope_of(weight), times.slope_of(orbit.l),
                                       times.slope_of(orbit.s));
    const double excess = *std::max_element(slowing.begin(), slowing.end()) / largest_slowing;
    // A sharp knee, which leaves a shift of three quarters of the limit as it is to 1e-3.
    constexpr int sharpness = 16;
    const double scale = std::pow(1 + power<sharpness>(excess), -1.0 / sharpness);
    for (double& a : a_) a *= scale;
  }

 private:
  /// The amplitude of the terms in cos(k l) and sin(k l).
  [[nodiscard]] double size_of_harmonic(std::size_t k) const {
    return std::sqrt(power<2>(a_[2 * k - 2]) + power<2>(a_[2 * k - 1]));
  }

  /// A bound on the rate of S - s over all anomalies, at fixed e.
  [[nodiscard]] double fastest_rate(double e, double w, double w_dot, double l_dot) const {
    const auto of_harmonic = [&](std::size_t k) {
      return size_of_harmonic(k) * std::sqrt(power<2>(w_dot) + power<2>(static_cast<double>(k) * w * l_dot));
    };
    return e * of_harmonic(1) + e * e * (of_harmonic(2) + std::abs(a_[4] * w_dot));
  }

  OrbitHarmonics<double> a_;
};

}  // namespace periastron::detail
