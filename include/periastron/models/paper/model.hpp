// The model of arXiv:2203.08998, assembled from the five parts. docs/paper-model.md states it.
#pragma once

#include <algorithm>
#include <complex>
#include <cstddef>
#include <limits>
#include <memory>

#include <periastron/bob_merger/paper_remnant.hpp>
#include <periastron/hybrid_stitcher/continuous_stitch.hpp>
#include <periastron/models/evolved.hpp>
#include <periastron/models/paper/strain.hpp>

namespace periastron::detail {

class PaperSignal final : public ModelSignal {
 public:
  PaperSignal(const PaperEvolution& evolution, const Psi4Bob<double>& merger, double eta, double begin)
      : slow_(evolution.track()),
        inspiral_(evolution, eta, begin),
        stitch_([this](double t) { return inspiral_h22(t); }, slow_.end(), merger),
        merger_span_(merger.damping_time() * 4) {}

  [[nodiscard]] Span span_from(double t) const override {
    if (t >= stitch_.join_time()) return {merger_span_, std::numeric_limits<double>::infinity()};
    const auto piece = slow_.at(t);
    const double length = orbit_span(piece.value(secular::e, t), piece.value(secular::l, t),
                                     piece.slope(secular::l, t), omega22_of(piece.value(secular::x, t)));
    return {length, inspiral_.track().at(t).end};
  }

  void evaluate(const Nodes& times, std::size_t /*modes*/, ModeNodes& out) const override {
    ComplexNodes& h22 = out[0];
    if (times[0] >= stitch_.join_time()) {
      for (std::size_t i = 0; i < node_count; ++i) {
        const auto h = stitch_(times[i]);
        h22.re[i] = h.real();
        h22.im[i] = h.imag();
      }
      return;
    }
    const auto piece = inspiral_.track().at(times[0]);
#pragma GCC unroll 1
    for (std::size_t i = 0; i < node_count; i += BaseLanes::size)
      h22.store(i, inspiral_.h22(piece, BaseLanes::load(&times[i])));
  }

  [[nodiscard]] OrbitPoint orbit_at(double t) const override {
    const auto piece = slow_.at(t);
    return {piece.value(secular::x, t), std::abs(piece.value(secular::e, t)), piece.value(secular::l, t),
            inspiral_.track().value(PaperStrain::separation, t), inspiral_.orbital_phase(t)};
  }

 private:
  [[nodiscard]] std::complex<double> inspiral_h22(double t) const {
    const auto h = inspiral_.h22(inspiral_.track().at(t), t);
    return {h.re, h.im};
  }

  const Track& slow_;
  PaperStrain inspiral_;
  ContinuousStitch<double> stitch_;
  double merger_span_;
};

class PaperModel final : public Evolved {
 public:
  PaperModel(const Source& source, const PaperOptions& options)
      : source_(source),
        evolution_(source, options),
        remnant_(paper_remnant(source.binary, options.set)),
        ringdown_(paper_quasinormal_mode(remnant_, options.set)),
        merger_(seeded_merger(source, options.set)) {
    evolution_.shift_origin_to(merger_.peak_time() - merger_.seed_time());
    lower_ = time_at(source.omega_lower);
    // The tail fits are meant for e <= 0.7, and the model was compared with simulations to q = 10.
    extrapolated_ = source.binary.q() > 10 + 1e-9 || source.eccentricity > 0.7 ||
                    evolution_.track().value(secular::e, lower_) > 0.7 + 1e-9;
  }

  [[nodiscard]] Timeline timeline() const override {
    return {lower_,
            evolution_.reference_time(),
            evolution_.track().end(),
            ringdown_damping_times * ringdown_.damping_time - merger_.peak_time(),
            evolution_.join_e(),
            remnant_,
            1,
            {ringdown_.frequency},
            extrapolated_};
  }

  [[nodiscard]] double time_at(double omega22) const override {
    return evolution_.track().time_of(secular::x, x_of(omega22));
  }
  [[nodiscard]] double frequency_at(double t) const override {
    return omega22_of(evolution_.track().value(secular::x, std::min(t, evolution_.track().end())));
  }

  [[nodiscard]] std::unique_ptr<ModelSignal> signal(double begin) const override {
    require_room_for_orbits(begin);
    // The stitch needs the last moments of the inspiral even if no sample does.
    const double first = std::min(begin, evolution_.track().end() - 10);
    return std::make_unique<PaperSignal>(evolution_, merger_, source_.binary.eta(), first);
  }

 private:
  /// The phase is tabulated through every orbit from the earlier of the start and the reference.
  void require_room_for_orbits(double begin) const {
    constexpr double bytes_an_orbit = 4096;
    constexpr double always_allowed = 1 << 20;
    const Track& slow = evolution_.track();
    const double first = std::min(begin, evolution_.reference_time());
    const double orbits = (slow.value(secular::l, slow.end()) - slow.value(secular::l, first)) / (2 * pi);
    if (orbits * bytes_an_orbit > std::max(source_.max_bytes, always_allowed)) {
      const bool from_reference = first < begin && source_.omega_ref < source_.omega_lower;
      throw_out_of_domain(
          format("%s = %.9g: the paper's models must follow %.3g orbits from there, at 4 kB each, which is "
                 "over max_output_bytes; raise either",
                 from_reference ? "f_ref_hz" : "f_lower_hz",
                 (from_reference ? source_.omega_ref : source_.omega_lower) * source_.hertz, orbits));
    }
  }

  [[nodiscard]] Psi4Bob<double> seeded_merger(const Source& source, CoefficientSet set) const {
    const double x = evolution_.join_x();
    const double averaged_rate = 1.5 * std::sqrt(x) * evolution_.join_x_dot();
    if (set == CoefficientSet::corrected) return {ringdown_, x * std::sqrt(x), averaged_rate};
    // The authors seed with the instantaneous values, read here off the last moments of the inspiral.
    const auto last = evolution_.track().at(0);
    const double begin = std::max(last.begin, -4.0);
    const Nodes series = power_series(evolution_.orbit(last, nodes_between(begin, 0)).angular_velocity);
    const Track::Piece angular_velocity{begin, 0, &series};
    // As this rate goes to zero, the peak amplitude grows without bound, and soonest at large mass ratios.
    const double least_rate = averaged_rate / (source.binary.q() <= 20 ? 8 : 5);
    if (!(angular_velocity.slope(0, 0) > least_rate)) {
      throw_too_eccentric(source,
                          "leaves the orbit hardly speeding up at the merger, where the published seed fails "
                          "(Model::paper's does not)");
    }
    return {ringdown_, angular_velocity.value(0, 0), angular_velocity.slope(0, 0)};
  }

  Source source_;
  PaperEvolution evolution_;
  Remnant<double> remnant_;
  QuasinormalMode<double> ringdown_;
  Psi4Bob<double> merger_;
  double lower_{};
  bool extrapolated_{};
};

}  // namespace periastron::detail
