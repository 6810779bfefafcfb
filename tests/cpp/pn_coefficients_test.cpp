// The spot values come from evaluating the published formulas independently, in 70-digit arithmetic.
// They are quoted to 13 or 15 digits, and the tail fits cancel a few more, hence 1e-11.
#include <array>
#include <cmath>

#include <periastron/pn_coefficients.hpp>
#include <periastron/quasi_kepler/equation.hpp>

#include "support.hpp"

using namespace support;

TEMPLATE_TEST_CASE("aligned-spin rates and orbit match the spot values", "", double, long double) {
  struct Spot {
    double x, e, eta, chi1, chi2, u, x_dot, e_dot, l_dot, l, r, r_dot, phi_dot, periodic_phase;
  };
  const Spot s = GENERATE(Spot{0.05, 0, 0.25, 0, 0, 0, 9.98939150426325e-07, 0, 9.43570504530517e-03, 0,
                               1.91378758605549e+01, 0, 1.11803398874989e-02, 0},
                          Spot{0.06, 0.1, 0.24, 0, 0, 1, 2.65479038593447e-06, -7.63768978716146e-06,
                               1.18837364406878e-02, 9.18902222657941e-01, 1.47563050660260e+01,
                               2.12284813235447e-02, 1.65469865655803e-02, 2.41375192448013e-01},
                          Spot{0.04, 0.3, 0.1875, 0.5, -0.3, 2, 4.70339955491614e-07, -4.33521458359477e-06,
                               6.96942008458616e-03, 1.73082422592801e+00, 2.78519803543077e+01,
                               4.79482471846666e-02, 5.80583349517707e-03, 6.61567767640536e-01},
                          Spot{0.01, 0.7, 0.09, -0.8, 0.6, 5.5, 3.82453750480836e-09, -1.00382603608226e-07,
                               9.28737519384078e-04, 5.99282647493858e+00, 4.91289723271865e+01,
                               -9.63873787459499e-02, 2.80666777673720e-03, -1.42745572723425e+00});
  using Real = TestType;
  const auto binary = Binary<Real>::from_eta(s.eta, s.chi1, s.chi2);
  const auto rates = AlignedSpinRates<Real>(binary)(s.x, s.e);
  const auto orbit = OrbitSeries<Real>(binary)(s.x, s.e, s.u);
  const auto near = [](double expected) { return Approx(expected).epsilon(1e-11); };
  CHECK(rates.x_dot == near(s.x_dot));
  CHECK(s.e * rates.log_e_dot == near(s.e_dot));
  CHECK(rates.l_dot == near(s.l_dot));
  CHECK(mean_anomaly(kepler_equation<Real>(binary, s.x, s.e), Real(s.u)) == near(s.l));
  CHECK(orbit.separation == near(s.r));
  CHECK(orbit.radial_velocity == near(s.r_dot));
  CHECK(orbit.angular_velocity == near(s.phi_dot));
  CHECK(orbit.periodic_phase == near(s.periodic_phase));
}

TEMPLATE_TEST_CASE("the paper's rates and orbit match the single evaluations", "", double, long double) {
  using Real = TestType;
  const auto binary = Binary<Real>::from_eta(0.2);
  const auto corrected = PaperRates<Real>(binary, CoefficientSet::corrected)(0.1, 0.3);
  const auto notebook = PaperRates<Real>(binary, CoefficientSet::notebook)(0.1, 0.3);
  CHECK(relative_error(corrected.x_dot, 7.912858934845e-5) < 1e-11);
  CHECK(relative_error(notebook.x_dot, 8.291924085829e-5) < 1e-11);
  CHECK(relative_error(0.3 * corrected.log_e_dot, -3.217366466364e-4) < 1e-11);
  CHECK(relative_error(0.3 * notebook.log_e_dot, -3.219579696806e-4) < 1e-11);
  CHECK(relative_error(corrected.l_dot, 1.949444317463e-2) < 1e-11);
  CHECK(notebook.l_dot == corrected.l_dot);
  const auto orbit = OrbitSeries<Real>(binary)(0.1, 0.3, 1);
  CHECK(relative_error(orbit.separation, 7.256300189435) < 1e-11);
  CHECK(relative_error(orbit.angular_velocity, 4.430230911516e-2) < 1e-11);
}

TEST_CASE("long double carries its extra digits") {
  // At x = 1e-22 only Peters' leading term is left, and it is rational.
  const long double x = 1e-22L;
  const auto rates = AlignedSpinRates<long double>({1, 1})(x, 0.6L);
  const long double expected =
      0.25L * std::pow(x, 5) * 2 * (96 + 292 * 0.36L + 37 * 0.1296L) / 15 / std::pow(0.8L, 7);
  CHECK(std::abs(rates.x_dot / expected - 1) < 30 * std::numeric_limits<long double>::epsilon());
}

TEST_CASE("the two derivations of the rates agree without spin") {
  // They share no term. They differ by the paper's fits to the tails and its circular terms from 3.5PN on.
  Random random(2);
  for (int trial = 0; trial < 50; ++trial) {
    const Binary<> binary(random(1, 10), 1);
    const double e = random(0, 0.5);
    const auto ours = AlignedSpinRates<>(binary)(0.002, e);
    const auto papers = PaperRates<>(binary, CoefficientSet::corrected)(0.002, e);
    CHECK(relative_error(ours.x_dot, papers.x_dot) < 1e-6);
    CHECK(relative_error(ours.log_e_dot, papers.log_e_dot) < 1e-6);
  }
}

TEST_CASE("Peters' times match the paper's table") {
  constexpr double mass_s = 50 * 4.9267398e-6;
  const auto [e, small_e, exact] =
      GENERATE(std::array{0.0, 8.2131, 8.2131}, std::array{0.1, 7.84218, 7.91745},
               std::array{0.25, 6.11279, 6.49742}, std::array{0.5, 2.25108, 2.93864});
  CHECK(relative_error(peters_time_small_e<double>({1, 1}, 0.0391248787, e) * mass_s, small_e) < 1e-5);
  CHECK(relative_error(peters_time<double>({1, 1}, 0.0391248787, e) * mass_s, exact) < 1e-5);
  CHECK(relative_error(peters_time<long double>({1, 1}, 0.0391248787, e) * mass_s, exact) < 1e-5);
}

TEST_CASE("the series refuse bad input by name") {
  const AlignedSpinRates<> rates({1, 1});
  CHECK_THAT(message_of<InvalidParameter>([&] { rates(NAN, 0.1); }), Contains("x = nan"));
  CHECK_THAT(message_of<InvalidParameter>([&] { rates(0.1, 1); }), Contains("e = 1"));
  CHECK_THAT(message_of<InvalidParameter>([] { Binary<>(-1, 1); }), Contains("mass1 = -1"));
  CHECK_THAT(message_of<InvalidParameter>([] { Binary<>::from_eta(0.3); }), Contains("eta = 0.3"));
  CHECK_THAT(message_of<OutOfDomain>([] {
               PaperRates<>({1, 1, 0.5}, CoefficientSet::corrected);
             }),
             Contains("spin = 0.5"));
}
