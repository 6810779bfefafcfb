// How the eccentric orbit modulates the circular waveform at each instant.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/models/calibrated/shift.hpp>
#include <periastron/pn_coefficients/mode_shapes.hpp>
#include <periastron/pn_coefficients/orbit.hpp>
#include <periastron/quasi_kepler/root_solver.hpp>

namespace periastron::detail {

/// What the clock's equations give; see clock.hpp.
template <class T>
struct SlowState {
  T s, e, l, lag, y, orbit_v;
};

/// h_lm = E_lm(S) H_lm exp(l Re C/2) exp(-i m phi), where 2 phi = Psi(S) + phase.
template <class T>
struct Modulated {
  T shifted_clock;  ///< S
  T phase;          ///< lag - 0.8 omega* (S - s) + 2 Wp + Im C
  T gain;           ///< exp(Re C/2). Mode l takes its l-th power, as it would of a change in velocity.
  Complex<T> dominant_shape;  ///< H_22
  RelativeOrbit<T> orbit;     ///< What the other H_lm are functions of.
};

class Modulation {
 public:
  Modulation(const Binary<double>& binary, const Plunge& plunge, const EccentricConstants& fit)
      : eta_(binary.eta()),
        lingering_omega22_(lingering_frequency * plunge.omega22),
        fit_(fit),
        shift_(fit.plunge_shift),
        terms_(terms_of<OrbitTerms>(binary)) {
    const auto circular = orbit_variables<double>(shape_of(0.0), 1.0, 1.0);
    circular_radius_ = {terms_.radius_2(circular), terms_.radius_3(circular)};
  }

  [[nodiscard]] const OrbitTerms<double>& orbit_terms() const { return terms_; }
  [[nodiscard]] const PlungeShift& shift() const { return shift_; }
  [[nodiscard]] PlungeShift& shift() { return shift_; }

  template <class T>
  PERIASTRON_INLINE Modulated<T> operator()(const SlowState<T>& slow) const {
    using std::exp;
    const SinCos<T> l = sin_cos(slow.l);
    const OrbitHarmonics<T> b = orbit_harmonics_of(fitted_eccentricity(slow.e, slow.y), l);

    // The 1.5PN orbit, whose separation is given as r x.
    const Shape<T> shape = shape_of(slow.e * plunge_weights(slow.y).orbit);
    const T v = slow.orbit_v;
    const T x = v * v;
    const SinCos<T> u = kepler_root(NewtonianEquation<T>{shape.e}, l, T(kepler_tolerance)).u;
    const OrbitState<T> orbit = orbit_series<3>(terms_, v, T(1), shape, anomaly_of(shape, u));

    // The same over the circular orbit, whose r x is `radius`.
    const T radius = 1 + x * short_polynomial(v, circular_radius_);
    const T per_speed = 1 / (radius * v);
    const T per_radius = per_speed * v;
    const RelativeOrbit<T> relative{radius / orbit.separation,
                                    orbit.separation * orbit.angular_velocity * per_speed / x,
                                    orbit.radial_velocity * per_speed};

    const T shift = shift_(slow.y, slow.e, l);
    return {
        slow.s + shift,
        slow.lag - lingering_omega22_ * shift + 2 * orbit.periodic_phase + correction(fit_.phase, b, slow.y),
        exp(0.5 * correction(fit_.log_amplitude, b, slow.y)),
        dominant_shape(eta_, relative, x * radius * radius, power<3>(per_radius)), relative};
  }

 private:
  /// It leaves 1e-8 of the periastron's width.
  static constexpr double kepler_tolerance = 0.01;

  /// A part of C = y^2 sum of b_k C_k(y).
  template <class T>
  static PERIASTRON_INLINE T correction(const OrbitHarmonics<Quartic>& quartics, const OrbitHarmonics<T>& b,
                                        const T& y) {
    return y * y * inner_product(short_polynomials(y, quartics), b);
  }

  double eta_, lingering_omega22_;
  const EccentricConstants& fit_;
  PlungeShift shift_;
  OrbitTerms<double> terms_;
  std::array<double, 2> circular_radius_{};
};

}  // namespace periastron::detail
