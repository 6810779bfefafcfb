// The calibrated model up to its peak: the evolved orbit dresses the backbone.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>

#include <periastron/models/calibrated/dressing.hpp>

namespace periastron::detail {

class CalibratedInspiral {
 public:
  /// Keeps a reference to `fit`.
  CalibratedInspiral(const Source& source, const Constants& fit)
      : circular_(terms_of<CircularTerms>(source.binary)),
        backbone_(source.binary, circular_, fit),
        dressing_(source.binary, fit.eccentric),
        track_(0, 0, 0) {
    const ClockEquations equations(source.binary, backbone_, circular_, fit.eccentric);
    require_frequencies(source, equations);
    auto evolved = Evolution::evolve(source, backbone_, equations, fit.eccentric);
    track_ = std::move(evolved.track);
    const double plunge = track_.time_of(slow::clock, equations.plunge_clock());
    plunge_eccentricity_ = std::abs(track_.value(slow::e, plunge));
    const double peak = rising_root([&](double t) { return shifted_clock(t); }, plunge, track_.end());
    if (!(peak > plunge && is_single_peak(peak, fit.eccentric)))
      throw_too_eccentric(source, "is too eccentric in the plunge");
    track_.shift_origin_to(peak);
    plunge_time_ = plunge - peak;
    reference_time_ = evolved.reference_time - peak;
    reference_phase_ = orbital_phase(reference_time_);
  }

  [[nodiscard]] const Backbone& backbone() const { return backbone_; }
  [[nodiscard]] const OrbitTerms<double>& orbit_terms() const { return dressing_.orbit_terms(); }
  [[nodiscard]] const Track& track() const { return track_; }
  [[nodiscard]] double reference_time() const { return reference_time_; }
  [[nodiscard]] double plunge_time() const { return plunge_time_; }
  [[nodiscard]] double plunge_eccentricity() const { return plunge_eccentricity_; }

  [[nodiscard]] double time_at(double omega22) const {
    return track_.time_of(slow::clock, backbone_.clock_at(omega22));
  }
  [[nodiscard]] double frequency_at(double t) const {
    return backbone_.frequency(std::min(track_.value(slow::clock, t), 0.0));
  }

  /// 0 at the reference.
  [[nodiscard]] double orbital_phase(double t) const { return orbital_phase(dressing_at(t, false)); }

  /// What multiplies each circular mode, whose own phase is 0 at the peak, from the peak on.
  [[nodiscard]] std::array<Complex<double>, mode_count> peak_factors() const {
    const DressingNodes peak = dressing_at(0, true);
    const auto turn = turns(orbital_phase(peak));
    std::array<Complex<double>, mode_count> factors{};
    for (std::size_t mode = 0; mode < mode_count; ++mode) {
      factors[mode] = Complex<double>{peak.factors[mode].re[0], peak.factors[mode].im[0]} *
                      turn[static_cast<std::size_t>(known_modes[mode].m)];
    }
    return factors;
  }

  /// Returns the orbital phase.
  Nodes evaluate(const Nodes& times, bool higher_modes, ModeNodes& out) const {
    DressingNodes dressed;
    dressing_.evaluate(track_, times, higher_modes, dressed);
    Nodes phases;
    vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      using L = typename decltype(tag)::Type;
#pragma GCC unroll 1
      for (std::size_t i = 0; i < node_count; i += L::size) {
        const auto instant = Backbone::instant(L::load(&dressed.clock[i]));
        const L phase = 0.5 * (L::load(&dressed.phase[i]) + backbone_.phase(instant)) - reference_phase_;
        phase.store(&phases[i]);
        const auto turn = turns(phase);
        const auto write = [&](std::size_t mode, const Complex<L>& circular) PERIASTRON_INLINE_LAMBDA {
          out[mode].store(i, circular * dressed.factors[mode].load<L>(i));
        };
        write(0, backbone_.amplitude(instant.u) * turn[2]);
        if (!higher_modes) continue;
        const L z = 2 * instant.u - 1;
        const std::array<L, 3> powers{power<3>(instant.u), power<4>(instant.u), power<5>(instant.u)};
#pragma GCC unroll 1
        for (std::size_t mode = 1; mode < mode_count; ++mode) {
          const auto carrier = powers[leading_power(known_modes[mode]) - 3] *
                               turn[static_cast<std::size_t>(known_modes[mode].m)];
          write(mode, backbone_.envelope(mode, z) * carrier);
        }
      }
    });
    return phases;
  }

 private:
  void require_frequencies(const Source& source, const ClockEquations& equations) const {
    if (source.eccentricity > 0 && source.omega_ref > equations.plunge_frequency()) {
      throw_too_high(
          source, source.ref_field, source.omega_ref, equations.plunge_frequency(),
          "lies in the plunge, where an eccentricity has no meaning (f_ref_hz may be set below f_lower_hz)");
    }
    require_below(source, backbone_.frequency(0.0), "lies past the merger");
  }

  [[nodiscard]] double shifted_clock(double t) const { return dressing_.shifted_clock(track_.at(t), t); }

  /// A shift that outruns the clock would leave no single peak to join the ringdown to.
  [[nodiscard]] bool is_single_peak(double peak, const EccentricConstants& fit) const {
    const double pace = shifted_clock(peak) - shifted_clock(peak - 1);
    if (!(pace > 0.2 && pace < 3)) return false;
    // After an earlier zero the backbone would be read past its peak, towards where it diverges.
    constexpr double step = 2;
    for (double t = peak - step; t > track_.begin(); t -= step) {
      if (track_.value(slow::clock, t) + largest_shift(fit, track_.value(slow::e, t)) < 0) break;
      if (!(shifted_clock(t) < 0)) return false;
    }
    return true;
  }

  [[nodiscard]] DressingNodes dressing_at(double t, bool higher_modes) const {
    DressingNodes dressed;
    dressing_.evaluate(track_, nodes_between(t, t), higher_modes, dressed);
    return dressed;
  }

  [[nodiscard]] double orbital_phase(const DressingNodes& dressed) const {
    return (dressed.phase[0] + backbone_.phase(Backbone::instant(dressed.clock[0]))) / 2 - reference_phase_;
  }

  CircularTerms<double> circular_;
  Backbone backbone_;
  Dressing dressing_;
  Track track_;
  double plunge_eccentricity_{}, plunge_time_{}, reference_time_{}, reference_phase_{};
};

}  // namespace periastron::detail
