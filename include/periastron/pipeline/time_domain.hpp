// From a plan to time series: polarisations, modes, or the orbit.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <periastron/pipeline/memory.hpp>
#include <periastron/pipeline/plan.hpp>
#include <periastron/sampling/taper.hpp>

namespace periastron::detail {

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

inline void sample_and_taper(const Plan& plan, const Signal& signal,
                             const std::vector<Destination>& destinations, const SampleGrid& grid) {
  sample(signal, destinations, grid);
  for (const Destination& to : destinations) {
    if (to.re != nullptr && plan.taper_end() > plan.begin())
      taper(to, grid, {plan.begin(), plan.taper_end()});
  }
}

/// Writes h+ as the real part and hx as the imaginary one.
inline void write_polarisations(const Plan& plan, const Destination& to, const SampleGrid& grid) {
  plan.with_polarisations([&](const Signal& signal) { sample_and_taper(plan, signal, {to}, grid); });
}

inline void write_waveform(const Plan& plan, Waveform& out) {
  check_nyquist(plan);
  const SampleGrid grid = time_grid(plan, plan.timeline().end, 2 * sizeof(double));
  try {
    resize_output(out.h_plus, grid.size);
    resize_output(out.h_cross, grid.size);
    describe(plan, grid, out);
    write_polarisations(plan, {out.h_plus.data(), out.h_cross.data()}, grid);
  } catch (...) {
    out = {};
    throw;
  }
}

inline ModeSet modes_of(const Plan& plan) {
  ModeSet out;
  check_nyquist(plan);
  const auto& chosen = plan.request().modes;
  const auto precessing = plan.precessing_radiation();
  std::vector<Mode> modes = precessing ? inertial_modes(chosen) : std::vector<Mode>();
  for (std::size_t i = 0; !precessing && i < chosen.size(); ++i) modes.push_back(known_modes[chosen[i]]);
  const SampleGrid grid = time_grid(plan, plan.timeline().end, modes.size() * sizeof(std::complex<double>));
  describe(plan, grid, out);
  std::vector<Destination> wanted;
  out.modes.reserve(modes.size());
  for (const Mode mode : modes) {
    out.modes.push_back({mode, std::vector<std::complex<double>>(grid.size)});
    wanted.push_back(interleaved(out.modes.back().h.data()));
  }
  if (precessing) {
    sample_and_taper(plan, InertialModes(*precessing, plan.request()), wanted, grid);
    return out;
  }
  // Every mode of the model has a say in the segments, so that no mode depends on which others were chosen.
  const std::size_t count = plan.timeline().modes;
  std::vector<Destination> destinations(count);
  for (std::size_t i = 0; i < chosen.size(); ++i) destinations[chosen[i]] = wanted[i];
  sample_and_taper(plan, ScaledModes(*plan.radiation(count), plan.request(), count), destinations, grid);
  return out;
}

/// The samples up to the plunge.
inline SampleGrid orbit_grid(const Plan& plan, std::size_t bytes_each) {
  const SampleGrid grid = time_grid(plan, plan.timeline().inspiral_end, bytes_each);
  if (grid.size == 0) {
    throw_out_of_domain(
        format("f_lower_hz = %.15g: no sample falls before the plunge at %.4g Hz, where the orbit ends; "
               "lower f_lower_hz or raise sample_rate_hz",
               plan.params().f_lower_hz, plan.hertz_at(plan.timeline().inspiral_end)));
  }
  return grid;
}

inline Orbit orbit_of(const Plan& plan) {
  Orbit out;
  const auto columns = {&out.x, &out.eccentricity, &out.mean_anomaly, &out.separation, &out.orbital_phase};
  const SampleGrid grid = orbit_grid(plan, columns.size() * sizeof(double));
  describe(plan, grid, out);
  for (auto* column : columns) column->resize(grid.size);
  const auto radiation = plan.radiation(1);
  const double whole_turns = plan.params().mean_anomaly - plan.request().source.mean_anomaly;
  for (std::size_t first = 0; first < grid.size; first += node_count) {
    const OrbitPoint<Nodes> points = radiation->orbit(grid.times(first, grid.size));
    for (std::size_t i = first; i < std::min(grid.size, first + node_count); ++i) {
      const OrbitPoint<double> point = at_node(points, i - first);
      out.x[i] = point.x;
      out.eccentricity[i] = point.e;
      out.mean_anomaly[i] = point.l + whole_turns;
      out.separation[i] = point.separation;
      out.orbital_phase[i] = point.phase + plan.params().phi_ref;
    }
  }
  return out;
}

}  // namespace periastron::detail
