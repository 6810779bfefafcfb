// What in-plane spins do to the modes in the orbit's frame: they part h(l,m) from h(l,-m), and lean the axis
// of the radiation. Every term vanishes with them.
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
                                                     const FrozenOrbit<T>& orbit,
                                                     const Complex<T>& h22) const {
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
    const Complex<T> fitted =
        conjugate(minus) * series(fit_.leading22, z) + minus * series(fit_.others22[0], z) +
        delta * (conjugate(total) * series(fit_.others22[1], z) + total * series(fit_.others22[2], z));
    const Complex<T> a22 = x * (theory + orbit.u * fitted);
    const Complex<T> a33 =
        x * v *
        (conjugate(total) * series(fit_.all33[0], z) + delta * conjugate(minus) * series(fit_.all33[1], z));
    return {frame * lean(masses_.total(chi), g, z), {h22 * a22, h22 * orbit.turn * a33}};
  }

 private:
  template <class T, std::size_t N>
  static PERIASTRON_INLINE Complex<T> series(const ComplexSeries<N>& c, const T& z) {
    return {short_polynomial(z, c.re), short_polynomial(z, c.im)};
  }

  /// From the axes of the radiation to the orbit's.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Spinor<T> lean(const Vector3<T>& total, const T& g, const T& z) const {
    using std::sqrt;
    // A round choice for the remnant's angular momentum, kept from zero.
    constexpr double orbital_momentum = 3;
    const T momentum_squared = squared_size(in_plane(total)) +
                               power<2>(total.z + orbital_momentum * masses_.eta()) + power<2>(masses_.eta());
    // The tangent of half the angle is this over that momentum.
    const Complex<T> across = g * in_plane(total) * series(fit_.lean, z);
    const T per_size = 1 / sqrt(momentum_squared + squared_size(across));
    return {{per_size * sqrt(momentum_squared), T(0)}, per_size * across};
  }

  Masses<double> masses_;
  double v0_;
  AsymmetryConstants fit_;
};

}  // namespace periastron::detail
