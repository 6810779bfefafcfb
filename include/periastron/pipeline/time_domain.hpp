// From a plan to time series: polarisations, modes, or the orbit.
#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <periastron/pipeline/memory.hpp>
#include <periastron/pipeline/plan.hpp>
#include <periastron/sampling/projection.hpp>
#include <periastron/sampling/taper.hpp>

namespace periastron::detail {

inline Destination interleaved(std::complex<double>* series) {
  auto* parts = reinterpret_cast<double*>(series);
  return {parts, parts + 1, 2};
}

/// The samples from the plan's start up to `end`, one of which would be t = 0.
inline SampleGrid time_grid(const Plan& plan, double end, std::size_t bytes_each) {
  const double step = 1 / (plan.params().sample_rate_hz * plan.request().mass_s);
  const double first = std::ceil(plan.begin() / step);
  const double samples = std::max(0.0, std::floor(end / step) - first + 1);
  const std::size_t size = checked_size(plan.params(), samples, bytes_each, "f_lower_hz",
                                        plan.params().f_lower_hz, "raise f_lower_hz, lower sample_rate_hz");
  return {size > 0 ? static_cast<std::int64_t>(first) : 0, size, step};
}

template <class Result>
void describe(const Plan& plan, const SampleGrid& grid, Result& out) {
  out.delta_t_s = 1 / plan.params().sample_rate_hz;
  out.epoch_s = static_cast<double>(grid.first) * out.delta_t_s;
  out.info = plan.info(plan.params().sample_rate_hz / 2);
}

inline void check_nyquist(const Plan& plan) {
  const auto [mode, hertz] = plan.fastest_ringdown(plan.params().nyquist_l_max);
  if (plan.params().sample_rate_hz < 2 * hertz) {
    throw_out_of_domain(
        format("sample_rate_hz = %.15g: the (%d,%d) mode rings at %.4g Hz; use at least %.5g Hz, or lower "
               "nyquist_l_max (0 switches this check off)",
               plan.params().sample_rate_hz, mode.l, mode.m, hertz, just_above(2 * hertz)));
  }
}

/// Writes h+ as the real part and hx as the imaginary one.
inline Channel polarisation_channel(const Plan& plan, const Destination& to) {
  const Observer observer(plan.params().inclination, plan.params().phi_ref, plan.params().long_asc_nodes);
  Channel channel{{}, to};
  channel.weights.reserve(plan.request().modes.size());
  for (const std::size_t mode : plan.request().modes)
    channel.weights.push_back(observer.weight(mode, plan.request().mode_scale(mode)));
  return channel;
}

/// The last guard against NaN.
inline void sample_or_refuse(const Source& source, const Signal& signal, const std::vector<Channel>& channels,
                             const SampleGrid& grid) {
  if (const auto gap = sample(signal, channels, grid))
    throw_too_eccentric(source, format("leaves the model no finite value at t = %.9g M", *gap).data());
}

inline void write_channels(const Plan& plan, const std::vector<Channel>& channels, const SampleGrid& grid) {
  sample_or_refuse(plan.request().source, *plan.signal(), channels, grid);
  for (const Channel& channel : channels) {
    if (channel.to.re != nullptr && plan.taper_end() > plan.begin())
      taper(channel.to, grid, plan.begin(), plan.taper_end());
  }
}

inline void write_waveform(const Plan& plan, Waveform& out) {
  check_nyquist(plan);
  const SampleGrid grid = time_grid(plan, plan.timeline().end, 2 * sizeof(double));
  try {
    resize_output(out.h_plus, grid.size);
    resize_output(out.h_cross, grid.size);
    describe(plan, grid, out);
    write_channels(plan, {polarisation_channel(plan, {out.h_plus.data(), out.h_cross.data()})}, grid);
  } catch (...) {
    out = {};
    throw;
  }
}

inline ModeSet modes_of(const Plan& plan) {
  ModeSet out;
  check_nyquist(plan);
  const auto& chosen = plan.request().modes;
  const SampleGrid grid = time_grid(plan, plan.timeline().end, chosen.size() * sizeof(std::complex<double>));
  describe(plan, grid, out);
  // Every mode of the model has a say in the segments, so that no mode depends on which others were chosen.
  std::vector<Channel> channels;
  for (std::size_t mode = 0; mode < plan.timeline().modes; ++mode) {
    const double scale = plan.request().mode_scale(mode);
    channels.push_back({{{mode, {scale, 0}, {0, scale}}}, {}});
  }
  out.modes.reserve(chosen.size());
  for (const std::size_t mode : chosen) {
    out.modes.push_back({known_modes[mode], std::vector<std::complex<double>>(grid.size)});
    channels[mode].to = interleaved(out.modes.back().h.data());
  }
  write_channels(plan, channels, grid);
  return out;
}

inline Orbit orbit_of(const Plan& plan) {
  Orbit out;
  const auto columns = {&out.x, &out.eccentricity, &out.mean_anomaly, &out.separation, &out.orbital_phase};
  const SampleGrid grid = time_grid(plan, plan.timeline().inspiral_end, columns.size() * sizeof(double));
  if (grid.size == 0) {
    throw_out_of_domain(
        format("f_lower_hz = %.15g: no sample falls before the plunge at %.4g Hz, where the orbit ends; "
               "lower f_lower_hz or raise sample_rate_hz",
               plan.params().f_lower_hz, plan.hertz_at(plan.timeline().inspiral_end)));
  }
  describe(plan, grid, out);
  for (auto* column : columns) column->resize(grid.size);
  const auto signal = plan.signal();
  const double whole_turns = plan.params().mean_anomaly - plan.request().source.mean_anomaly;
  for (std::size_t i = 0; i < grid.size; ++i) {
    const OrbitPoint point = signal->orbit_at(grid.time(i));
    out.x[i] = point.x;
    out.eccentricity[i] = point.e;
    out.mean_anomaly[i] = point.l + whole_turns;
    out.separation[i] = point.separation;
    out.orbital_phase[i] = point.phase + plan.params().phi_ref;
  }
  return out;
}

}  // namespace periastron::detail
