// Offers the calibrated model as every model is offered. docs/model.md states it; inspiral.hpp and
// radiation.hpp compose it of five parts, and precessing/ adds the sixth.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>

#include <periastron/fits/fitted.hpp>
#include <periastron/fits/fitted_precession.hpp>
#include <periastron/models/calibrated/precessing/backbone.hpp>
#include <periastron/models/calibrated/precessing/radiation.hpp>
#include <periastron/models/calibrated/precessing/remnant.hpp>

namespace periastron::detail {

class CalibratedModel final : public Evolved {
 public:
  explicit CalibratedModel(const Source& source)
      : source_(source.spins ? on_backbone(source, fitted_precession_constants(source.binary)) : source),
        precession_fit_(source.spins ? fitted_precession_constants(source_.binary) : PrecessionConstants{}),
        inspiral_(source_, fitted_inspiral_constants(source_.binary), precession_fit_) {
    domain::require_near_training(source);
    domain::require_circularised(plunge_eccentricity(inspiral_),
                                 domain::plunge_eccentricity_limit(source.binary));
    lower_ =
        source.omega_lower == source.omega_ref ? inspiral_.reference_time() : time_at(source.omega_lower);
    // A plunge that is brought forward can peak before the mean orbit has reached that frequency.
    if (lower_ > 0)
      lower_ = inspiral_.time_of_shifted_clock(inspiral_.circular_phase().clock_at(source.omega_lower));
    earliest_ = earliest();
    if (lower_ < earliest_) {
      throw_too_eccentric(
          format("grows too eccentric on the way back to f_lower_hz = %.9g, past %.3g at %.4g Hz",
                 source.omega_lower * source.hertz, inspiral_.eccentricity_at(earliest_),
                 just_above(inspiral_.frequency_at(earliest_) * source.hertz))
              .data());
    }
  }

  [[nodiscard]] Timeline timeline() const override {
    const Remnant<double> hole = remnant(source_.binary);
    const auto ringdowns = quasinormal_modes_of(hole);
    Timeline timeline{lower_,
                      inspiral_.reference_time(),
                      inspiral_.plunge_time(),
                      ringdown_damping_times * ringdowns[0].damping_time,
                      plunge_eccentricity(inspiral_),
                      source_.spins ? precessing_remnant() : hole,
                      mode_count,
                      {},
                      !is_validated(),
                      0,
                      std::max(0.0, -inspiral_.slow().value(&EccentricInspiral::Slow::s, 0)),
                      earliest_};
    for (std::size_t mode = 0; mode < mode_count; ++mode)
      timeline.ringdown_frequencies[mode] = ringdowns[mode].frequency;
    return timeline;
  }

  [[nodiscard]] double time_at(double omega22) const override { return inspiral_.time_at(omega22); }
  [[nodiscard]] MeanOrbit mean_orbit(double t) const override {
    return {inspiral_.frequency_at(t), inspiral_.eccentricity_at(t)};
  }

  [[nodiscard]] std::unique_ptr<Radiation> radiation(double /*begin*/, std::size_t modes) const override {
    return std::make_unique<CalibratedRadiation>(source_.binary, inspiral_,
                                                 fitted_mode_constants(source_.binary, modes), modes);
  }

  [[nodiscard]] std::unique_ptr<PrecessingRadiation> precessing_radiation(std::size_t modes) const override {
    if (!source_.spins) return nullptr;
    return std::make_unique<CalibratedPrecessingRadiation>(
        source_.binary, inspiral_, fitted_mode_constants(source_.binary, modes), precession_fit_, modes);
  }

  [[nodiscard]] const Track<Attitude<double>>* attitude() const override {
    return source_.spins ? &inspiral_.attitude() : nullptr;
  }

 private:
  [[nodiscard]] Remnant<double> precessing_remnant() const {
    return tilted_remnant(source_.binary, inspiral_.attitude().at(inspiral_.plunge_time()).spins,
                          fitted_remnant_constants(source_.binary));
  }

  static double plunge_eccentricity(const EccentricInspiral& inspiral) {
    return inspiral.eccentricity_at(inspiral.plunge_time());
  }

  [[nodiscard]] double earliest() const {
    const auto room = [&](double t) {
      return -domain::overreach(inspiral_.frequency_at(t), inspiral_.eccentricity_at(t));
    };
    const double begin = inspiral_.slow().begin();
    return room(begin) < 0 ? rising_root(room, begin, inspiral_.reference_time()) : -HUGE_VAL;
  }

  [[nodiscard]] bool is_validated() const {
    if (!domain::is_validated(source_, inspiral_.eccentricity_at(lower_))) return false;
    const double left = plunge_eccentricity(inspiral_);
    if (left <= domain::validated::plunge_eccentricity) return true;
    Source edge = source_;
    edge.eccentricity = domain::validated::stated_eccentricity;
    edge.omega_ref = edge.omega_lower = edge.omega_start = domain::stated_omega22;
    return left <= plunge_eccentricity({edge, fitted_inspiral_constants(edge.binary), precession_fit_}) +
                       domain::rounding;
  }

  Source source_;  ///< Its binary is the backbone.
  PrecessionConstants precession_fit_;
  EccentricInspiral inspiral_;
  double lower_{}, earliest_{};
};

}  // namespace periastron::detail
