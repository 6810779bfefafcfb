// What the eccentric orbit does to the circular backbone at each instant.
#pragma once

#include <array>
#include <cstddef>

#include <periastron/models/calibrated/evolution.hpp>
#include <periastron/pn_coefficients/mode_shapes.hpp>
#include <periastron/quasi_kepler/first_order.hpp>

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
    circular_radius_ = {terms_.radius_2(circular), terms_.radius_3(circular), terms_.radius_4(circular)};
  }

  /// The backbone's clock, shifted by how the last radial cycle brings the plunge forward or puts it off.
  [[nodiscard]] double shifted_clock(const Track::Piece& piece, double t) const {
    const auto b = harmonics(piece.value(slow::e, t), sin_cos(piece.value(slow::l, t)));
    const double sixth = power<6>(piece.value(slow::ratio, t));
    return piece.value(slow::clock, t) + sixth / (1 + sixth) * shift(b);
  }

  /// The times lie in `piece`.
  void evaluate(const Track::Piece& piece, const Nodes& times, bool higher_modes, DressingNodes& out) const {
    vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      using L = typename decltype(tag)::Type;
      std::array<Nodes, slow::count> state;
#pragma GCC unroll 1
      for (std::size_t c = 0; c < slow::count; ++c) {
        for (std::size_t i = 0; i < node_count; i += L::size) {
          polynomial(piece.local(L::load(&times[i])), piece.series[c]).store(&state[c][i]);
        }
      }
#pragma GCC unroll 1
      for (std::size_t i = 0; i < node_count; i += L::size) dress<L>(state, i, higher_modes, out);
    });
  }

 private:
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
    for (std::size_t k = 0; k < orbit_harmonics; ++k) sum = mul_add(b[k], strided_polynomial<0, 1>(y, quartics[k]), sum);
    return y * y * sum;
  }

  template <class L>
  PERIASTRON_INLINE void dress(const std::array<Nodes, slow::count>& state, std::size_t i, bool higher_modes,
                               DressingNodes& out) const {
    const auto at = [&](slow::Channel c) PERIASTRON_INLINE_LAMBDA { return L::load(&state[c][i]); };
    const auto l = sin_cos(at(slow::l));
    const auto b = harmonics(at(slow::e), l);
    const L sixth = power<6>(at(slow::ratio));
    const L fading = mul_add(sixth, sixth, 1);
    const L common = 1 / ((1 + sixth) * fading);
    mul_add(sixth * fading * common, shift(b), at(slow::clock)).store(&out.clock[i]);

    // The radial motion dies out in the plunge.
    const auto shape = shape_of(at(slow::e) * (1 + sixth) * common);
    const L v = at(slow::orbit_v);
    const L x = v * v;
    const auto u = first_order_anomaly(harmonic_equation<2>(terms_, v, shape), shape, l);
    const auto orbit = orbit_series<2>(terms_, v, L(1), shape, u);  // its separation is r x
    (at(slow::lag) + 2 * orbit.periodic_phase + correction(fit_.phase, b, at(slow::y))).store(&out.phase[i]);

    const L radius = mul_add(x, strided_polynomial<0, 1>(v, circular_radius_), 1);
    const L per_speed = 1 / (radius * v);
    const L per_radius = per_speed * v;
    const RelativeOrbit<L> relative{radius / orbit.separation, orbit.separation * orbit.angular_velocity * per_speed / x,
                                    orbit.radial_velocity * per_speed};
    const L gain = exp(0.5 * correction(fit_.log_amplitude, b, at(slow::y)));
    const auto store = [&](std::size_t mode, const Complex<L>& factor) PERIASTRON_INLINE_LAMBDA {
      factor.re.store(&out.factors[mode].re[i]);
      factor.im.store(&out.factors[mode].im[i]);
    };
    const L gain2 = gain * gain;
    store(0, gain2 * dominant_shape(eta_, relative, x * radius * radius, power<3>(per_radius)));
    if (!higher_modes) return;
    // The fitted correction enters mode l as its l/2-th power, as a change of velocity would.
    const auto shapes = higher_shapes(relative);
    const L gain3 = gain2 * gain;
    const L gain4 = gain2 * gain2;
    store(1, gain2 * shapes[0]);
    store(2, gain3 * shapes[1]);
    store(3, gain3 * shapes[2]);
    store(4, gain4 * shapes[3]);
    store(5, gain4 * shapes[4]);
    store(6, (gain4 * gain) * shapes[5]);
  }

  double eta_;
  const EccentricConstants& fit_;
  OrbitTerms<double> terms_;
  std::array<double, 3> circular_radius_{};
};

}  // namespace periastron::detail
