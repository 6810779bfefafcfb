// The bodies of the entry points. Include it yourself only under PERIASTRON_SEPARATE_COMPILATION.
#pragma once

#include <cstddef>
#include <optional>
#include <thread>
#include <vector>

#include <periastron/periastron.hpp>
#include <periastron/pipeline/final_state.hpp>
#include <periastron/pipeline/frequency_domain.hpp>
#include <periastron/pipeline/guard.hpp>
#include <periastron/pipeline/parallel.hpp>
#include <periastron/pipeline/reference.hpp>
#include <periastron/pipeline/spin_series.hpp>
#include <periastron/pipeline/time_domain.hpp>

// NOLINTBEGIN(misc-definitions-in-headers): they are inline unless one file asked to hold them
namespace periastron {

PERIASTRON_ENTRY void generate(const Params& params, Waveform& out) {
  detail::guarded(params, [&] { detail::write_waveform({params, Conditioning::none}, out); });
}

PERIASTRON_ENTRY Waveform generate(const Params& params) {
  Waveform out;
  generate(params, out);
  return out;
}

PERIASTRON_ENTRY ModeSet generate_modes(const Params& params) {
  return detail::guarded(params, [&] { return detail::modes_of({params, Conditioning::none}); });
}

PERIASTRON_ENTRY void generate_fd_into(const Params& params, const FrequencyGrid& grid, Spectrum& out) {
  detail::guarded(params, [&] { detail::write_spectrum(params, grid, out); });
}

PERIASTRON_ENTRY Spectrum generate_fd(const Params& params, const FrequencyGrid& grid) {
  Spectrum out;
  generate_fd_into(params, grid, out);
  return out;
}

PERIASTRON_ENTRY SpectrumAt generate_fd_at(const Params& params, const std::vector<double>& frequencies_hz,
                                           std::optional<double> max_duration_s) {
  return detail::guarded(params, [&] { return detail::spectrum_at(params, frequencies_hz, max_duration_s); });
}

PERIASTRON_ENTRY std::vector<BatchResult> generate_batch(const std::vector<Params>& batch, int threads) {
  return detail::results_of<BatchResult>(
      batch.size(), threads, [&](std::size_t i, BatchResult& out) { generate(batch[i], out.waveform); });
}

PERIASTRON_ENTRY std::vector<SpectrumResult> generate_fd_batch(const std::vector<Params>& batch,
                                                               const FrequencyGrid& grid, int threads) {
  detail::check_fields(grid);
  return detail::results_of<SpectrumResult>(batch.size(), threads, [&](std::size_t i, SpectrumResult& out) {
    generate_fd_into(batch[i], grid, out.spectrum);
  });
}

PERIASTRON_ENTRY Orbit generate_orbit(const Params& params) {
  return detail::guarded(params, [&] { return detail::orbit_of({params, Conditioning::none}); });
}

PERIASTRON_ENTRY SpinSeries generate_spins(const Params& params) {
  return detail::guarded(params, [&] { return detail::spins_of({params, Conditioning::none}); });
}

PERIASTRON_ENTRY FinalState final_state(const Params& params) {
  return detail::guarded(params, [&] { return detail::final_state_of(params); });
}

PERIASTRON_ENTRY double duration(const Params& params) {
  return detail::guarded(params, [&] {
    const detail::Plan plan(params, Conditioning::none);
    return (plan.timeline().end - plan.begin()) * plan.request().mass_s;
  });
}

PERIASTRON_ENTRY Params at_reference(const Params& params, double f_ref_hz, EccentricityKind kind) {
  return detail::guarded(params, [&] { return detail::described_at(params, f_ref_hz, kind); });
}

PERIASTRON_ENTRY double max_eccentricity(const Params& params) {
  return detail::guarded(params, [&] { return detail::highest_eccentricity(params); });
}

}  // namespace periastron
// NOLINTEND(misc-definitions-in-headers)
