#include <array>
#include <cmath>
#include <limits>

#include <periastron/quasi_kepler.hpp>

#include "support.hpp"

using namespace support;

namespace {

/// The largest difference from the root over half an orbit.
template <class Solver>
double gap_to_root(const KeplerEquation<>& equation, const Solver& solver) {
  double largest = 0;
  for (int i = 0; i <= 400; ++i)
    largest = std::max(largest, std::abs(solver(pi * i / 400) - eccentric_anomaly(equation, pi * i / 400)));
  return largest;
}

}  // namespace

TEMPLATE_TEST_CASE("Kepler's equation matches the single evaluations", "", double, long double) {
  using Real = TestType;
  const auto binary = Binary<Real>::from_eta(0.2);
  const auto corrected = kepler_equation<Real>(binary, 0.1, 0.3);
  const auto notebook = notebook_kepler_equation<Real>(binary, 0.1, 0.3);
  CHECK(relative_error(mean_anomaly(corrected, Real(1)), 0.7834235637885) < 1e-11);
  CHECK(relative_error(sine_coefficient(corrected, 1), 3.810449450359e-2) < 1e-11);
  CHECK(relative_error(sine_coefficient(corrected, 2), 4.176593235054e-3) < 1e-11);
  CHECK(relative_error(sine_coefficient(notebook, 1), 3.467199942956e-2) < 1e-11);
  CHECK(relative_error(sine_coefficient(notebook, 2), 3.444966135600e-3) < 1e-11);
  CHECK(relative_error(eccentric_anomaly(corrected, Real(1)), 1.2460895679382) < 1e-11);
  CHECK(relative_error(BesselSeries<Real>::to_tolerance(corrected, 1e-14)(1), 1.2462117677447) < 1e-11);
}

TEMPLATE_TEST_CASE("the root solver converges at every eccentricity and anomaly", "", double, long double) {
  using Real = TestType;
  const Real e = GENERATE(0.0, 1e-300, 1e-12, 0.5, 0.999, 1 - 1e-12);
  const Real l = GENERATE(0.0, 1e-9, pi, -1.0, 1e6);
  const Real u = eccentric_anomaly(KeplerEquation<Real>{e}, l);
  CAPTURE(e, l);
  CHECK(std::abs(u - e * std::sin(u) - l) <= 4 * std::numeric_limits<Real>::epsilon() * (1 + std::abs(l)));
}

TEST_CASE("the root solver inverts the 3PN equation with spins") {
  Random random(3);
  for (int trial = 0; trial < 500; ++trial) {
    const double e = random(0, 0.99);
    const auto equation = kepler_equation<double>({random(1, 20), 1, random(-1, 1), random(-1, 1)},
                                                  random(0.001, 0.12) * (1 - e * e), e);
    const double l = random(-10, 10);
    CHECK(std::abs(mean_anomaly(equation, eccentric_anomaly(equation, l)) - l) < 1e-14);  // a few ulp of 10
  }
}

TEST_CASE("the Bessel series equals the root at Newtonian order") {
  const KeplerEquation<> equation{GENERATE(0.0, 1e-300, 0.1, 0.5, 0.8)};
  CHECK(gap_to_root(equation, BesselSeries<>::to_tolerance(equation, 1e-13)) < 1e-13);
}

TEST_CASE("the Bessel series leaves the known gap to the 3PN root") {
  // From an independent implementation, to two digits; the gap goes as x^4.
  const auto [e, x, converged, ten_terms] =
      GENERATE(std::array{0.1, 0.01, 3.5e-9, 3.5e-9}, std::array{0.1, 0.04, 1.2e-6, 1.2e-6},
               std::array{0.1, 0.1, 7.6e-5, 7.6e-5}, std::array{0.5, 0.01, 4.3e-7, 3.6e-4},
               std::array{0.5, 0.04, 1.7e-4, 3.3e-4}, std::array{0.8, 0.01, 2.8e-5, 4.6e-2});
  const auto equation = kepler_equation<double>({1, 1}, x, e);
  CHECK(relative_error(gap_to_root(equation, BesselSeries<>::to_tolerance(equation, 1e-13)), converged) <
        0.05);
  CHECK(relative_error(gap_to_root(equation, BesselSeries<>::with_terms(equation, 10)), ten_terms) < 0.05);
}

TEST_CASE("the quick Newtonian solver agrees with the root") {
  Random random(4);
  for (int trial = 0; trial < 5000; ++trial) {
    const double e = 1 - std::pow(0.005, random(0, 1));
    const double l = pi * std::pow(random(-1, 1), 3);
    const double u = eccentric_anomaly(KeplerEquation<>{e}, l);
    const auto quick = detail::kepler_root(detail::NewtonianEquation<double>{e}, detail::sin_cos(l), 0.01).u;
    CAPTURE(e, l);
    // It stops once its fourth-order step is under 0.01, which leaves 1e-8 of the periastron's width.
    REQUIRE(std::hypot(quick.sin - std::sin(u), quick.cos - std::cos(u)) < 1e-8 * (1 - e * std::cos(u)));
  }
}

TEST_CASE("the Kepler solvers refuse bad input by name") {
  CHECK_THAT(message_of<InvalidParameter>([] { eccentric_anomaly(KeplerEquation<>{1}, 0.5); }),
             Contains("e = 1"));
  CHECK_THAT(message_of<InvalidParameter>([] { eccentric_anomaly(KeplerEquation<>{0.1}, HUGE_VAL); }),
             Contains("l = inf"));
  CHECK_THAT(message_of<InvalidParameter>([] { BesselSeries<>::with_terms({0.1}, 0); }),
             Contains("count = 0"));
  CHECK_THAT(message_of<OutOfDomain>([] { BesselSeries<>::to_tolerance({0.99}, 1e-12); }),
             Contains("root solver"));
}
