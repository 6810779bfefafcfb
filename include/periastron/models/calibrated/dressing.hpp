// What the eccentric orbit does to the circular backbone at each instant.
#pragma once

#include <array>
#include <cstddef>

#include <periastron/models/calibrated/evolution.hpp>
#include <periastron/pn_coefficients/mode_shapes.hpp>
#include <periastron/pn_coefficients/orbit.hpp>
#include <periastron/quasi_kepler/newtonian.hpp>

namespace periastron::detail {

/// h_lm = factor_lm envelope_lm(clock) exp(-i m (phase + backbone's phase(clock))/2)
struct DressingNodes {
  Nodes clock, phase;
  ModeNodes factors;
};

class Dressing {
 public:
  Dressing(const Binary<double>& binary, const EccentricConstants& fit)
      : eta_(binary.eta()), fit_(fit), terms_(terms_of<OrbitTerms>(binary)) {
    const auto circular = orbit_variables<double>(shape_of(0.0), 1.0, 1.0);
    circular_radius_ = {terms_.radius_2(circular), terms_.radius_3(circular)};
  }

  [[nodiscard]] const OrbitTerms<double>& orbit_terms() const { return terms_; }

  /// The backbone's clock, shifted by how the last radial cycle brings the plunge forward or puts it off.
  [[nodiscard]] double shifted_clock(const Track::Piece& piece, double t) const {
    const auto b = harmonics(piece.value(slow::e, t), sin_cos(piece.value(slow::l, t)));
    return piece.value(slow::clock, t) + plunge_weights(piece.value(slow::y, t)).shift * shift(b);
  }

  void evaluate(const Track& track, const Nodes& times, bool higher_modes, DressingNodes& out) const {
    std::array<Nodes, slow::count> state;
    track.evaluate(times, state.data());
    vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      using L = typename decltype(tag)::Type;
#pragma GCC unroll 1
      for (std::size_t i = 0; i < node_count; i += L::size) this->dress<L>(state, i, higher_modes, out);
    });
  }

 private:
  template <class T>
  struct PlungeWeights {
    T shift;  ///< Rises from 0 to 1 through the plunge.
    T orbit;  ///< Falls from 1 to 0, as the radial motion dies out.
  };

  /// k/(1 + k) and 1/(1 + k^2), where k = (x over its value at the plunge)^6 = rise/rest.
  template <class T>
  static PERIASTRON_INLINE PlungeWeights<T> plunge_weights(const T& y) {
    const T rise = power<6>(y);
    const T rest = 1 - rise * (1 / power<6>(y_limit));
    const T squares = rest * rest + rise * rise;
    const T common = 1 / ((rest + rise) * squares);
    return {rise * squares * common, rest * rest * (rest + rise) * common};
  }

  template <class T>
  using Harmonics = std::array<T, orbit_harmonics>;

  template <class T>
  static PERIASTRON_INLINE Harmonics<T> harmonics(const T& e, const SinCos<T>& l) {
    const T c = e * l.cos;
    const T s = e * l.sin;
    return {c, s, c * c - s * s, 2 * c * s, e * e};
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE T shift(const Harmonics<T>& b) const {
    const auto& a = fit_.plunge_shift;
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4];
  }

  template <class L>
  static PERIASTRON_INLINE L correction(const std::array<std::array<double, 5>, orbit_harmonics>& quartics,
                                        const Harmonics<L>& b, const L& y) {
    L sum = 0;
#pragma GCC unroll 5
    for (std::size_t k = 0; k < orbit_harmonics; ++k)
      sum = mul_add(b[k], short_polynomial(y, quartics[k]), sum);
    return y * y * sum;
  }

  template <class L>
  PERIASTRON_INLINE void dress(const std::array<Nodes, slow::count>& state, std::size_t i, bool higher_modes,
                               DressingNodes& out) const {
    const auto at = [&](slow::Channel c) PERIASTRON_INLINE_LAMBDA { return L::load(&state[c][i]); };
    const auto l = sin_cos(at(slow::l));
    const auto b = harmonics(at(slow::e), l);
    const auto weights = plunge_weights(at(slow::y));
    mul_add(weights.shift, shift(b), at(slow::clock)).store(&out.clock[i]);

    const auto shape = shape_of(at(slow::e) * weights.orbit);
    const L v = at(slow::orbit_v);
    const L x = v * v;
    const auto u = anomaly_of(shape, newtonian_anomaly(shape.e, l));
    const auto orbit = orbit_series<3>(terms_, v, L(1), shape, u);  // its separation is r x
    (at(slow::lag) + 2 * orbit.periodic_phase + correction(fit_.phase, b, at(slow::y))).store(&out.phase[i]);

    const L radius = mul_add(x, short_polynomial(v, circular_radius_), 1);
    const L per_speed = 1 / (radius * v);
    const L per_radius = per_speed * v;
    const RelativeOrbit<L> relative{radius / orbit.separation,
                                    orbit.separation * orbit.angular_velocity * per_speed / x,
                                    orbit.radial_velocity * per_speed};
    const L gain = exp(0.5 * correction(fit_.log_amplitude, b, at(slow::y)));
    const L gain2 = gain * gain;
    out.factors[0].store(i,
                         gain2 * dominant_shape(eta_, relative, x * radius * radius, power<3>(per_radius)));
    if (!higher_modes) return;
    // The fitted correction enters mode l as its l/2-th power, as a change of velocity would.
    const auto shapes = higher_shapes(relative);
    const L gain3 = gain2 * gain;
    const L gain4 = gain2 * gain2;
    out.factors[1].store(i, gain2 * shapes[0]);
    out.factors[2].store(i, gain3 * shapes[1]);
    out.factors[3].store(i, gain3 * shapes[2]);
    out.factors[4].store(i, gain4 * shapes[3]);
    out.factors[5].store(i, gain4 * shapes[4]);
    out.factors[6].store(i, (gain4 * gain) * shapes[5]);
  }

  double eta_;
  const EccentricConstants& fit_;
  OrbitTerms<double> terms_;
  std::array<double, 2> circular_radius_{};
};

}  // namespace periastron::detail
