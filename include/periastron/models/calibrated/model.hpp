// The calibrated model and its domain. docs/accuracy.md has the measurements behind the limits.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>

#include <periastron/fits/fitted.hpp>
#include <periastron/models/calibrated/eccentricity_limits.hpp>
#include <periastron/models/calibrated/signal.hpp>

namespace periastron::detail {

class CalibratedModel final : public Evolved {
 public:
  explicit CalibratedModel(const Source& source)
      : constants_(fitted_constants(source.binary)),
        inspiral_(source, constants_),
        remnant_(remnant(source.binary)),
        ringdown_(remnant_, inspiral_.backbone(), constants_) {
    require_near_training(source);
    const Binary<double>& binary = source.binary;
    const double left = inspiral_.plunge_eccentricity();
    require_circularised(source, left, binary.q() <= 20 ? 0.3 : 0.2);
    lower_ = inspiral_.time_at(source.omega_lower);
    if (lower_ > 0)
      throw_too_high(source, "f_lower_hz", source.omega_lower, frequency_at(0), "lies past the merger");
    const double initial = inspiral_.track().value(slow::e, lower_);
    require_bound(source, initial);

    const double spin = std::max(std::abs(binary.chi1()), std::abs(binary.chi2()));
    const bool circular = source.eccentricity == 0;
    extrapolated_ =
        binary.q() > (circular ? 20 : 10) + rounding || spin > (circular ? 0.95 : 0.9) ||
        initial > validated_eccentricity + rounding ||
        (left > validated_plunge_eccentricity && left > plunge_eccentricity_at_edge(source) + rounding);
  }

  [[nodiscard]] Timeline timeline() const override {
    Timeline timeline{lower_,
                      inspiral_.reference_time(),
                      inspiral_.plunge_time(),
                      ringdown_damping_times * ringdown_.modes()[0].damping_time,
                      inspiral_.plunge_eccentricity(),
                      remnant_,
                      mode_count,
                      {},
                      extrapolated_};
    for (std::size_t mode = 0; mode < mode_count; ++mode)
      timeline.ringdown_frequencies[mode] = ringdown_.modes()[mode].frequency;
    return timeline;
  }

  [[nodiscard]] double time_at(double omega22) const override { return inspiral_.time_at(omega22); }
  [[nodiscard]] double frequency_at(double t) const override { return inspiral_.frequency_at(t); }

  [[nodiscard]] std::unique_ptr<ModelSignal> signal(double /*begin*/) const override {
    return std::make_unique<CalibratedSignal>(inspiral_, ringdown_);
  }

 private:
  static constexpr double validated_eccentricity = 0.6;
  static constexpr double validated_plunge_eccentricity = 0.15;
  static constexpr double rounding = 1e-9;

  /// e = 0.5 at domain_omega22 is validated too, and leaves more if the spins are against the orbit.
  [[nodiscard]] double plunge_eccentricity_at_edge(Source edge) const {
    edge.eccentricity = 0.5;
    edge.omega_ref = edge.omega_lower = edge.omega_start = domain_omega22;
    return CalibratedInspiral(edge, constants_).plunge_eccentricity();
  }

  Constants constants_;
  CalibratedInspiral inspiral_;
  Remnant<double> remnant_;
  Ringdown ringdown_;
  double lower_{};
  bool extrapolated_{};
};

}  // namespace periastron::detail
