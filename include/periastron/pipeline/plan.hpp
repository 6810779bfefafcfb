// Chooses the model, and settles when the signal starts, before any sample is computed.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <periastron/models/calibrated/model.hpp>
#include <periastron/models/paper/model.hpp>
#include <periastron/pipeline/lead_in.hpp>
#include <periastron/pipeline/request.hpp>
#include <periastron/waveform.hpp>

namespace periastron::detail {

/// A model that has been evolved, and the part of its signal that is wanted. Times are in units of M.
template <class Evolved>
class Plan {
 public:
  Plan(const Params& params, const Request& request, const Evolved& model, Conditioning conditioning, const LeadIn& lead)
      : params(params), request(request), model(model), timeline(model.timeline()),
        begin_(timeline.lower), taper_end_(timeline.lower), cut_(lead.cut) {
    if (conditioning == Conditioning::taper) start_at(timeline.lower);
    if (conditioning == Conditioning::early_start) {
      begin_ = model.time_at(lead.omega_start);
      taper_end_ = model.time_at(lead.omega_complete);
    }
  }

  [[nodiscard]] double begin() const { return begin_; }
  [[nodiscard]] double taper_end() const { return taper_end_; }

  /// Drops what comes before t.
  void cut_at(double t) {
    start_at(t);
    cut_ = true;
  }

  [[nodiscard]] Info info() const {
    Info info;
    info.t_ref_s = timeline.reference * request.mass_s;
    info.f_start_hz = begin_ == timeline.lower ? params.f_lower_hz : model.frequency_at(begin_) * request.source.hertz;
    info.taper_end_s = taper_end_ * request.mass_s;
    info.merger_eccentricity = timeline.merger_eccentricity;
    info.remnant_mass_msun = timeline.remnant.mass * (params.mass1_msun + params.mass2_msun);
    info.remnant_spin = timeline.remnant.spin;
    info.extrapolated = timeline.extrapolated;
    info.start_cut = cut_;
    return info;
  }

  /// The chosen mode with l <= l_max that rings fastest, or mode_count if there is none.
  [[nodiscard]] std::size_t fastest_mode(int l_max) const {
    std::size_t fastest = mode_count;
    for (const std::size_t mode : request.modes) {
      if (known_modes[mode].l <= l_max && ringdown_hz(mode) > ringdown_hz(fastest)) fastest = mode;
    }
    return fastest;
  }
  [[nodiscard]] double ringdown_hz(std::size_t mode) const {
    return mode < mode_count ? timeline.ringdown_frequencies[mode] * request.source.hertz : 0;
  }

  const Params& params;
  const Request& request;
  const Evolved& model;
  const Timeline timeline;

 private:
  /// Tapers over four cycles, or over half of what is left before the peak if that is less.
  void start_at(double t) {
    begin_ = t;
    taper_end_ = t + std::min(4 * 2 * pi / model.frequency_at(t), -t / 2);
  }

  double begin_, taper_end_;
  bool cut_;
};

/// Calls work(Plan&) for the model that `params` names.
template <class Work>
void with_plan(const Params& params, Conditioning usual, const Work& work) {
  Request request = make_request(params);
  Source& source = request.source;
  const Conditioning conditioning = params.conditioning.value_or(usual);
  const LeadIn lead = conditioning == Conditioning::early_start ? lead_in(request) : LeadIn{source.omega_lower, source.omega_lower, false};
  source.omega_start = lead.omega_start;
  const auto run = [&](const auto& model) {
    Plan plan(params, request, model, conditioning, lead);
    work(plan);
  };
  if (params.model == Model::calibrated) {
    run(CalibratedModel(source));
  } else if (params.model == Model::paper) {
    run(PaperModel(source, {CoefficientSet::corrected, params.kepler.value_or(KeplerSolver::root)}));
  } else {
    run(PaperModel(source, {CoefficientSet::notebook, params.kepler.value_or(KeplerSolver::bessel_series)}));
  }
}

}  // namespace periastron::detail
