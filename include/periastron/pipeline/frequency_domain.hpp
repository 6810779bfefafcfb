// From parameters to a spectrum, on an even grid or at any frequencies.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <functional>
#include <numeric>
#include <optional>
#include <vector>

#include <periastron/pipeline/bandwidth.hpp>
#include <periastron/pipeline/memory.hpp>
#include <periastron/pipeline/projection.hpp>

namespace periastron::detail {

inline void check_fields(const FrequencyGrid& grid) {
  if (grid.delta_f_hz) require_magnitude("delta_f_hz", *grid.delta_f_hz);
  if (grid.f_max_hz) require_magnitude("f_max_hz", *grid.f_max_hz);
  require_enumerator("time_origin", grid.time_origin, TimeOrigin::merger);
  require_enumerator("long_signal", grid.long_signal, LongSignal::fold);
}

/// The largest power of two whose inverse is at least `seconds`.
inline double spacing_for(double seconds) { return std::exp2(-std::ceil(std::log2(seconds))); }

/// Keeps the last `seconds` of the signal. If that is too little, returns how many it needs.
inline std::optional<double> keep_last(double seconds, LongSignal long_signal, Plan& plan) {
  // Less than this before the peak leaves no room for a taper.
  constexpr double shortest_inspiral = 100;
  const Timeline& timeline = plan.timeline();
  const double earliest = timeline.end - seconds / plan.request().mass_s;
  if (plan.begin() >= earliest || long_signal == LongSignal::fold) return std::nullopt;
  const double needed =
      long_signal == LongSignal::cut ? std::max(timeline.lower, -shortest_inspiral) : timeline.lower;
  if (needed < earliest) return (timeline.end - needed) * plan.request().mass_s;
  plan.cut_at(earliest);
  return std::nullopt;
}

/// Where h+ and hx go. They are zero.
struct SpectrumMemory {
  std::complex<double>*plus, *cross;
};

/// The frequencies are in cycles per M.
inline void write_spectra(const Plan& plan, const Slices& slices, const Frequencies& frequencies,
                          double origin_s, const SpectrumMemory& memory) {
  const double mass_s = plan.request().mass_s;
  plan.with_polarisations([&](const Signal& signal) {
    slices.add_spectrum(signal, {frequencies, memory.plus, memory.cross, mass_s, origin_s / mass_s});
  });
}

/// A Spectrum without its bins.
struct SpectrumHeader {
  double epoch_s, delta_f_hz;
  Info info;
};

/// `memory_for(bins)` is called once nothing but the signal itself can fail.
inline SpectrumHeader write_spectrum(const Params& params, const FrequencyGrid& grid,
                                     const std::function<SpectrumMemory(std::size_t)>& memory_for) {
  check_fields(grid);
  const bool bounded = grid.delta_f_hz && grid.long_signal != LongSignal::fold;
  Plan plan(params, Conditioning::early_start, bounded ? 1 / *grid.delta_f_hz : HUGE_VAL);
  const double mass_s = plan.request().mass_s;
  const double f_max = grid.f_max_hz.value_or(params.sample_rate_hz / 2);
  if (f_max <= params.f_lower_hz) {
    throw_invalid(grid.f_max_hz ? "f_max_hz" : "sample_rate_hz/2", f_max,
                  format("must be above f_lower_hz = %.15g", params.f_lower_hz).data());
  }
  const double end_s = plan.timeline().end * mass_s;
  const double delta_f = grid.delta_f_hz.value_or(spacing_for(end_s - plan.begin() * mass_s + 1 / f_max));
  require(delta_f <= f_max, "delta_f_hz", delta_f, "must be at most the top frequency");
  if (const auto needed = keep_last(1 / delta_f, grid.long_signal, plan)) {
    throw_out_of_domain(
        format("delta_f_hz = %.15g: the signal needs %.4g s, over 1/delta_f_hz; use %.15g or less, raise "
               "f_lower_hz, or change long_signal",
               delta_f, *needed, spacing_for(*needed)));
  }

  // The period ends just after the ringdown, on a sample of the user's inverse transform.
  const double top_bin = std::floor(f_max / delta_f * (1 + 1e-14));
  const double user_rate = 2 * top_bin * delta_f;
  const double epoch_s = (std::ceil(end_s * user_rate) - 2 * top_bin) / user_rate;

  const Slices slices(chirp_of(plan), top_bin * delta_f * mass_s);
  checked_size(params, slices.samples() + 2 * top_bin, sizeof(std::complex<double>), "delta_f_hz", delta_f,
               "raise delta_f_hz or f_lower_hz, lower f_max_hz");
  const Frequencies bins{nullptr, static_cast<std::size_t>(top_bin) + 1, delta_f * mass_s};
  write_spectra(plan, slices, bins, grid.time_origin == TimeOrigin::epoch ? epoch_s : 0,
                memory_for(bins.size));
  return {epoch_s, delta_f, plan.info(HUGE_VAL)};
}

inline void write_spectrum(const Params& params, const FrequencyGrid& grid, Spectrum& out) {
  bool touched = false;
  try {
    const SpectrumHeader header = write_spectrum(params, grid, [&](std::size_t bins) {
      touched = true;
      for (auto* series : {&out.h_plus, &out.h_cross}) {
        series->clear();
        resize_output(*series, bins);
      }
      return SpectrumMemory{out.h_plus.data(), out.h_cross.data()};
    });
    out.epoch_s = header.epoch_s;
    out.delta_f_hz = header.delta_f_hz;
    out.info = header.info;
  } catch (...) {
    if (touched) out = {};
    throw;
  }
}

/// The frequencies do not fall, and are not negative.
inline SpectrumAt spectrum_at_rising(const Params& params, const std::vector<double>& hertz,
                                     std::optional<double> max_duration_s) {
  if (max_duration_s) require_magnitude("max_duration_s", *max_duration_s);
  const double longest_s = max_duration_s.value_or(HUGE_VAL);
  Plan plan(params, Conditioning::early_start, longest_s);
  if (const auto needed = keep_last(longest_s, LongSignal::cut, plan)) {
    throw_out_of_domain(
        "max_duration_s", longest_s,
        format("the merger and ringdown need more; use at least %.4g", just_above(*needed)).data());
  }
  // As on a usual grid, whose top is a power of two. So a bin does not depend on which others are asked for.
  const double top_hz = 1 / spacing_for(std::max(hertz.empty() ? 0 : hertz.back(), params.f_lower_hz));
  const Slices slices(chirp_of(plan), top_hz * plan.request().mass_s);
  checked_size(params, slices.samples() + 2 * static_cast<double>(hertz.size()), sizeof(std::complex<double>),
               "f_lower_hz", params.f_lower_hz, "raise f_lower_hz, give a shorter max_duration_s");
  SpectrumAt out{std::vector<std::complex<double>>(hertz.size()),
                 std::vector<std::complex<double>>(hertz.size()), plan.info(HUGE_VAL)};
  write_spectra(plan, slices, {hertz.data(), hertz.size(), plan.request().mass_s}, 0,
                {out.h_plus.data(), out.h_cross.data()});
  return out;
}

inline SpectrumAt spectrum_at(const Params& params, const std::vector<double>& hertz,
                              std::optional<double> max_duration_s) {
  bool rising = true;
  for (std::size_t i = 0; i < hertz.size(); ++i) {
    if (!(std::abs(hertz[i]) <= largest_magnitude))
      throw_invalid(format("frequencies_hz[%zu] = %.15g: must be a finite number within 1e30", i, hertz[i]));
    rising = rising && hertz[i] >= (i > 0 ? hertz[i - 1] : 0);
  }
  if (rising) return spectrum_at_rising(params, hertz, max_duration_s);

  std::vector<std::size_t> order(hertz.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::sort(order.begin(), order.end(),
            [&](std::size_t a, std::size_t b) { return std::abs(hertz[a]) < std::abs(hertz[b]); });
  std::vector<double> sizes(hertz.size());
  for (std::size_t i = 0; i < order.size(); ++i) sizes[i] = std::abs(hertz[order[i]]);
  const SpectrumAt sorted = spectrum_at_rising(params, sizes, max_duration_s);
  SpectrumAt out = sorted;
  for (std::size_t i = 0; i < order.size(); ++i) {
    // h+ and hx are real.
    const bool negative = hertz[order[i]] < 0;
    out.h_plus[order[i]] = negative ? std::conj(sorted.h_plus[i]) : sorted.h_plus[i];
    out.h_cross[order[i]] = negative ? std::conj(sorted.h_cross[i]) : sorted.h_cross[i];
  }
  return out;
}

}  // namespace periastron::detail
