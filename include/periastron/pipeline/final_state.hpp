// From a plan to the remnant: the direction of its spin, and its recoil.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <vector>

#include <periastron/pipeline/spin_series.hpp>
#include <periastron/precession/momentum.hpp>

namespace periastron::detail {

/// The (2,2) frequency from which the recoil builds up.
inline constexpr double recoil_omega22 = 0.045;
/// That at which the total angular momentum is read. Earlier it still turns; later its series fails.
inline constexpr double momentum_omega22 = 0.03;

/// An aligned model's modes, as those of a precessing one whose frame never turns.
class Untilted final : public PrecessingRadiation {
 public:
  explicit Untilted(const Radiation& radiation) : radiation_(radiation) {}

  [[nodiscard]] Span span_from(double t) const override { return radiation_.span_from(t); }
  [[nodiscard]] TiltedModes<Nodes> modes(const Nodes& times) const override {
    TiltedModes<Nodes> h{radiation_.modes(times), {}};
    h.tilt.frame.alpha.re.fill(1);
    return h;
  }

 private:
  const Radiation& radiation_;
};

/// The momentum that the waves carry off from the time `begin`. Early on the binary's centre of mass only
/// circles, so the flux is faded in, which averages over that.
inline Vector3<double> radiated_momentum(const Plan& plan, double begin,
                                         const PrecessingRadiation& radiation) {
  // The flux has twice the modes' frequencies, and a panel half the nodes.
  constexpr double panels_a_span = 4;
  constexpr double shortest_panel = 0.5;
  // One mode and its mirror carry none.
  if (plan.request().modes.size() == 1) return {};
  const InertialModes signal(radiation, plan.request());
  const int l_max = inertial_modes(plan.request().modes).back().l;
  const auto index = [](int l, int m) { return static_cast<std::size_t>(l * (l + 1) + m - 4); };
  std::vector<ComplexNodes> h(index(l_max, l_max) + 1);
  const Rise fade{begin, begin / 2};
  Vector3<double> momentum{};
  for (double t = begin; t < plan.timeline().end;) {
    const Span span = signal.span_from(t);
    if (!(span.limit > t)) throw_unconverged("the sum of the radiated momentum");
    const Crossing panel{t, std::min(t + std::max(shortest_panel, span.length / panels_a_span), span.limit)};
    const Nodes times = panel.nodes();
    const Nodes faded = fade.hann(times);
    signal.evaluate(times, h.data());
    for (ComplexNodes& mode : h) mode = {panel.slope_of(mode.re), panel.slope_of(mode.im)};
    for (std::size_t i = 0; i < node_count; ++i) {
      const auto news = [&](int l, int m) { return to_standard(at_node(h[index(l, m)], i)); };
      momentum =
          momentum + area_weights[i] * panel.half_width() * faded[i] * momentum_flux<double>(news, l_max);
    }
    t = panel.to;
  }
  return 1 / power<2>(plan.request().strain_scale) * momentum;
}

/// Along the total angular momentum at the plan's start.
inline Vector3<double> remnant_spin(const Plan& plan) {
  const double spin = plan.timeline().remnant.spin;
  if (plan.attitude() == nullptr) return {0, 0, spin};
  const double t = plan.begin();
  const MeanOrbit orbit = plan.mean_orbit(t);
  const auto [frame, spins] = plan.attitude()->at(t);
  const Binary<double>& binary = plan.request().source.binary;
  const Vector3<double> total = total_angular_momentum<double>(
      {binary.m1(), binary.m2()}, std::sqrt(x_of(orbit.omega22) / (1 - orbit.e * orbit.e)), spins);
  const Vector3<double> direction = 1 / std::sqrt(dot(total, total)) * rotated(frame, total);
  return std::abs(spin) * in_other_axes(direction, plan.request().swapped);
}

/// The same source with every mode, and with a start that is no reason to refuse it.
inline Params last_orbits(Params params) {
  const Source source = make_request(params).source;
  params.f_ref_hz = reference_hz(params);
  params.f_lower_hz = std::max(recoil_omega22 * source.hertz, params.eccentricity > 0 ? *params.f_ref_hz : 0);
  params.modes.clear();
  return params;
}

inline FinalState final_state_of(const Params& given) {
  const Params params = last_orbits(given);
  const Plan plan(params, tilted_spins(params) ? momentum_omega22 : recoil_omega22);
  const double begin = std::max(plan.begin(), plan.time_at(recoil_omega22 * plan.request().source.hertz));
  const auto precessing = plan.precessing_radiation();
  const Vector3<double> momentum =
      precessing ? radiated_momentum(plan, begin, *precessing)
                 : radiated_momentum(plan, begin, Untilted(*plan.radiation(plan.timeline().modes)));
  constexpr double speed_of_light_km_s = solar_mass_m / solar_mass_s / 1000;
  const double mass = plan.timeline().remnant.mass;
  return {mass * (params.mass1_msun + params.mass2_msun), as_array(remnant_spin(plan)),
          as_array(-speed_of_light_km_s / mass * momentum)};
}

}  // namespace periastron::detail
