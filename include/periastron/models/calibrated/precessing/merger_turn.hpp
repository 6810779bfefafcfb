// How precession ends. Through the merger, post-Newtonian precession slows to a stop, and the frame turns
// rigidly about the remnant's spin instead; the spins' phase against the orbit freezes.
#pragma once

#include <algorithm>
#include <cmath>

#include <periastron/fits/precession_constants.hpp>
#include <periastron/precession/rotation.hpp>
#include <periastron/precession/spins.hpp>

namespace periastron::detail {

/// Time, parted by a logistic switch: t = before + after.
template <class T>
struct Switched {
  T before;  ///< t at first, and then the switch's centre.
  T after;   ///< 0 at first, and then the time since the centre.
  T share;   ///< The slope of `after`, which rises from 0 to 1.
};

inline constexpr double switch_width = 6;

template <class T>
PERIASTRON_INLINE Switched<T> switched(const T& t, double centre) {
  using std::abs, std::exp, std::log;
  const T since = t - centre;
  const T tail = exp(abs(since) * (-1 / switch_width));
  const T after = select(since < 0, T(0), since) + switch_width * log(1 + tail);
  return {t - after, after, select(since < 0, tail, T(1)) / (1 + tail)};
}

class MergerTurn {
 public:
  MergerTurn(const Masses<double>& masses, const MergerTurnConstants& fit)
      : masses_(masses), fit_(fit), centre_(centre_of(fit)) {}

  /// Of the precession's switch.
  static double centre_of(const MergerTurnConstants& fit) {
    constexpr double furthest = 25;
    return furthest * std::tanh(fit.centre);
  }

  /// Before this, neither switch has a share of 1e-9.
  [[nodiscard]] double begin() const { return std::min(centre_, 0.0) - 21 * switch_width; }

  /// The spins and the frame are read at its `before`.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Switched<T> precession_time(const T& t) const {
    return switched(t, centre_);
  }

  /// The orbit's phase against the spins is read at its `before`, which stays before the peak.
  template <class T>
  [[nodiscard]] static PERIASTRON_INLINE Switched<T> orbit_time(const T& t) {
    return switched(t, 0);
  }

  /// The orbit goes on for so many radians more than that.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE T last_turn(const Switched<T>& orbit) const {
    return fit_.last_turn * orbit.share;
  }

  template <class T>
  struct Rotation {
    Spinor<T> rigid;
    Complex<T> half_turn_back;  ///< About z; the ringdown's own phase already holds that part of `rigid`.
  };

  /// In the frame of the spins, once the rigid turn has gone on for `time`. Nothing is normalised, so all
  /// stays smooth when the remnant's spin is small or points down.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Rotation<T> rotation(const SpinPair<T>& chi, const T& time) const {
    const Vector3<T> total = masses_.total(chi);
    const Vector3<T> hole{total.x, total.y,
                          total.z + masses_.eta() * (orbital_momentum - momentum_per_spin * total.z)};
    const Vector3<T> turn = time * short_polynomial(dot(hole, hole), fit_.rate) * hole;
    const T quickening = time * fit_.quickening * squared_size(in_plane(hole));
    return {rotation_about(turn), phasor(T(0.5 * (quickening - turn.z)))};
  }

 private:
  // Round choices for what the orbit adds to the remnant's spin, over eta.
  static constexpr double orbital_momentum = 2.75;
  static constexpr double momentum_per_spin = 1.8;

  Masses<double> masses_;
  MergerTurnConstants fit_;
  double centre_;
};

}  // namespace periastron::detail
