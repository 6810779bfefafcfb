// The calibrated model up to its peak: a circular inspiral, read on a clock that eccentricity speeds up, and
// modulated by the orbit.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include <periastron/models/calibrated/evolution.hpp>

namespace periastron::detail {

/// All that the modes share at one instant.
template <class T>
struct InspiralState {
  T u;              ///< At the shifted clock.
  T phi;            ///< The orbital phase, 0 at the reference.
  Complex<T> turn;  ///< exp(-i phi)
  Modulated<T> modulated;
};

class EccentricInspiral {
 public:
  using Slow = SlowState<Nodes>;

  /// With in-plane spins, the source's binary is the backbone.
  EccentricInspiral(const Source& source, const InspiralConstants& fit,
                    const PrecessionConstants& spin_fit = {})
      : fit_(fit),
        circular_terms_(terms_of<CircularTerms>(source.binary)),  // pn_coefficients
        phase_(source.binary, circular_terms_, fit_.phase),
        plunge_(source.binary, phase_),
        modulation_(source.binary, plunge_, fit_.eccentric) {  // quasi_kepler
    domain::require_reference_before_plunge(source, plunge_.omega22);
    if (!source.late_reference_is_peak)
      domain::require_below(source, phase_.frequency(0.0), "lies past the merger");
    const double reference = phase_.clock_at(source.omega_ref);
    const double start =
        source.omega_start == source.omega_ref ? reference : phase_.clock_at(source.omega_start);
    const ClockEquations equations(source.binary, circular_terms_, phase_, plunge_, fit_.eccentric);
    std::optional<SpinIntegrator> spins;
    if (source.spins) spins.emplace(source.binary, plunge_, spin_fit);              // precession
    auto evolution = ClockIntegrator(source, equations, spins ? &*spins : nullptr)  // inspiral_ode
                         .evolve(start, plunge_.clock, reference, modulation_);
    slow_ = std::move(evolution.track);
    if (spins) attitude_ = spins->track();
    put_origin_at_peak(evolution.reference_time);
  }
  EccentricInspiral(const EccentricInspiral&) = delete;  // its parts refer to each other
  EccentricInspiral& operator=(const EccentricInspiral&) = delete;

  [[nodiscard]] const CircularTerms<double>& circular_terms() const { return circular_terms_; }
  [[nodiscard]] const CircularPhase& circular_phase() const { return phase_; }
  [[nodiscard]] const OrbitTerms<double>& orbit_terms() const { return modulation_.orbit_terms(); }
  [[nodiscard]] const Track<SlowState<double>>& slow() const { return slow_; }
  /// Only with in-plane spins.
  [[nodiscard]] const Track<Attitude<double>>& attitude() const { return attitude_; }
  [[nodiscard]] const Plunge& plunge() const { return plunge_; }
  [[nodiscard]] double reference_time() const { return reference_time_; }
  [[nodiscard]] double plunge_time() const { return plunge_time_; }

  [[nodiscard]] double time_at(double omega22) const {
    return slow_.time_of(&Slow::s, phase_.clock_at(omega22));
  }
  [[nodiscard]] double frequency_at(double t) const {
    return phase_.frequency(std::min(slow_.value(&Slow::s, t), 0.0));
  }
  [[nodiscard]] double eccentricity_at(double t) const { return std::abs(slow_.value(&Slow::e, t)); }

  /// When S, which always rises, reads `clock`. That is no earlier than the plunge.
  [[nodiscard]] double time_of_shifted_clock(double clock) const {
    return rising_root([&](double t) { return shifted_clock(t) - clock; }, plunge_time_, slow_.end());
  }

  [[nodiscard]] InspiralState<Nodes> operator()(const Nodes& times) const {
    return at_nodes([&](const auto& slow) PERIASTRON_INLINE_LAMBDA { return this->state(slow); },
                    slow_(times));
  }

 private:
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE InspiralState<T> state(const SlowState<T>& slow) const {
    const Modulated<T> modulated = modulation_(slow);
    const Instant<T> instant = instant_at(modulated.shifted_clock);
    const T phi = 0.5 * (phase_(instant) + modulated.phase) - reference_phase_;
    return {instant.u, phi, phasor(phi), modulated};
  }

  [[nodiscard]] double shifted_clock(double t) const {
    const auto piece = slow_.piece_at(t);
    return piece.value(&Slow::s, t) + modulation_.shift()(piece.value(&Slow::y, t), piece.value(&Slow::e, t),
                                                          sin_cos(piece.value(&Slow::l, t)));
  }

  /// The peak is at S = 0.
  void put_origin_at_peak(double reference_time) {
    plunge_time_ = slow_.time_of(&Slow::s, plunge_.clock);
    const Crossing last{plunge_time_, slow_.time_of(&Slow::s, 0)};
    modulation_.shift().restrain(slow_(last.nodes()), last);
    const double peak = time_of_shifted_clock(0);
    slow_.shift_origin_to(peak);
    attitude_.shift_origin_to(peak);
    plunge_time_ -= peak;
    reference_time_ = reference_time - peak;
    reference_phase_ = (*this)(nodes_between(reference_time_, reference_time_)).phi[0];
  }

  InspiralConstants fit_;
  CircularTerms<double> circular_terms_;
  CircularPhase phase_;
  Plunge plunge_;
  Modulation modulation_;
  Track<SlowState<double>> slow_;
  Track<Attitude<double>> attitude_;
  double plunge_time_{}, reference_time_{}, reference_phase_{};
};

}  // namespace periastron::detail
