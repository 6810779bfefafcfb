// Describes the same binary and observer at another reference frequency.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <tuple>

#include <periastron/pipeline/edge.hpp>
#include <periastron/precession/rotation.hpp>

namespace periastron::detail {

/// The same angle in [0, 2 pi).
inline double within_a_turn(double angle) {
  const double rest = std::atan2(std::sin(angle), std::cos(angle));
  return rest >= 0 ? rest : std::fmod(rest + 2 * pi, 2 * pi);
}

/// The inverse of `observer`.
inline void set_observer(const Spinor<double>& axes, Params& params) {
  const std::complex<double> alpha = to_standard(axes.alpha);
  const std::complex<double> beta = to_standard(axes.beta);
  params.inclination = 2 * std::atan2(std::abs(beta), std::abs(alpha));
  params.phi_ref = within_a_turn(std::arg(alpha) - std::arg(beta) + pi / 2);
  params.long_asc_nodes = std::remainder(-std::arg(alpha) - std::arg(beta), 2 * pi);
}

/// Integration can carry a spin's size past the domain's limit, which precession itself never would.
inline Vector3<double> with_size_of(const Vector3<double>& spin, const Vector3<double>& original) {
  const double size2 = dot(spin, spin);
  if (!(size2 > 0)) return spin;
  const Vector3<double> scaled = std::sqrt(dot(original, original) / size2) * spin;
  const auto within_limit = [](double part) { return std::clamp(part, -domain::spin, domain::spin); };
  return {within_limit(scaled.x), within_limit(scaled.y), within_limit(scaled.z)};
}

/// Gives the spins and the observer in the axes of the orbit, when it has this attitude and phase.
inline void turn_axes(const Attitude<double>& attitude, double phase, bool swapped, Params& params) {
  const Spinor<double> orbiting = after_turn_about_z(no_rotation, phasor(phase / 2));
  const Spinor<double> back = inverse(orbiting);
  const SpinPair<double> turned =
      in_other_axes({rotated(back, attitude.spins.first), rotated(back, attitude.spins.second)}, swapped);
  const Vector3<double> first = with_size_of(turned.first, given_spins(params).first);
  const Vector3<double> second = with_size_of(turned.second, given_spins(params).second);
  std::tie(params.spin1x, params.spin1y, params.spin1z) = std::tuple(first.x, first.y, first.z);
  std::tie(params.spin2x, params.spin2y, params.spin2z) = std::tuple(second.x, second.y, second.z);

  Spinor<double> axes = attitude.frame * orbiting;
  if (swapped) axes.beta = -1.0 * axes.beta;  // the user's axes are the model's, turned by pi about z
  set_observer(inverse(axes) * observer(params), params);
}

/// The same, with an abrupt start that is no later than the reference or than `hertz`.
inline Params starting_by(double hertz, Params params) {
  params.f_ref_hz = reference_hz(params);
  params.f_lower_hz = std::min({params.f_lower_hz, *params.f_ref_hz, hertz});
  params.conditioning = Conditioning::none;
  return params;
}

inline void require_in_domain(const Params& params) {
  (void)Plan(starting_by(HUGE_VAL, params), Conditioning::none);
}

/// The paper's models take the infall's small phase out at the reference, so it differs between two. This is
/// half of that difference, given the orbital phase between them.
inline double infall_turn(const Plan& from, const Params& moved, double phase) {
  const auto at_peak = [](const Plan& plan) {
    return to_standard(at_node(plan.radiation(1)->modes(Nodes{})[0], 0));
  };
  const Params covering = starting_by(HUGE_VAL, moved);
  return std::remainder(std::arg(at_peak(Plan(covering, Conditioning::none)) / at_peak(from)) - 2 * phase,
                        2 * pi) /
         2;
}

/// With the time eccentricity. Throws OutOfDomain unless the model takes the result.
inline Params carried_to(double hertz, const Params& params) {
  const Params covering = starting_by(hertz, params);
  const Plan plan(covering, Conditioning::none);
  const Source& source = plan.request().source;
  Params moved = params;
  moved.f_ref_hz = hertz;
  moved.eccentricity = source.eccentricity;
  moved.eccentricity_kind = EccentricityKind::time;
  if (hertz == reference_hz(params)) return moved;

  // A later frequency than these is refused below.
  const bool ends_at_peak = params.model == Model::calibrated && source.eccentricity == 0;
  const double t = std::min(plan.time_at(hertz), ends_at_peak ? 0 : plan.timeline().inspiral_end);
  const OrbitPoint<double> orbit = at_node(plan.radiation(1)->orbit(nodes_between(t, t)), 0);
  moved.eccentricity = orbit.e;
  // A circular orbit has no periastron, so its anomaly is left alone.
  if (source.eccentricity > 0) moved.mean_anomaly = within_a_turn(orbit.l);
  if (plan.attitude() != nullptr) {
    turn_axes(plan.attitude()->at(t), orbit.phase, plan.request().swapped, moved);
  } else {
    const double infall = params.model == Model::calibrated ? 0 : infall_turn(plan, moved, orbit.phase);
    moved.phi_ref = within_a_turn(within_a_turn(params.phi_ref) + orbit.phase + infall);
  }
  require_in_domain(moved);
  return moved;
}

[[noreturn]] inline void throw_cannot_carry(double hertz, const Params& params) {
  require_in_domain(params);
  constexpr int bisections = 24;
  const double from = reference_hz(params);
  const double last = std::exp(last_in_domain([&](double log_hz) { carried_to(std::exp(log_hz), params); },
                                              std::log(from), std::log(hertz), bisections));
  const bool later = hertz > from;
  throw_out_of_domain(
      format("f_ref_hz = %.9g: this binary leaves the model's domain on the way there; the %s usable "
             "frequency for this binary is %.4g Hz",
             hertz, later ? "highest" : "lowest", later ? just_below(last) : just_above(last)));
}

inline Params described_at(const Params& params, double hertz, EccentricityKind kind) {
  Params wanted = params;
  check_fields(wanted);
  wanted.f_ref_hz = hertz;
  wanted.eccentricity_kind = kind;
  require_magnitude("f_ref_hz", hertz);
  check_fields(wanted);
  check_model_takes(wanted);

  Params moved;
  if (!is_in_domain([&] { moved = carried_to(hertz, params); })) throw_cannot_carry(hertz, params);
  if (kind == EccentricityKind::gw) {
    const Source source = make_request(moved).source;
    const GwEccentricity e_gw(source.binary, source.omega_ref);
    if (!e_gw.is_telling(moved.eccentricity)) {
      throw_out_of_domain(
          format("f_ref_hz = %.9g: e_gw levels off by the time eccentricity there, %.4g; raise it, or ask "
                 "for the kind time",
                 hertz, moved.eccentricity));
    }
    moved.eccentricity = e_gw.of(moved.eccentricity);
    moved.eccentricity_kind = kind;
  }
  return moved;
}

}  // namespace periastron::detail
