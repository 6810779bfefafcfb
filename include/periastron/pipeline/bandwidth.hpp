// The highest frequency that a signal holds at each time, which sets the rates of a spectrum's slices.
// The constants were chosen so that the error stays well under the 1e-4 that the tests hold it to.
#pragma once

#include <algorithm>
#include <cmath>

#include <periastron/pipeline/plan.hpp>
#include <periastron/sampling/slices.hpp>

namespace periastron::detail {

/// The highest frequency of the chosen modes is the angular velocity at periastron, times
/// (carrier + sidebands sqrt(e)).
struct Harmonics {
  double carrier, sidebands;
};

inline Harmonics harmonics_of(const Request& request) {
  // A crossfade widens each mode's line. The strongest mode needs room for all of that, and weaker ones less.
  constexpr double room_of_strongest = 1.9;  // times m
  constexpr double room_of_weaker = 1.6;     // plus m
  constexpr double sidebands = 5.6;
  constexpr double sidebands_alone = 1.3;  // times the carrier
  const int m = request.highest_m();
  if (request.has_dominant_mode()) return {std::max(2 * room_of_strongest, m + room_of_weaker), sidebands};
  const double carrier = room_of_strongest * std::max(2, m);
  return {carrier, sidebands_alone * carrier};
}

inline double orbit_bandwidth(const MeanOrbit& orbit, const Harmonics& harmonics) {
  const double e = orbit.e;
  const double at_periastron = orbit.omega22 / 2 * std::sqrt((1 + e) / power<3>(1 - e));
  return at_periastron * (harmonics.carrier + harmonics.sidebands * std::sqrt(e));
}

/// It refers to the plan.
inline Chirp chirp_of(const Plan& plan) {
  // Angular frequencies. Where the merger is joined on, the slope jumps in the paper's models, and the third
  // derivative in the calibrated one.
  const bool has_kink = plan.params().model != Model::calibrated;
  const double corner_bandwidth = has_kink ? 12 : 8;
  // For the ringdown's width and for a crossfade. In a weak mode the join's fading term is a larger share.
  constexpr double ringdown_room = 1.8;
  const double fading_join = plan.request().has_dominant_mode() ? 0 : 1.2;
  // Their 3PN orbit is richer in harmonics.
  const double margin = has_kink ? 1.6 : 1;
  const Timeline& timeline = plan.timeline();
  const auto bandwidth = [&plan, &timeline, margin, harmonics = harmonics_of(plan.request())](double t) {
    return margin *
           orbit_bandwidth(plan.mean_orbit(std::min(t + timeline.plunge_advance, timeline.corner)),
                           harmonics) /
           (2 * pi);
  };
  const double ringdown = plan.fastest_ringdown(highest_l).hertz / plan.request().source.hertz;
  return {{plan.begin(), plan.taper_end()},
          plan.mean_orbit(plan.begin()).omega22 / (2 * pi),
          timeline.corner,
          has_kink,
          timeline.end,
          bandwidth,
          corner_bandwidth / (2 * pi),
          (ringdown_room * ringdown + fading_join) / (2 * pi)};
}

}  // namespace periastron::detail
