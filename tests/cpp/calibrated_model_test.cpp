#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>

#include <periastron/inspiral_ode.hpp>
#include <periastron/pipeline/plan.hpp>

#include "support.hpp"

using namespace support;

namespace {

/// Anywhere that the model runs, a quarter of the draws on an edge.
Binary<> any_binary(Random& random) {
  const auto spin = [&] { return std::clamp(random(-1.15, 1.15), -0.99, 0.99); };
  return {std::pow(50, std::clamp(random(-0.1, 1.1), 0.0, 1.0)), 1, spin(), spin()};
}

Params params_of(const Binary<>& binary, double omega22, double e) {
  Params p = base();
  p.mass1_msun = 50 * binary.m1();
  p.mass2_msun = 50 * binary.m2();
  p.spin1z = binary.chi1();
  p.spin2z = binary.chi2();
  p.f_lower_hz = hertz(p, omega22);
  p.eccentricity = e;
  return p;
}

/// Value, slope and curvature at t = 0 of the cubic through four points on one side of it.
std::array<std::complex<double>, 3> one_sided_jet(const detail::Radiation& signal, std::size_t mode,
                                                  double step) {
  std::array<std::complex<double>, 4> h;
  for (std::size_t k = 0; k < 4; ++k) {
    const double t = step * static_cast<double>(k + 1);
    const detail::ModeNodes modes = signal.modes(detail::nodes_between(t, t));
    h[k] = {modes[mode].re[0], modes[mode].im[0]};
  }
  return {4.0 * h[0] - 6.0 * h[1] + 4.0 * h[2] - h[3],
          (-26.0 * h[0] + 57.0 * h[1] - 42.0 * h[2] + 11.0 * h[3]) / (6 * step),
          (3.0 * h[0] - 8.0 * h[1] + 7.0 * h[2] - 2.0 * h[3]) / (step * step)};
}

}  // namespace

TEST_CASE("every mode and its first two derivatives are continuous through the join") {
  // So amplitude, frequency and their slopes are too.
  Random random(17);
  for (int trial = 0; trial < 100; ++trial) {
    const Binary<> binary = any_binary(random);
    const Params p = params_of(binary, 0.025, trial % 4 == 0 ? 0 : random(0, binary.q() <= 20 ? 0.33 : 0.3));
    const detail::CalibratedModel model(detail::make_request(p).source);
    const auto signal = model.radiation(0, detail::mode_count);
    const double peak = std::abs(one_sided_jet(*signal, 0, 0.01)[0]);
    for (std::size_t mode = 0; mode < detail::mode_count; ++mode) {
      const auto before = one_sided_jet(*signal, mode, -0.004);
      const auto after = one_sided_jet(*signal, mode, 0.004);
      CAPTURE(trial, mode);
      // The differences themselves are good to step^2 times the fourth derivative, some 3e-5.
      for (std::size_t k = 0; k < 3; ++k)
        REQUIRE(std::abs(before[k] - after[k]) < (k < 2 ? 1e-6 : 5e-5) * peak);
    }
  }
}

TEST_CASE("the circular frequency rises steadily, from far below the training range to the peak") {
  Random random(18);
  for (int trial = 0; trial < 500; ++trial) {
    const Binary<> binary = any_binary(random);
    const detail::CircularPhase phase(binary, detail::terms_of<detail::CircularTerms>(binary),
                                      detail::fitted_inspiral_constants(binary).phase);
    double previous = 0;
    // Beyond the validated range, the teacher's own frequency can dip just before the peak.
    const bool validated =
        binary.q() <= 20 && std::max(std::abs(binary.chi1()), std::abs(binary.chi2())) <= 0.95;
    for (int i = 10; i <= (validated ? 1000 : 920); ++i) {
      const double omega = phase.frequency(20 * (1 - std::pow(i / 1000.0, -8)));
      if (!(omega > previous))
        FAIL("q = " << binary.q() << ", spins " << binary.chi1() << ", " << binary.chi2()
                    << ", u = " << i / 1000.0);
      previous = omega;
    }
    CHECK(previous < quasinormal_mode(remnant(binary), 2, 2).frequency);
  }
}

TEST_CASE("at low frequency the model is plain 3PN evolution, up to e = 0.9") {
  const double e = GENERATE(0.0, 0.3, 0.9);
  const Binary<> binary = GENERATE(Binary<>(1, 1), Binary<>(4, 1, 0.7, -0.4), Binary<>(10, 1, -0.8, 0.8));
  // The semi-latus rectum runs from 300 M to 150 M.
  const double x = (1 - e * e) / 300;
  const Inspiral<> theory(AlignedSpinRates<>(binary), {x, e, 1}, x, 0.01);
  const auto end = theory.at_x(e > 0.5 ? 6 * x : 2 * x);
  Params p = params_of(binary, 2 * std::pow(x, 1.5), e);
  p.mean_anomaly = 1;
  const detail::CalibratedModel model(detail::make_request(p).source);
  const double t = model.time_at(2 * std::pow(end.x, 1.5));
  const auto ours = detail::at_node(model.radiation(0, 1)->orbit(detail::nodes_between(t, t)), 0);
  // What 3PN lacks: its 3.5PN term is some 1000/p^3.5 = 2e-5 with these spins.
  CAPTURE(e, binary.q());
  CHECK(relative_error(t - model.timeline().reference, end.t) < 1e-4);
  CHECK(std::abs(ours.e - end.e) <= 1e-4 * end.e);
  CHECK(relative_error(ours.phase, end.phase) < 1e-4);
  if (e > 0) CHECK(relative_error(ours.l, end.l) < 1e-4);
}

TEST_CASE("collocation agrees with Odeint on the clock's equations") {
  using namespace periastron::detail;
  namespace odeint = boost::numeric::odeint;
  Random random(23);
  for (int trial = 0; trial < 8; ++trial) {
    Params p = random_binary(random);
    p.f_ref_hz = p.f_lower_hz;
    p.f_lower_hz /= 2;
    const Source source = make_request(p).source;
    const InspiralConstants fit = fitted_inspiral_constants(source.binary);
    const EccentricInspiral ours(source, fit);
    const ClockEquations equations(source.binary, ours.circular_terms(), ours.circular_phase(), ours.plunge(),
                                   fit.eccentric);
    using State = std::array<double, 4>;
    const auto system = [&](const State& y, State& slope, double lambda) {
      const auto log_x = [&](double step) { return equations.background(lambda + step).log_x; };
      constexpr double h = 2e-3;
      const double dlog_x = (8 * (log_x(h) - log_x(-h)) - (log_x(2 * h) - log_x(-2 * h))) / (12 * h);
      const auto s = equations.slopes(equations.background(lambda), dlog_x, std::exp(y[0]));
      slope = {s.log_e_over_w, s.t, s.l, s.lag};
    };
    // Back to the start, and on to the plunge.
    for (const double s : {ours.circular_phase().clock_at(source.omega_lower), ours.plunge().clock}) {
      State y{std::log(e_over_w(source.eccentricity)), ours.reference_time(), source.mean_anomaly, 0};
      const double from = lambda_at(ours.circular_phase().clock_at(source.omega_ref));
      constexpr int steps = 400;
      const double step = (lambda_at(s) - from) / steps;
      odeint::runge_kutta_dopri5<State> stepper;
      for (int k = 0; k < steps; ++k) stepper.do_step(system, y, from + k * step, step);
      const SlowState<double> slow = at_node(ours.slow()(nodes_between(y[1], y[1])), 0);
      CAPTURE(trial, s);
      // The iteration stops when ln e is good to 1e-7, and the phase to 5e-8 rad a panel.
      CHECK(std::abs(slow.s - s) * ours.circular_phase().frequency(s) < 1e-6);
      CHECK(relative_error(slow.e, shape_of_ratio(std::exp(y[0])).e) < 1e-6);
      CHECK(std::abs(slow.l - y[2]) < 1e-6);
      CHECK(std::abs(slow.lag - y[3]) < 1e-6);
    }
  }
}

TEST_CASE("evolving back and then forward returns the same binary") {
  Random random(19);
  for (int trial = 0; trial < 10; ++trial) {
    Params late = random_binary(random);
    late.f_ref_hz = late.f_lower_hz;
    late.f_lower_hz /= 2;
    const Orbit orbit = generate_orbit(late);
    Params early = late;
    early.f_ref_hz = hertz(late, 2 * std::pow(orbit.x[0], 1.5));
    early.eccentricity = orbit.eccentricity[0];
    early.mean_anomaly = orbit.mean_anomaly[0];
    early.phi_ref = orbit.orbital_phase[0];
    CHECK(distance(generate(late), generate(early)) < sampling_error);
  }
}

TEST_CASE("each mode's shape is the derivative of its multipole moment on a Kepler ellipse") {
  // Mass moments go as r^l exp(-i m phi), and current moments as that times dphi/dt r; a mode is the
  // l-th derivative, taken here by Cauchy's formula on a circle of complex times.
  using Complex = std::complex<double>;
  const auto mode_at = [](Mode mode, double e, double u0) {
    Complex sum = 0;
    Complex u = u0;
    constexpr int points = 64;
    for (int k = 0; k < points; ++k) {
      const Complex dt = std::polar(0.05, 2 * pi * k / points);
      for (int i = 0; i < 30; ++i)
        u -= (u - e * std::sin(u) - (u0 - e * std::sin(u0) + dt)) / (1.0 - e * std::cos(u));
      const Complex backwards =
          std::cos(u) - e - Complex(0, std::sqrt(1 - e * e)) * std::sin(u);  // r exp(-i phi)
      const bool current = (mode.l + mode.m) % 2 == 1;
      sum += std::pow(backwards, mode.m) *
             std::pow(1.0 - e * std::cos(u), mode.l - mode.m - (current ? 1 : 0)) *
             (current ? std::sqrt(1 - e * e) : 1) / std::pow(dt, mode.l);
    }
    const Complex direction =
        Complex(std::cos(u0) - e, std::sqrt(1 - e * e) * std::sin(u0)) / (1 - e * std::cos(u0));
    return sum * std::pow(direction, mode.m);
  };
  const double e = 0.7;
  const double u = GENERATE(0.0, 0.8, 2.5, -1.0);
  const double d = 1 - e * std::cos(u);
  const detail::RelativeOrbit<double> orbit{1 / d, std::sqrt(1 - e * e) / d, e * std::sin(u) / d};
  detail::PerMode<detail::Complex<double>> shapes{detail::dominant_shape(0.25, orbit, 0.0, 1.0)};
  detail::for_each_higher_mode(
      [&](auto i) { shapes[i] = detail::higher_shape<detail::l_of(i), detail::m_of(i)>(orbit); });
  for (std::size_t i = 0; i < detail::mode_count; ++i) {
    const auto shape = shapes[i];
    const Mode mode = detail::known_modes[i];
    CHECK(relative_error(Complex(shape.re, shape.im), mode_at(mode, e, u) / mode_at(mode, 0, 0)) <
          1e-6);  // rounding over 0.05^5
  }
}

TEST_CASE("the ringdown ends on the remnant's quasinormal mode, on the right branch") {
  Params p = base();
  p.mass1_msun = 50;
  p.mass2_msun = 5;
  p.f_lower_hz = 10;
  p.spin1z = GENERATE(-0.9, 0.9);
  const ModeSet set = generate_modes(p);
  CHECK((set.info.remnant_spin < 0) == (p.spin1z < 0));
  for (std::size_t i = 0; i < set.modes.size(); ++i) {
    const auto [l, m] = set.modes[i].mode;
    if (l > m && m > 1) continue;  // these ring with two frequencies
    const auto ring =
        quasinormal_mode<double>({set.info.remnant_mass_msun / 55, set.info.remnant_spin}, l, m);
    const Series& h = set.modes[i].h;
    const auto rate = std::log(h[h.size() - 1] / h[h.size() - 2]) * mass_s(p) / set.delta_t_s;
    CHECK(relative_error(rate, std::complex(-1 / ring.damping_time, -ring.frequency)) < 1e-5);
  }
}

TEST_CASE("a binary that broke another model's integrator is sound") {
  Params p = base();
  p.mass1_msun = 60 * 1.47311 / 2.47311;
  p.mass2_msun = 60 / 2.47311;
  p.spin1z = -0.8694;
  p.spin2z = -0.5107;
  p.eccentricity = 0;
  p.f_lower_hz = 27.24;
  CHECK(is_sound(generate(p)));
}

TEST_CASE("info says when the model extrapolates") {
  const auto extrapolated = [](const Binary<>& binary, double e) {
    return generate(params_of(binary, 0.0155, e)).info.extrapolated;
  };
  CHECK_FALSE(extrapolated({20, 1, 0.95, -0.95}, 0));
  CHECK_FALSE(extrapolated({10, 1, -0.9, -0.9}, 0.5));
  CHECK_FALSE(extrapolated({1, 1, -0.9, -0.9}, 0.5));
  CHECK(extrapolated({21, 1}, 0));
  CHECK(extrapolated({2, 1, 0, 0.96}, 0));
  CHECK(extrapolated({11, 1}, 0.1));
  CHECK(extrapolated({2, 1}, 0.62));
}

TEST_CASE("the most eccentric corners of the domain plunge at every mean anomaly") {
  Params p = base();
  p.mass2_msun = p.mass1_msun / GENERATE(1, 10);
  p.spin1z = GENERATE(-0.9, 0.9);
  p.spin2z = GENERATE(-0.9, 0.9);
  p.f_lower_hz = hertz(p, 0.0155);
  p.eccentricity = 0.5;
  // The peak's pace dips over a few thousandths of a turn.
  constexpr int steps = 1000;
  for (int step = 0; step < steps; ++step) {
    p.mean_anomaly = 2 * pi * step / steps;
    REQUIRE(duration(p) > 0);
  }
}

TEST_CASE("a plunge that the fit alone would make peak twice is sound at every anomaly") {
  // Against the orbit at a large mass ratio, the last radial cycle moves the plunge by hundreds of M.
  Params p = params_of({18.2, 1, -0.83, 0.99}, 0.0308, 0.412);
  p.modes = {{2, 2}};
  constexpr int steps = 500;
  for (int step = 0; step < steps; ++step) {
    p.mean_anomaly = 2 * pi * step / steps;
    CAPTURE(p.mean_anomaly);
    const Strain h22(generate_modes(p), 0);
    CHECK(h22.peak() < 1.5 * std::abs(h22.at(0)));  // a last periastron may be a little louder than t = 0
  }
}
