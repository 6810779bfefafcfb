#include <cmath>

#include <periastron/inspiral_ode.hpp>
#include <periastron/pn_coefficients.hpp>

#include "support.hpp"

using namespace support;

namespace {

template <class Real>
Rates<Real> peters_rates(Real x, Real e) {
  const Real e2 = e * e;
  return {std::pow(x, 5) * (96 + 292 * e2 + 37 * e2 * e2) / 30 / std::pow(1 - e2, Real(3.5)),
          -std::pow(x, 4) * (304 + 121 * e2) / 60 / std::pow(1 - e2, Real(2.5)), std::pow(x, Real(1.5))};
}

}  // namespace

TEMPLATE_TEST_CASE("the integrator reproduces Peters' closed solution", "", double, long double) {
  using Real = TestType;
  const Real e = GENERATE(0.1, 0.5, 0.9);
  const Real x = 1e-4;
  const Real tolerance = sizeof(Real) > sizeof(double) ? 1e-15 : 1e-11;
  const Inspiral<Real> inspiral(peters_rates<Real>, {x, e}, x / 3, 1, tolerance);
  const auto invariant = [](const SecularState<Real>& s) {
    return s.x * std::pow(s.e, Real(12) / 19) / (1 - s.e * s.e) *
           std::pow(1 + 121 * s.e * s.e / 304, Real(870) / 2299);
  };
  // A few hundred steps, each within the tolerance.
  for (const Real at : {x / 3, x / 2, 7 * x, Real(0.1)})
    CHECK(relative_error(invariant(inspiral.at_x(at)), invariant({x, e})) < 100 * tolerance);
  CHECK(relative_error(inspiral.last().t, peters_time<Real>({1, 1}, x, e)) < 100 * tolerance);
  CHECK(relative_error(inspiral.last().l, inspiral.last().phase) < 1e-14);
}

TEST_CASE("reading by time inverts reading by x") {
  const Inspiral<> inspiral(AlignedSpinRates<>({3, 1, 0.5, -0.2}), {0.03, 0.3, 1, 2, 100}, 0.01, 0.15);
  CHECK(inspiral.at_x(0.03).t == Approx(100).margin(1e-8));
  for (const double x : {0.01, 0.0123, 0.03, 0.1, 0.15})
    CHECK(relative_error(inspiral.at_time(inspiral.at_x(x).t).x, x) < 1e-12);
}

TEST_CASE("evolving back and then forward returns the same orbit") {
  Random random(5);
  for (int trial = 0; trial < 10; ++trial) {
    const AlignedSpinRates<> rates({random(1, 10), 1, random(-0.9, 0.9), random(-0.9, 0.9)});
    const SecularState<> reference{0.05, random(0, 0.4), random(-3, 3)};
    const auto early = Inspiral<>(rates, reference, 0.01, 0.05).first();
    const auto again = Inspiral<>(rates, early, early.x, 0.05).last();
    CHECK(relative_error(again.e, reference.e) < 1e-8);  // a hundred times the step tolerance
    CHECK(std::abs(again.l - reference.l) < 1e-8 * std::abs(early.l));
  }
}

TEST_CASE("the step count does not grow as e goes to zero") {
  const PaperRates<> rates({3, 2}, CoefficientSet::corrected);
  const auto steps = [&](double e) { return Inspiral<>(rates, {0.06, e}, 0.06, 1).step_count(); };
  for (const double e : {1e-2, 1e-4, 1e-8, 1e-300, 0.0}) {
    CHECK(steps(e) < 2 * steps(0.1));
    CHECK(2 * steps(e) > steps(0.1));
  }
}

TEST_CASE("rates that turn NaN or negative end in an error, not in a result") {
  const double broken = GENERATE(NAN, -1.0);
  const auto rates = [broken](double x, double e) {
    return x < 0.1 ? peters_rates(x, e) : Rates<>{broken, 0, 0};
  };
  CHECK_THAT(message_of<OutOfDomain>([&] {
               Inspiral<>(rates, {0.05, 0.1}, 0.05, 0.2);
             }),
             Contains("x = 0.1"));
}

TEST_CASE("the integrator refuses bad input by name") {
  const Inspiral<> inspiral(peters_rates<double>, {0.05, 0.1}, 0.05, 0.2);
  CHECK_THAT(message_of<InvalidParameter>([&] { (void)inspiral.at_x(0.3); }), Contains("x = 0.3"));
  CHECK_THAT(message_of<InvalidParameter>([&] { (void)inspiral.at_time(-1); }), Contains("t = -1"));
  CHECK_THAT(message_of<InvalidParameter>([] {
               Inspiral<>(peters_rates<double>, {0.05, 0.1}, 0.06, 0.2);
             }),
             Contains("x_first"));
}
