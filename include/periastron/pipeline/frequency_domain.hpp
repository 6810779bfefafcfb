// From a plan to a spectrum.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <utility>

#include <periastron/pipeline/time_domain.hpp>
#include <periastron/sampling/spectrum.hpp>

namespace periastron::detail {

inline void check_fields(const FrequencyGrid& grid) {
  if (grid.delta_f_hz) require_magnitude("delta_f_hz", *grid.delta_f_hz);
  if (grid.f_max_hz) require_magnitude("f_max_hz", *grid.f_max_hz);
  require_enumerator("time_origin", grid.time_origin, TimeOrigin::merger);
  require_enumerator("long_signal", grid.long_signal, LongSignal::fold);
}

/// The largest power of two whose inverse is at least `seconds`.
inline double spacing_for(double seconds) { return std::exp2(-std::ceil(std::log2(seconds))); }

/// Makes the signal fit the period that begins at `epoch_s`, as `long_signal` asks.
inline void fit_period(Plan& plan, LongSignal long_signal, double delta_f, double epoch_s) {
  const double earliest = epoch_s / plan.request().mass_s;
  if (plan.begin() >= earliest || long_signal == LongSignal::fold) return;
  // Less than this before the peak leaves no room for a taper.
  constexpr double shortest_inspiral = 100;
  const double needed = long_signal == LongSignal::cut ? std::max(plan.timeline().lower, -shortest_inspiral)
                                                       : plan.timeline().lower;
  if (needed < earliest) {
    const double seconds = 1 / delta_f + epoch_s - needed * plan.request().mass_s;
    throw_out_of_domain(
        format("delta_f_hz = %.15g: the signal needs %.4g s, over 1/delta_f_hz; use %.15g or less, raise "
               "f_lower_hz, or change long_signal",
               delta_f, seconds, spacing_for(seconds)));
  }
  plan.cut_at(earliest);
}

inline Spectrum spectrum_of(Plan plan, const FrequencyGrid& grid) {
  Spectrum out;
  const Params& params = plan.params();
  const double mass_s = plan.request().mass_s;
  const double f_max = grid.f_max_hz.value_or(params.sample_rate_hz / 2);
  if (f_max <= params.f_lower_hz) {
    throw_invalid(grid.f_max_hz ? "f_max_hz" : "sample_rate_hz/2", f_max,
                  format("must be above f_lower_hz = %.15g", params.f_lower_hz).data());
  }
  const double end_s = plan.timeline().end * mass_s;
  const double delta_f = grid.delta_f_hz.value_or(spacing_for(end_s - plan.begin() * mass_s + 1 / f_max));
  require(delta_f <= f_max, "delta_f_hz", delta_f, "must be at most the top frequency");
  const double top_bin = std::floor(f_max / delta_f * (1 + 1e-14));
  // The period ends just after the ringdown, on a sample of the user's inverse transform.
  const double user_rate = 2 * top_bin * delta_f;
  out.delta_f_hz = delta_f;
  out.epoch_s = (std::ceil(end_s * user_rate) - 2 * top_bin) / user_rate;
  fit_period(plan, grid.long_signal, delta_f, out.epoch_s);

  // Sampled fast enough that the ringdown's alias lands above the top bin; the margin covers its width.
  constexpr double margin = 1.3;
  const double fastest_hz = margin * plan.fastest_ringdown(params.nyquist_l_max).hertz;
  const double length = fast_length(top_bin + std::max(top_bin, fastest_hz / delta_f));
  const double step = 1 / (length * delta_f * mass_s);
  const double first = std::ceil(plan.begin() / step);
  const double samples = std::floor(plan.timeline().end / step) - first + 1;
  const double padded = length * std::ceil(samples / length);
  // The series and the two spectra.
  checked_size(params, padded + 2 * top_bin, sizeof(std::complex<double>), "delta_f_hz", delta_f,
               "raise delta_f_hz or f_lower_hz, lower f_max_hz or nyquist_l_max");

  ComplexSeries series(static_cast<std::size_t>(padded));
  write_polarisations(plan, interleaved(series.data()),
                      {static_cast<std::int64_t>(first), static_cast<std::size_t>(samples), step});
  fold(series, static_cast<std::size_t>(length));
  out.h_plus.resize(static_cast<std::size_t>(top_bin) + 1);
  out.h_cross.resize(out.h_plus.size());
  const double origin = grid.time_origin == TimeOrigin::epoch ? out.epoch_s * delta_f : 0;
  one_sided_spectra(FourierTransform(std::move(series)), step * mass_s, first / length - origin, out.h_plus,
                    out.h_cross);
  out.info = plan.info((length - top_bin) * delta_f);
  return out;
}

}  // namespace periastron::detail
