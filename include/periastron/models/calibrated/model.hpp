// The calibrated model and its domain. docs/model.md states both.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>

#include <periastron/fits/fitted.hpp>
#include <periastron/models/calibrated/signal.hpp>

namespace periastron::detail {

class CalibratedModel final : public Evolved {
 public:
  explicit CalibratedModel(const Source& source)
      : binary_(source.binary),
        constants_(fitted_constants(binary_)),
        inspiral_(source, constants_),
        remnant_(remnant(binary_)),
        ringdown_(remnant_, inspiral_.backbone(), constants_) {
    const double left = inspiral_.plunge_eccentricity();
    require_circularised(source, left, highest_plunge_eccentricity);
    lower_ = inspiral_.time_at(source.omega_lower);
    if (lower_ > 0)
      throw_too_high(source, "f_lower_hz", source.omega_lower, frequency_at(0), "lies past the merger");
    const double initial = inspiral_.track().value(slow::e, lower_);
    require_bound(source, initial);

    const double spin = std::max(std::abs(binary_.chi1()), std::abs(binary_.chi2()));
    extrapolated_ = source.eccentricity == 0
                        ? binary_.q() > 20 + rounding || spin > 0.95
                        : binary_.q() > 10 + rounding || spin > 0.9 || left > validated_plunge_eccentricity ||
                              initial > validated_eccentricity + rounding;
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
    return std::unique_ptr<ModelSignal>(new CalibratedSignal(binary_, inspiral_, ringdown_));
  }

 private:
  // docs/accuracy.md has the measurements behind these.
  static constexpr double validated_eccentricity = 0.6;
  static constexpr double validated_plunge_eccentricity = 0.15;
  static constexpr double highest_plunge_eccentricity = 0.25;
  static constexpr double rounding = 1e-9;

  Binary<double> binary_;
  Constants constants_;
  CalibratedInspiral inspiral_;
  Remnant<double> remnant_;
  Ringdown ringdown_;
  double lower_{};
  bool extrapolated_{};
};

}  // namespace periastron::detail
