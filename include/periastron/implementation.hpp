// The bodies of the entry points. Include it yourself only under PERIASTRON_SEPARATE_COMPILATION.
#pragma once

#include <periastron/periastron.hpp>
#include <periastron/pipeline/time_domain.hpp>

// NOLINTBEGIN(misc-definitions-in-headers): they are inline unless one file asked to hold them
namespace periastron {

PERIASTRON_ENTRY void generate(const Params& params, Waveform& out) {
  detail::guard_allocation(params, [&] {
    detail::with_plan(params, Conditioning::none, [&](const auto& plan) { detail::write_waveform(plan, out); });
  });
}

PERIASTRON_ENTRY Waveform generate(const Params& params) {
  Waveform out;
  generate(params, out);
  return out;
}

PERIASTRON_ENTRY ModeSet generate_modes(const Params& params) {
  ModeSet out;
  detail::guard_allocation(params, [&] {
    detail::with_plan(params, Conditioning::none, [&](const auto& plan) { detail::write_modes(plan, out); });
  });
  return out;
}

PERIASTRON_ENTRY Orbit generate_orbit(const Params& params) {
  Orbit out;
  detail::guard_allocation(params, [&] {
    detail::with_plan(params, Conditioning::none, [&](const auto& plan) { detail::write_orbit(plan, out); });
  });
  return out;
}

PERIASTRON_ENTRY double duration(const Params& params) {
  double seconds = 0;
  detail::with_plan(params, Conditioning::none,
                    [&](const auto& plan) { seconds = (plan.timeline.end - plan.begin()) * plan.request.mass_s; });
  return seconds;
}

}  // namespace periastron
// NOLINTEND(misc-definitions-in-headers)
