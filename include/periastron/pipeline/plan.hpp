// Chooses the model, and settles when the signal starts, before any sample is computed.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>

#include <periastron/models/calibrated/model.hpp>
#include <periastron/models/paper/model.hpp>
#include <periastron/pipeline/lead_in.hpp>
#include <periastron/pipeline/precessing_projection.hpp>
#include <periastron/pipeline/projection.hpp>
#include <periastron/pipeline/request.hpp>
#include <periastron/waveform.hpp>

namespace periastron::detail {

inline std::unique_ptr<Evolved> evolve(const Params& params, const Source& source) {
  if (params.model == Model::calibrated) return std::make_unique<CalibratedModel>(source);
  const PaperOptions options =
      params.model == Model::paper
          ? PaperOptions{CoefficientSet::corrected, params.kepler.value_or(KeplerSolver::root),
                         MergerSeed::orbit_averaged}
          : PaperOptions{CoefficientSet::notebook, params.kepler.value_or(KeplerSolver::bessel_series),
                         MergerSeed::instantaneous};
  return std::make_unique<PaperModel>(source, options);
}

/// A model that has been evolved, and the part of its signal that is wanted. Times are in units of M.
class Plan {
 public:
  /// `usual` applies where params.conditioning is unset. An early start that would make the signal outlast
  /// `longest_s` may not be followed to its beginning, so the caller must cut it.
  Plan(const Params& params, Conditioning usual, double longest_s = HUGE_VAL)
      : params_(params), request_(make_request(params)) {
    const Conditioning conditioning = params.conditioning.value_or(usual);
    LeadIn lead{};
    if (conditioning == Conditioning::early_start) {
      const bool calibrated = params.model == Model::calibrated;
      lead = lead_in(request_,
                     calibrated ? domain::early_start_eccentricity : domain::paper_validated_eccentricity);
      Source& source = request_.source;
      source.omega_start = lead.omega_start;
      source.longest = longest_s / request_.mass_s;
      // f_lower_hz is then only the edge of a band, which may lie anywhere.
      // An eccentric reference lies before the peak too, and the model may not reach back further.
      const double before_peak =
          std::max(domain::below_any_peak, params.eccentricity > 0 ? source.omega_ref : 0);
      source.omega_lower = std::min(source.omega_lower, calibrated ? before_peak : domain::below_any_join);
      source.late_reference_is_peak = params.eccentricity == 0;
    }
    model_ = evolve(params, request_.source);
    timeline_ = model_->timeline();
    begin_ = taper_end_ = timeline_.lower;
    if (conditioning == Conditioning::taper) start_at(timeline_.lower);
    if (conditioning == Conditioning::early_start) {
      begin_ = model_->time_at(lead.omega_start);
      taper_end_ = model_->time_at(lead.omega_complete);
      cut_ = lead.cut;
      if (begin_ < timeline_.earliest) cut_at(timeline_.earliest);
    }
  }

  /// From the (2,2) frequency `omega_start`, or from as near to it as the model can go back.
  Plan(const Params& params, double omega_start) : params_(params), request_(make_request(params)) {
    request_.source.omega_start = std::min(omega_start, request_.source.omega_lower);
    model_ = evolve(params, request_.source);
    timeline_ = model_->timeline();
    begin_ = taper_end_ = std::max(model_->time_at(omega_start), timeline_.earliest);
  }

  [[nodiscard]] const Params& params() const { return params_; }
  [[nodiscard]] const Request& request() const { return request_; }
  [[nodiscard]] const Timeline& timeline() const { return timeline_; }
  [[nodiscard]] double begin() const { return begin_; }
  [[nodiscard]] double taper_end() const { return taper_end_; }
  [[nodiscard]] MeanOrbit mean_orbit(double t) const { return model_->mean_orbit(t); }
  [[nodiscard]] double time_at(double hertz) const { return model_->time_at(hertz / request_.source.hertz); }
  [[nodiscard]] double hertz_at(double t) const {
    return model_->mean_orbit(t).omega22 * request_.source.hertz;
  }
  [[nodiscard]] std::unique_ptr<Radiation> radiation(std::size_t modes) const {
    return model_->radiation(begin_, modes);
  }

  /// Null without in-plane spins.
  [[nodiscard]] std::unique_ptr<PrecessingRadiation> precessing_radiation() const {
    return model_->precessing_radiation(request_.modes_needed());
  }
  [[nodiscard]] const Track<Attitude<double>>* attitude() const { return model_->attitude(); }

  /// Calls use(signal), where the signal is h+ + i hx.
  template <class Use>
  void with_polarisations(const Use& use) const {
    if (const auto precessing = precessing_radiation()) {
      use(PrecessingPolarisations(*precessing, params_, request_));
    } else {
      use(Polarisations(*radiation(request_.modes_needed()), params_, request_));
    }
  }

  /// Drops what comes before t. The taper ends no sooner than it did, so a cut sets in without a jump.
  void cut_at(double t) {
    const double uncut_end = taper_end_;
    start_at(t);
    taper_end_ = std::max(taper_end_, uncut_end);
    cut_ = true;
  }

  /// `aliased_above_hz` is the highest frequency that the output holds faithfully.
  [[nodiscard]] Info info(double aliased_above_hz) const {
    Info info;
    info.t_ref_s = timeline_.reference * request_.mass_s;
    info.f_start_hz = begin_ == timeline_.lower ? params_.f_lower_hz : hertz_at(begin_);
    info.taper_end_s = taper_end_ * request_.mass_s;
    info.merger_eccentricity = timeline_.merger_eccentricity;
    info.remnant_mass_msun = timeline_.remnant.mass * (params_.mass1_msun + params_.mass2_msun);
    info.remnant_spin = timeline_.remnant.spin;
    info.extrapolated = timeline_.extrapolated;
    info.ringdown_aliased = fastest_ringdown(highest_l).hertz > aliased_above_hz;
    info.start_cut = cut_;
    return info;
  }

  struct Ringing {
    Mode mode;
    double hertz;
  };

  /// Among the chosen modes with l <= l_max; 0 Hz if there is none.
  [[nodiscard]] Ringing fastest_ringdown(int l_max) const {
    Ringing fastest{};
    for (const std::size_t mode : request_.modes) {
      const double hertz = timeline_.ringdown_frequencies[mode] * request_.source.hertz;
      if (known_modes[mode].l <= l_max && hertz > fastest.hertz) fastest = {known_modes[mode], hertz};
    }
    return fastest;
  }

 private:
  /// Tapers over four cycles, or over half of what is left before the peak if that is less.
  void start_at(double t) {
    begin_ = t;
    taper_end_ = t + std::min(4 * 2 * pi / model_->mean_orbit(t).omega22, -t / 2);
  }

  const Params& params_;
  Request request_;
  std::unique_ptr<Evolved> model_;
  Timeline timeline_{};
  double begin_{}, taper_end_{};
  bool cut_{};
};

}  // namespace periastron::detail
