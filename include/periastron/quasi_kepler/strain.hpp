// The quadrupole strain of an inspiralling orbit, as arXiv:2203.08998 forms it.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>

#include <periastron/quasi_kepler/inspiralling_orbit.hpp>
#include <periastron/quasi_kepler/orbit_span.hpp>

namespace periastron {

/// R h22 = 4 eta sqrt(pi/5) [1/r + (r dphi/dt + i dr/dt)^2] exp(-2i phi), with LAL's sign. The phase is the
/// integral of the angular velocity, and dr/dt includes the slow infall, so both come from polynomials that
/// follow each orbit, at a few kB an orbit. It keeps no reference to the orbit.
class QuasiKeplerStrain {
 public:
  /// Covers the orbit from the time `begin` to its end. The phase is 0 at the time `reference`.
  /// Throws OutOfDomain if the 3PN orbit is singular on the way.
  QuasiKeplerStrain(const QuasiKeplerOrbit& orbit, double reference, double begin)
      : scale_(4 * orbit.eta_ * std::sqrt(detail::pi / 5)) {
    // A sliver at the end of a slow piece would be too short to differentiate on.
    constexpr double shortest_arc = 10;
    const auto first_piece = orbit.slow_.piece_at(orbit.checked(std::min(reference, begin)));
    const double first = std::max(
        first_piece.begin, std::min({orbit.checked(reference), begin, first_piece.end - shortest_arc}));
    double swept = 0;
    for (double t = first; t < orbit.end();) {
      const Arc arc = next_arc(orbit, t);
      const Values values = values_on(arc, swept);
      // Orbits between an early reference and the start count towards the phase, but are not kept.
      if (t == first || t <= begin) track_ = detail::Track<Fast<double>>(t);
      track_.append(arc.end, values);
      if (t <= reference && reference <= arc.end) anchor(arc, values, reference);
      swept += detail::area(arc.orbit.angular_velocity) * (arc.end - t) / 2;
      t = arc.end;
    }
  }

  /// R h22. The infall gives the bracket a small phase of its own, which is taken out at the reference, so
  /// that a circular h22 is real there.
  std::complex<double> operator()(double t) const {
    return detail::to_standard(strain(detail::at_node(track_(detail::nodes_between(checked(t), t)), 0)));
  }

  /// The formula's factor before exp(-2i phi).
  [[nodiscard]] std::complex<double> envelope(double t) const {
    const auto piece = track_.piece_at(checked(t));
    return {scale_ * piece.value(&Values::bracket_re, t), scale_ * piece.value(&Values::bracket_im, t)};
  }

  /// The orbital phase phi.
  [[nodiscard]] double phase(double t) const {
    return track_.value(&Values::phase, checked(t)) - reference_phase_;
  }

  /// The separation r.
  [[nodiscard]] double separation(double t) const { return track_.value(&Values::separation, checked(t)); }

  /// The end of the polynomial that holds t. The next one meets it to about 1e-7.
  [[nodiscard]] double smooth_until(double t) const { return track_.piece_at(checked(t)).end; }

 private:
  friend struct detail::Unchecked;

  template <class T>
  struct Fast {
    T bracket_re, bracket_im, phase, separation;
  };
  using Values = Fast<detail::Nodes>;

  /// As much of the orbit as one polynomial follows.
  struct Arc {
    double begin, end;
    OrbitState<detail::Nodes> orbit;
  };

  [[nodiscard]] double checked(double t) const {
    detail::require(t >= track_.begin() && t <= track_.end(), "t", t,
                    "must lie between begin and the orbit's end");
    return t;
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE detail::Complex<T> strain(const Fast<T>& fast) const {
    return T(scale_) * detail::Complex<T>{fast.bracket_re, fast.bracket_im} *
           detail::phasor(2 * (fast.phase - reference_phase_) + infall_phase_);
  }

  [[nodiscard]] detail::ComplexNodes at(const detail::Nodes& times) const {
    return detail::at_nodes_without_dispatch(
        [&](const auto& fast) PERIASTRON_INLINE_LAMBDA { return this->strain(fast); }, track_(times));
  }

  static bool is_resolved(const detail::Nodes& values) {
    constexpr double tolerance = 2e-8;  // the separation is differentiated, which costs two digits
    const detail::Nodes c = detail::apply(detail::values_to_chebyshev, values);
    return std::abs(c[c.size() - 2]) + std::abs(c[c.size() - 1]) <= tolerance * std::abs(c[0]);
  }

  static Arc next_arc(const QuasiKeplerOrbit& orbit, double t) {
    using Slow = QuasiKeplerOrbit::Values;
    constexpr double ellipse = 1.5;
    constexpr double shrink = 0.6;
    constexpr int attempt_limit = 12;
    const std::size_t index = orbit.slow_.index_at(t);
    const auto piece = orbit.slow_[index];
    double length = shrink *
                    detail::anomaly_span(piece.value(&Slow::e, t), piece.value(&Slow::l, t), ellipse) /
                    std::abs(piece.slope(&Slow::l, t));
    for (int attempt = 0; attempt < attempt_limit; ++attempt) {
      const double shares = std::ceil((piece.end - t) / length);
      const double end = shares > 1 ? t + (piece.end - t) / shares : piece.end;
      const auto state = orbit.at(index, detail::nodes_between(t, end));
      if (end > t && is_resolved(state.separation) && is_resolved(state.angular_velocity))
        return {t, end, state};
      length = shrink * (end - t);
    }
    detail::throw_too_eccentric(detail::format("makes the 3PN orbit singular at x = %.4g, e = %.4g",
                                               piece.value(&Slow::x, t), piece.value(&Slow::e, t))
                                    .data());
  }

  static std::complex<double> bracket(double r, double r_dot, double phi_dot) {
    return {1 / r + detail::power<2>(r * phi_dot) - r_dot * r_dot, 2 * r * phi_dot * r_dot};
  }

  static Values values_on(const Arc& arc, double swept) {
    const auto& orbit = arc.orbit;
    const double half_width = (arc.end - arc.begin) / 2;
    const detail::Nodes slope = detail::apply(detail::values_to_slope, orbit.separation);
    Values values{
        {}, {}, detail::apply(detail::values_to_integral, orbit.angular_velocity), orbit.separation};
    for (std::size_t i = 0; i < slope.size(); ++i) {
      const auto h = bracket(orbit.separation[i], slope[i] / half_width, orbit.angular_velocity[i]);
      values.bracket_re[i] = h.real();
      values.bracket_im[i] = h.imag();
      values.phase[i] = swept + half_width * values.phase[i];
    }
    return values;
  }

  void anchor(const Arc& arc, const Values& values, double reference) {
    const auto at = [&](const detail::Nodes& nodes) {
      return detail::interpolate(nodes, arc.begin, arc.end, reference);
    };
    const auto& orbit = arc.orbit;
    reference_phase_ = at(values.phase);
    infall_phase_ =
        std::atan2(at(values.bracket_im), at(values.bracket_re)) -
        std::arg(bracket(at(orbit.separation), at(orbit.radial_velocity), at(orbit.angular_velocity)));
  }

  detail::Track<Fast<double>> track_;
  double scale_;
  double reference_phase_{}, infall_phase_{};
};

}  // namespace periastron
