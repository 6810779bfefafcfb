// What in-plane spins do to the modes in the orbit's frame: they part h(l,m) from h(l,-m), and lean the axis of
// the radiation. Every term vanishes with them.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/fits/precession_constants.hpp>
#include <periastron/models/precessing_radiation.hpp>
#include <periastron/precession/spins.hpp>

namespace periastron::detail {

/// The orbit, as far as the spins have followed it.
template <class T>
struct FrozenOrbit {
  T u;              ///< As in circular_inspiral.hpp.
  Complex<T> turn;  ///< exp(-i phi)
  T merged;         ///< Rises from 0 to 1 through the merger.
};

class Asymmetry {
 public:
  /// The leading-order velocity is v0 u.
  Asymmetry(const Masses<double>& masses, double v0, const AsymmetryConstants& fit)
      : masses_(masses), v0_(v0), fit_(fit) {}

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Tilt<T> operator()(const Spinor<T>& frame, const SpinPair<T>& chi,
                                                     const FrozenOrbit<T>& orbit, const Complex<T>& h22) const {
    const T v = v0_ * orbit.u;
    const T x = v * v;
    // About the frequency over its final value.
    const T inspiralling = 0.5 * power<3>(orbit.u);
    const T g = inspiralling + (1 - inspiralling) * orbit.merged;
    const T z = 2 * g - 1;

    // The in-plane spins against the line from body 2 to body 1.
    const Complex<T> total = in_plane(masses_.total(chi)) * orbit.turn;
    const Complex<T> minus = in_plane(masses_.minus(chi)) * orbit.turn;
    const T delta(masses_.delta());

    // The leading term of (2,2): Arun, Buonanno, Faye & Ochsner, arXiv:0810.5336.
    const Complex<T> theory = Complex<T>{T(0), T(-0.5)} * conjugate(minus);
    const Complex<T> a22 = x * (theory + orbit.u * linear_form(fit_.modes[0], z, minus, delta * total));
    const Complex<T> a33 = x * v * linear_form(fit_.modes[1], z, total, delta * minus);
    const Complex<T> a44 = x * x * linear_form(fit_.modes[2], z, minus, delta * total);
    const Complex<T> a20 = x * (minus * series(fit_.axial[0], z) + delta * total * series(fit_.axial[1], z));

    const Complex<T> turn2 = orbit.turn * orbit.turn;
    return {frame * lean(chi, g, z, minus),
            {h22 * a22, h22 * orbit.turn * a33, h22 * turn2 * a44},
            (h22 * conjugate(turn2) * a20).re};
  }

 private:
  template <class T, std::size_t N>
  static PERIASTRON_INLINE Complex<T> series(const ComplexSeries<N>& c, const T& z) {
    return {short_polynomial(z, c.re), short_polynomial(z, c.im)};
  }

  /// `strong` and `weak` are the two vectors that have the mode's symmetry under exchange of the bodies.
  template <class T>
  static PERIASTRON_INLINE Complex<T> linear_form(const OddModeConstants& c, const T& z, const Complex<T>& strong,
                                                  const Complex<T>& weak) {
    return conjugate(strong) * series(c.leading, z) + strong * series(c.others[0], z) +
           conjugate(weak) * series(c.others[1], z) + weak * series(c.others[2], z);
  }

  /// From the axes of the radiation to the orbit's. The lean is odd in the in-plane spins. The factor
  /// 1 + k is even in them: it turns each mode about z, and scales it as a change in velocity would.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Spinor<T> lean(const SpinPair<T>& chi, const T& g, const T& z,
                                                 const Complex<T>& seen) const {
    using std::sqrt;
    // A round choice for the remnant's angular momentum, kept from zero.
    constexpr double orbital_momentum = 3;
    const Vector3<T> total = masses_.total(chi);
    const T momentum = sqrt(squared_size(in_plane(total)) + power<2>(total.z + orbital_momentum * masses_.eta()) +
                            power<2>(masses_.eta()));
    const Complex<T> slant = 1 / momentum * in_plane(total);
    const T steepness = squared_size(slant);
    const Complex<T> half_lean = g * (slant * (series(fit_.lean, z) + steepness * series(fit_.steep_lean, z)) +
                                      T(masses_.delta()) * in_plane(masses_.minus(chi)) * series(fit_.odd_lean, z));

    const Complex<T> square = seen * seen;
    const Complex<T> k = g * (squared_size(in_plane(masses_.plus(chi))) * series(fit_.even[0], z) +
                              squared_size(seen) * series(fit_.even[1], z) + square * series(fit_.even[2], z) +
                              conjugate(square) * series(fit_.even[3], z) + steepness * series(fit_.even[4], z));
    const Complex<T> factor = 1 / sqrt(1 + squared_size(half_lean)) * Complex<T>{1 + k.re, k.im};
    return {factor, half_lean * factor};
  }

  Masses<double> masses_;
  double v0_;
  AsymmetryConstants fit_;
};

}  // namespace periastron::detail
