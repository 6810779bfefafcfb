#include <array>
#include <cmath>
#include <complex>

#include <boost/math/quadrature/gauss.hpp>

#include <periastron/bob_merger.hpp>

#include "support.hpp"

using namespace support;

TEMPLATE_TEST_CASE("remnant and quasinormal modes match the spot values", "", double, long double) {
  struct Spot {
    double eta, chi1, chi2, mass, spin, omega22, decay22, omega33, decay33;
  };
  const Spot s =
      GENERATE(Spot{0.25, 0, 0, 9.51583942855659e-01, 6.86369879389307e-01, 5.26664884064863e-01,
                    8.12933970015750e-02, 8.34901018615569e-01, 8.34388777242547e-02},
               Spot{0.24, 0, 0, 9.55230729155780e-01, 6.64030634192977e-01, 5.17454450567484e-01,
                    8.20376305204513e-02, 8.21225869155190e-01, 8.43156427819675e-02},
               Spot{0.1875, 0.5, -0.3, 9.61619134870065e-01, 7.46733186913336e-01, 5.55102327767350e-01,
                    7.87667438755469e-02, 8.76809007418812e-01, 8.05189375737047e-02},
               Spot{0.09, -0.8, 0.6, 9.93879982061476e-01, -3.13084680021306e-01, 3.40126414007017e-01,
                    8.91803317923440e-02, 5.44953037440120e-01, 9.27723979464696e-02});
  const auto hole = remnant(Binary<TestType>::from_eta(s.eta, s.chi1, s.chi2));
  CHECK(relative_error(hole.mass, s.mass) < 1e-11);
  CHECK(relative_error(hole.spin, s.spin) < 1e-11);
  CHECK(relative_error(quasinormal_mode(hole, 2, 2).frequency * hole.mass, s.omega22) < 1e-11);
  CHECK(relative_error(hole.mass / quasinormal_mode(hole, 2, 2).damping_time, s.decay22) < 1e-11);
  CHECK(relative_error(quasinormal_mode(hole, 3, 3).frequency * hole.mass, s.omega33) < 1e-11);
  CHECK(relative_error(hole.mass / quasinormal_mode(hole, 3, 3).damping_time, s.decay33) < 1e-11);
}

TEST_CASE("without spin every mode rings at Schwarzschild's value for its l") {
  // Leaver's values, to the five digits usually quoted.
  const std::array<std::array<double, 2>, 4> known{
      {{0.37367, 0.08896}, {0.59944, 0.09270}, {0.80918, 0.09416}, {1.01230, 0.09487}}};
  for (const auto& fit : detail::quasinormal_fits) {
    const auto mode = quasinormal_mode<double>({1, 0}, fit.l, fit.m);
    CHECK(std::abs(mode.frequency - known.at(static_cast<std::size_t>(fit.l - 2))[0]) < 3e-5);
    CHECK(std::abs(1 / mode.damping_time - known.at(static_cast<std::size_t>(fit.l - 2))[1]) < 6e-5);
  }
}

TEMPLATE_TEST_CASE("Kerr radii match their known values", "", double, long double) {
  const auto [spin, isco, light_ring, horizon] =
      GENERATE(std::array{0.0, 6.0, 3.0, 2.0}, std::array{1.0, 1.0, 1.0, 1.0},
               std::array{-1.0, 9.0, 4.0, 1.0}, std::array{0.6865267, 3.454249, 2.038260, 1.727105});
  CHECK(std::abs(isco_radius<TestType>(spin) - isco) < 1e-6);
  CHECK(std::abs(light_ring_radius<TestType>(spin) - light_ring) < 1e-6);
  CHECK(std::abs(horizon_radius<TestType>(spin) - horizon) < 1e-6);
}

TEMPLATE_TEST_CASE("BoB alone matches the outputs of the authors' notebook", "", double, long double) {
  using Real = TestType;
  const Real tau = 11.585742734934087;
  const Real omega_q = 0.5698227206371902;
  const Psi4Bob<Real> bob({omega_q, tau}, 0.07408453065081907, 7.950705436979995e-4);
  CHECK(relative_error(bob.seed_time(), -39.2395746350511) < 1e-10);
  CHECK(relative_error(2 * bob.frequency(0), 0.479572652830186) < 1e-10);
  CHECK(relative_error(bob.peak_time(), -16.4348999) < 1e-6);
  CHECK(relative_error(bob.amplitude(bob.peak_time()), 5.8186235609561) < 1e-10);
  CHECK(relative_error(bob.amplitude(bob.seed_time()) / bob.amplitude(bob.peak_time()), 0.528801973594421) <
        1e-10);
  // Omega^4 = Omega_Q^4 - k (1 - tanh), and Omega_m is its root in the far past.
  const Real k = std::pow(omega_q / 2, 4) - std::pow(bob.frequency(0), 4);
  CHECK(relative_error(k, 3.2833362541146e-3) < 1e-10);
  CHECK(relative_error(std::pow(std::pow(omega_q / 2, 4) - 2 * k, Real(0.25)), 0.0689673291614) < 1e-10);
  // The frequency rises fastest where its second difference vanishes.
  const auto bend = [&](Real t) {
    return 2 * bob.frequency(t) - bob.frequency(t + 0.005) - bob.frequency(t - 0.005);
  };
  CHECK(relative_error(detail::rising_root<Real>(bend, -12, -4), -7.7538455) < 1e-6);
}

TEST_CASE("BoB's phase is the integral of its frequency, for gentle and steep seeds") {
  const Psi4Bob<> bob({0.56, 11.6}, 0.075, GENERATE(1e-4, 8e-4, 0.075 / 23.2, 5e-3, 2e-2));
  double integral = 0;
  for (int i = 0; i < 300; ++i) {
    const double t = bob.seed_time() + i;
    integral += boost::math::quadrature::gauss<double, 20>::integrate(
        [&](double at) { return bob.frequency(at); }, t, t + 1);
    REQUIRE(std::abs(bob.phase(t + 1) - integral) < 1e-10);
  }
}

TEMPLATE_TEST_CASE("the news flavour is consistent with itself, far into the ringdown", "", double,
                   long double) {
  using Real = TestType;
  const NewsBob<Real> bob({0.55, 11.7}, 0.26);
  const Real t = GENERATE(-40.0, -6.0, 0.0, 15.0, 400.0);
  const Real h = 1e-4;  // central differences, good to h^2
  CHECK(relative_error((bob.phase(t + h) - bob.phase(t - h)) / (2 * h), bob.frequency(t)) < 1e-8);
  CHECK(relative_error((bob.strain(t + h) - bob.strain(t - h)) / (2 * h), bob.news(t)) < 1e-8);
  CHECK(relative_error(std::abs(bob.news(t)), 1 / std::cosh(t / Real(11.7))) < 1e-14);
  CHECK(std::abs(bob.strain(600)) < 1e-21);
}

TEST_CASE("the merger's parts refuse bad input by name") {
  CHECK_THAT(message_of<OutOfDomain>([] {
               Psi4Bob<>({0.56, 11.6}, 0.075, -1e-4);
             }),
             Contains("seed_rate = -0.0001"));
  CHECK_THAT(message_of<OutOfDomain>([] { quasinormal_mode<double>({1, 0.5}, 6, 6); }), Contains("(6,6)"));
  CHECK_THAT(message_of<InvalidParameter>([] {
               NewsBob<>({0.55, 11.7}, 0.6);
             }),
             Contains("past_frequency = 0.6"));
  CHECK_THAT(message_of<InvalidParameter>([] { isco_radius(1.1); }), Contains("spin = 1.1"));
}
