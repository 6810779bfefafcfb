// Finds the edge of the domain in eccentricity, by asking the model itself.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>

#include <periastron/pipeline/plan.hpp>

namespace periastron::detail {

/// Whether `work` ends without OutOfDomain.
inline bool is_in_domain(const std::function<void()>& work) {
  try {
    work();
  } catch (const OutOfDomain&) {
    return false;
  }
  return true;
}

/// The value nearest to `outside` that is still in the domain, after so many bisections.
inline double last_in_domain(const std::function<void(double)>& work, double inside, double outside,
                             int bisections) {
  for (int i = 0; i < bisections; ++i) {
    const double middle = (inside + outside) / 2;
    (is_in_domain([&] { work(middle); }) ? inside : outside) = middle;
  }
  return inside;
}

/// Every refusal of an eccentricity comes from the slow evolution, which the anomaly does not enter. An early
/// start adds none, since it is cut where the model ends.
inline double highest_calibrated_eccentricity(Source source) {
  constexpr double under_rounding = 1 - 1e-12;
  constexpr int bisections = 32;
  constexpr double all_but_circular = 1e-9;
  // A band may begin past the merger, whatever the eccentricity.
  source.omega_lower = source.omega_start = std::min(source.omega_lower, source.omega_ref);
  const auto evolve_with = [&](double e) {
    source.eccentricity = e;
    const CalibratedModel model(source);
  };
  const double highest = under_rounding * domain::highest_given_eccentricity(source.omega_ref);
  if (is_in_domain([&] { evolve_with(highest); })) return highest;
  if (is_in_domain([&] { evolve_with(all_but_circular); }))
    return last_in_domain(evolve_with, all_but_circular, highest, bisections);
  // The reference lies in the plunge, unless this finds another fault.
  source.late_reference_is_peak = true;
  evolve_with(0);
  return 0;
}

inline double highest_paper_eccentricity(Params params) {
  constexpr int bisections = 32;
  params.conditioning.reset();
  const auto evolve_with = [&](double e) {
    params.eccentricity = e;
    for (const Conditioning start : {Conditioning::none, Conditioning::early_start})
      (void)Plan(params, start);
  };
  evolve_with(0);
  return last_in_domain(evolve_with, 0, domain::eccentricity, bisections);
}

inline double highest_eccentricity(Params params) {
  params.eccentricity = 0;
  const Source source = make_request(params).source;
  if (params.model == Model::paper_as_published) {
    throw_out_of_domain(format(
        "model = paper_as_published: its highest eccentricity depends on the anomaly; use Model::paper"));
  }
  if (params.model == Model::paper) return highest_paper_eccentricity(params);
  const double highest = highest_calibrated_eccentricity(source);
  if (params.eccentricity_kind == EccentricityKind::time) return highest;
  // So that the way back, which is a search, cannot end above the edge.
  const GwEccentricity e_gw(source.binary, source.omega_ref);
  return e_gw.of(e_gw.highest_telling(highest)) * (1 - GwEccentricity::tolerance);
}

/// Rounded down, so that with six digits it is itself allowed.
inline double printable_below(double limit) {
  if (!(limit > 0)) return 0;
  const double unit = std::pow(10.0, std::floor(std::log10(limit)) - 5);
  return std::floor(limit / unit) * unit;
}

/// What to tell a user whose orbit was too eccentric.
inline Message eccentricity_remedy(const Params& params) {
  if (params.model == Model::calibrated) {
    const double highest = highest_eccentricity(params);
    if (params.eccentricity > highest)
      return format("lower the eccentricity to max_eccentricity = %.6g", printable_below(highest));
  }
  return format("lower the eccentricity");
}

}  // namespace periastron::detail
