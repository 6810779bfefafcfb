// The bodies of the entry points. Include it yourself only under PERIASTRON_SEPARATE_COMPILATION.
#pragma once

#include <cstddef>
#include <exception>
#include <thread>
#include <vector>

#include <periastron/periastron.hpp>
#include <periastron/pipeline/frequency_domain.hpp>
#include <periastron/pipeline/guard.hpp>
#include <periastron/pipeline/parallel.hpp>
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

PERIASTRON_ENTRY Spectrum generate_fd(const Params& params, const FrequencyGrid& grid) {
  detail::check_fields(grid);
  return detail::guarded(params, [&] {
    return detail::spectrum_of({params, Conditioning::early_start}, grid);
  });
}

PERIASTRON_ENTRY std::vector<BatchResult> generate_batch(const std::vector<Params>& batch, int threads) {
  detail::require(threads >= 0, "threads", threads, "must be positive, or 0 for one a core");
  const std::size_t count = threads > 0 ? static_cast<std::size_t>(threads) : detail::default_thread_count();
  std::vector<BatchResult> results(batch.size());
  detail::for_each_index(batch.size(), count, [&](std::size_t i) {
    try {
      generate(batch[i], results[i].waveform);
    } catch (...) {
      results[i].error = std::current_exception();
    }
  });
  return results;
}

PERIASTRON_ENTRY Orbit generate_orbit(const Params& params) {
  return detail::guarded(params, [&] { return detail::orbit_of({params, Conditioning::none}); });
}

PERIASTRON_ENTRY double duration(const Params& params) {
  return detail::guarded(params, [&] {
    const detail::Plan plan(params, Conditioning::none);
    return (plan.timeline().end - plan.begin()) * plan.request().mass_s;
  });
}

}  // namespace periastron
// NOLINTEND(misc-definitions-in-headers)
