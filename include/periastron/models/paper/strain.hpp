// The paper's inspiral strain. Its phase is the integral of the instantaneous angular velocity, and its
// dr/dt includes the slow infall, so both come from polynomials that follow each orbit.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>

#include <periastron/models/paper/evolution.hpp>
#include <periastron/sampling/signal.hpp>

namespace periastron::detail {

class PaperStrain {
 public:
  enum Fast : std::size_t { bracket_re, bracket_im, phase, separation, channels };

  /// Covers the inspiral from `begin` to the join.
  PaperStrain(const PaperEvolution& evolution, double eta, double begin) : track_(channels, 0, 0) {
    const double reference = evolution.reference_time();
    // A sliver at the end of a slow piece would be too short to differentiate on.
    const auto first_piece = evolution.track().at(std::min(reference, begin));
    const double first = std::max(first_piece.begin, std::min({reference, begin, first_piece.end - 10}));
    double swept = 0;
    for (double t = first; t < evolution.track().end();) {
      const Stretch stretch = next_stretch(evolution, t);
      const auto values = strain_values(stretch, swept);
      // Orbits between an early reference and the start count towards the phase, but are not kept.
      if (t == first || t <= begin) track_ = Track(channels, t, 0);
      track_.append(stretch.end, values);
      if (t == first || (t <= reference && reference < stretch.end)) anchor(stretch, values, reference);
      swept += area(stretch.orbit.angular_velocity) * (stretch.end - t) / 2;
      t = stretch.end;
    }
    scale_ = std::polar(4 * eta * std::sqrt(pi / 5), 2 * reference_phase_ - infall_phase_);
  }

  [[nodiscard]] const Track& track() const { return track_; }
  [[nodiscard]] double orbital_phase(double t) const { return track_.value(phase, t) - reference_phase_; }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Complex<T> h22(const Track::Piece& piece, const T& t) const {
    const T local = piece.local(t);
    const Complex<T> bracket{polynomial(local, piece.series[bracket_re]),
                             polynomial(local, piece.series[bracket_im])};
    return broadcast<T>({scale_.real(), scale_.imag()}) * bracket *
           phasor(2 * polynomial(local, piece.series[phase]));
  }

 private:
  struct Stretch {
    double begin, end;
    OrbitNodes orbit;
  };
  using Values = std::array<Nodes, channels>;

  /// The separation is differentiated, which costs two digits, so it is resolved well beyond 1e-6.
  static bool resolved(const Nodes& values) {
    const Nodes c = detail::apply(values_to_chebyshev, values);
    return std::abs(c[node_count - 2]) + std::abs(c[node_count - 1]) <= 2e-8 * std::abs(c[0]);
  }

  static Stretch next_stretch(const PaperEvolution& evolution, double t) {
    const auto piece = evolution.track().at(t);
    const double limit = piece.end;
    double length = 0.6 * anomaly_span(piece.value(secular::e, t), piece.value(secular::l, t), 1.5) /
                    std::abs(piece.slope(secular::l, t));
    constexpr int attempt_limit = 12;
    for (int attempt = 1;; ++attempt) {
      const double shares = std::ceil((limit - t) / length);
      const double end = shares > 1 ? t + (limit - t) / shares : limit;
      const OrbitNodes orbit = evolution.orbit(piece, nodes_between(t, end));
      if (end > t && resolved(orbit.separation) && resolved(orbit.angular_velocity)) return {t, end, orbit};
      if (attempt == attempt_limit) {
        throw_out_of_domain(
            format("eccentricity = %.6g: the 3PN orbit is singular at x = %.4g; lower the eccentricity, or "
                   "give it at a lower f_ref_hz",
                   piece.value(secular::e, t), piece.value(secular::x, t)));
      }
      length = 0.6 * (end - t);
    }
  }

  /// 1/r + (r dphi/dt + i dr/dt)^2
  static std::complex<double> bracket(double r, double r_dot, double phi_dot) {
    return {1 / r + power<2>(r * phi_dot) - r_dot * r_dot, 2 * r * phi_dot * r_dot};
  }

  static Values strain_values(const Stretch& stretch, double swept) {
    const OrbitNodes& orbit = stretch.orbit;
    const double half_width = (stretch.end - stretch.begin) / 2;
    const Nodes slope = detail::apply(values_to_slope, orbit.separation);
    Values values{{{}, {}, detail::apply(values_to_integral, orbit.angular_velocity), orbit.separation}};
    for (std::size_t i = 0; i < node_count; ++i) {
      const auto h = bracket(orbit.separation[i], slope[i] / half_width, orbit.angular_velocity[i]);
      values[bracket_re][i] = h.real();
      values[bracket_im][i] = h.imag();
      values[phase][i] = swept + half_width * values[phase][i];
    }
    return values;
  }

  /// The orbital phase is 0 at the reference. The infall gives the bracket a small phase of its own,
  /// which is taken out there so that a circular h22 is real.
  void anchor(const Stretch& stretch, const Values& values, double reference) {
    const double local = Track::Piece{stretch.begin, stretch.end, nullptr}.local(reference);
    const auto at = [&](const Nodes& nodes) { return polynomial(local, power_series(nodes)); };
    const OrbitNodes& orbit = stretch.orbit;
    reference_phase_ = at(values[phase]);
    infall_phase_ =
        std::atan2(at(values[bracket_im]), at(values[bracket_re])) -
        std::arg(bracket(at(orbit.separation), at(orbit.radial_velocity), at(orbit.angular_velocity)));
  }

  Track track_;
  double reference_phase_{}, infall_phase_{};
  std::complex<double> scale_;
};

}  // namespace periastron::detail
