// The slow equations of a precessing binary. The spins turn as the clock runs; where they differ from those
// of the aligned backbone, they change the clock's rate and the periastron's advance in turn.
#pragma once

#include <array>
#include <cmath>

#include <periastron/fits/precession_constants.hpp>
#include <periastron/models/calibrated/clock.hpp>
#include <periastron/precession/rates.hpp>
#include <periastron/precession/spin_terms.hpp>

namespace periastron::detail {

/// What does not depend on the spins.
template <class T>
struct SpinBackground {
  PrecessionRates<T> precession;
  T v;  ///< At which the spin terms of the decay and of the advance are read.
  SpinDecayTerms<T> decay;
  T backbone_decay;
  T decay_weight;           ///< From the spin terms to their share of dx/dt; it fades in the plunge.
  std::array<T, 3> fitted;  ///< The coefficients of Masses::in_plane_squares.
  T aligned_dt;             ///< By lambda, on the backbone.
};

/// Derivatives by lambda.
template <class T>
struct SpinSlopes {
  Turning<T> turning;
  T slowing;  ///< Not a slope: dt over the backbone's.
};

class SpinEquations {
 public:
  SpinEquations(const Binary<double>& backbone, const Plunge& plunge, const SpinClockConstants& fit)
      : masses_{backbone.m1(), backbone.m2()},
        backbone_{{0, 0, backbone.chi1()}, {0, 0, backbone.chi2()}},
        fit_(fit),
        plunge_v_(std::sqrt(plunge.x)),
        ceiling_(power<6>(plunge.x / highest_precession_x)) {}

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE SpinBackground<T> background(const Background<T>& b,
                                                               const ClockSlopes<T>& aligned) const {
    using std::exp, std::sqrt;
    const T w = sqrt(1 - power<2>(b.radial_weight * aligned.e));
    const T root_x =
        plunge_v_ * exp(0.5 * log_saturated(PlungeRatio<T>{b.log_x, exp(6 * b.log_x)}, ceiling_));
    const T v = b.rates_v / w;
    const SpinDecayTerms<T> decay = spin_decay_terms(masses_, v);
    const T weight = b.radial_weight * power<3>(b.y);
    const auto fitted = short_polynomials(b.y, fit_.clock);
    return {corrected(precession_rates(masses_, root_x, w), b.y),
            v,
            decay,
            decay(masses_.momenta(backbone<T>())),
            b.radial_weight * newtonian_x_dot * b.per_circular_x_dot,
            {weight * fitted[0], weight * fitted[1], weight * fitted[2]},
            aligned.t};
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE SpinSlopes<T> slopes(const SpinBackground<T>& b,
                                                       const SpinPair<T>& chi) const {
    using std::exp;
    const T theory = b.decay_weight * (b.decay(masses_.momenta(chi)) - b.backbone_decay);
    const T slowing = exp(-theory - inner_product(b.fitted, masses_.in_plane_squares(chi)));
    const T dt = slowing * b.aligned_dt;
    const Turning<T> rates = turning(masses_, b.precession, chi);
    return {{{dt * rates.spins.first, dt * rates.spins.second}, dt * rates.frame}, slowing};
  }

  /// About how fast, by lambda, each of these spins circles z.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE std::array<T, 2> circling(const SpinBackground<T>& b,
                                                            const SpinPair<double>& chi) const {
    const T z1(masses_.momenta(chi).first.z);
    const T z2(masses_.momenta(chi).second.z);
    const PrecessionRates<T>& rates = b.precession;
    return {b.aligned_dt * (rates.r1(z1, z2) + rates.p * z2 - rates.a1(z1, z2) * z1),
            b.aligned_dt * (rates.r2(z2, z1) + rates.p * z1 - rates.a2(z2, z1) * z2)};
  }

  /// The clock's slopes with the true spins.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE ClockSlopes<T> corrected(const Background<T>& b,
                                                           const ClockSlopes<T>& aligned, const T& v,
                                                           const SpinPair<T>& chi, const T& slowing) const {
    const T dt = slowing * aligned.t;
    const T advance = spin_advance(masses_, v, chi) - spin_advance(masses_, v, backbone<T>());
    return {aligned.log_e_over_w, dt, slowing * aligned.l - b.radial_weight * b.omega22 * 0.5 * advance * dt,
            aligned.lag + b.omega22 * (dt - aligned.t), aligned.e};
  }

 private:
  /// The precession's series are read at an x that levels off at this.
  static constexpr double highest_precession_x = 0.3;

  /// Each rate takes a fitted factor, which leaves 1 only near the plunge.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE PrecessionRates<T> corrected(const PrecessionRates<T>& rates,
                                                               const T& y) const {
    const auto [both, difference, normal] = short_polynomials(T(y * y), fit_.rates);
    const T y3 = power<3>(y);
    const T split = masses_.delta() * difference;
    return {(1 + y3 * (both + split)) * rates.r1, (1 + y3 * (both - split)) * rates.r2,
            (1 + y3 * normal) * rates.a1, (1 + y3 * normal) * rates.a2, rates.p};
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE SpinPair<T> backbone() const {
    return {{T(0), T(0), T(backbone_.first.z)}, {T(0), T(0), T(backbone_.second.z)}};
  }

  Masses<double> masses_;
  SpinPair<double> backbone_;
  SpinClockConstants fit_;
  double plunge_v_, ceiling_;
};

}  // namespace periastron::detail
