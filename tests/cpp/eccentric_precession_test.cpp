// Precession on an eccentric orbit, against the equations of motion before they are averaged.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include <Eigen/Geometry>
#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

#include "support.hpp"

using namespace support;

namespace {

Eigen::Vector3d vector_of(const std::array<double, 3>& v) { return {v[0], v[1], v[2]}; }

/// Position, momentum over the reduced mass, and both spins S_i.
using Motion = std::array<double, 12>;

/// Hamilton's equations with the leading spin-orbit and spin-spin terms. Damour, arXiv:gr-qc/0103018.
struct SpinningOrbit {
  double m1, m2;

  void operator()(const Motion& motion, Motion& slopes, double /*t*/) const {
    const Eigen::Map<const Eigen::Matrix<double, 3, 4>> y(motion.data());
    const Eigen::Vector3d p = y.col(1);
    const double r = y.col(0).norm();
    const Eigen::Vector3d n = y.col(0) / r;
    const double eta = m1 * m2;
    const Eigen::Vector3d effective = (2 + 1.5 * m2 / m1) * y.col(2) + (2 + 1.5 * m1 / m2) * y.col(3);
    const Eigen::Vector3d s0 = y.col(2) / m1 + y.col(3) / m2;
    const Eigen::Vector3d orbit = r * n.cross(p);
    const Eigen::Vector3d quadrupole = 3 * s0.dot(n) * n - s0;
    const double cube = r * r * r;
    Eigen::Map<Eigen::Matrix<double, 3, 4>> out(slopes.data());
    out.col(0) = p + effective.cross(n) / (r * r);
    out.col(1) = -n / (r * r) + effective.cross(p) / cube + 3 * effective.dot(orbit) * n / (cube * r) +
                 1.5 * ((5 * std::pow(s0.dot(n), 2) - s0.dot(s0)) * n - 2 * s0.dot(n) * s0) / (cube * r);
    out.col(2) = eta / cube * ((2 + 1.5 * m2 / m1) * orbit + quadrupole / m1).cross(y.col(2));
    out.col(3) = eta / cube * ((2 + 1.5 * m1 / m2) * orbit + quadrupole / m2).cross(y.col(3));
  }
};

}  // namespace

TEST_CASE("on a wide eccentric orbit, the spins follow a direct integration of the equations of motion") {
  const double e = GENERATE(0.0, 0.3, 0.6);
  Random random(31);
  Params p = tilted(base(), random);
  const double x = 1.5e-3 * (1 - e * e);
  const double period = 2 * pi / std::pow(x, 1.5);
  const std::size_t orbits = 100;
  p.eccentricity = e;
  p.f_lower_hz = hertz(p, 4 * pi / period);
  p.sample_rate_hz = 1 / (period * mass_s(p));
  const SpinSeries series = generate_spins(p);

  const SpinningOrbit equations{0.6, 0.4};
  const double periastron = (1 - e) / x;
  Motion motion{periastron,
                0,
                0,
                0,
                std::sqrt((1 + e) / periastron),
                0,
                0.36 * p.spin1x,
                0.36 * p.spin1y,
                0.36 * p.spin1z,
                0.16 * p.spin2x,
                0.16 * p.spin2y,
                0.16 * p.spin2z};
  namespace odeint = boost::numeric::odeint;
  const double time = (series.epoch_s + orbits * series.delta_t_s - series.info.t_ref_s) / mass_s(p);
  odeint::integrate_adaptive(odeint::make_controlled<odeint::runge_kutta_dopri5<Motion>>(1e-11, 1e-11),
                             equations, motion, 0.0, time, period / 100);
  const Eigen::Map<const Eigen::Matrix<double, 3, 4>> y(motion.data());

  // Each has turned by most of a radian. Where in its orbit the binary is counts for up to half an orbit in
  // the hundred, and radiation reaction and the next order for a few x each.
  const auto miss = [&](const auto& samples, const Eigen::Vector3d& direct) {
    return (vector_of(samples.at(orbits)) - direct).norm() / (vector_of(samples[0]) - direct).norm();
  };
  CHECK(miss(series.spin1, y.col(2) / 0.36) < 0.015);
  CHECK(miss(series.spin2, y.col(3) / 0.16) < 0.015);
  CHECK(miss(series.orbit_normal, y.col(0).cross(y.col(1)).normalized()) < 0.015);
}

TEST_CASE("the total angular momentum keeps its direction through an eccentric inspiral") {
  Random random(32);
  for (int trial = 0; trial < 8; ++trial) {
    Params p = tilted(base(), random);
    p.eccentricity = 0.5;
    p.f_lower_hz = hertz(p, 0.006);
    const SpinSeries series = generate_spins(p);
    const Orbit orbit = generate_orbit(p);
    const auto direction = [&](std::size_t i) {
      const double v2 = orbit.x[i] / (1 - std::pow(orbit.eccentricity[i], 2));
      const double momentum = 0.24 / std::sqrt(v2) * (1 + (1.5 + 0.04) * v2);
      return (momentum * vector_of(series.orbit_normal[i]) + 0.36 * vector_of(series.spin1[i]) +
              0.16 * vector_of(series.spin2[i]))
          .normalized();
    };
    double wander = 0;
    double swing = 0;
    for (std::size_t i = 0; i < orbit.x.size() && orbit.x[i] < 0.05; i += 20) {
      wander = std::max(wander, (direction(i) - direction(0)).norm());
      swing = std::max(swing, (vector_of(series.orbit_normal[i]) - Eigen::Vector3d::UnitZ()).norm());
    }
    CAPTURE(trial, swing);
    // It does circle, by the share of it that is radiated in a radian of precession: 2 v^3 (L/J)^2 of the
    // swing, or 4%. The spin terms of L, left out here, are 2% more.
    CHECK(wander < 0.06 * swing);
  }
}

TEST_CASE("a precessing waveform is continuous as e leaves zero") {
  Random random(33);
  Params p = tilted(base(), random);
  p.eccentricity = 0;
  CHECK(distance(generate(p), generate(changed(p, [](Params& c) { c.eccentricity = 1e-9; }))) <
        sampling_error);
}
