#include <complex>

#include <periastron/hybrid_stitcher.hpp>

#include "support.hpp"

using namespace support;

TEMPLATE_TEST_CASE("the continuous stitch keeps amplitude, phase and frequency", "", double, long double) {
  using Real = TestType;
  const auto chirp = [](Real t) {
    return std::polar(Real(0.2) + t / 5000, 1 - t * (Real(0.07) + t * Real(4e-4)));
  };
  const ContinuousStitch<Real> hybrid(chirp, 100, Psi4Bob<Real>({0.56, 11.6}, 0.075, 4e-4));
  CHECK(hybrid(40) == chirp(40));
  const Real h = 1e-6;
  CHECK(std::abs(hybrid(100 + h) - chirp(100)) < h);
  CHECK(relative_error(std::arg(hybrid(100) / hybrid(100 + h)) / h, 0.15) < 1e-6);
  for (const Real aside : {-0.01, 0.01})
    CHECK(std::abs(hybrid(hybrid.peak_time())) > std::abs(hybrid(hybrid.peak_time() + aside)));
}

TEMPLATE_TEST_CASE("the smooth join removes a mismatch through second order, and fades", "", double,
                   long double) {
  using Real = TestType;
  using Complex = std::complex<Real>;
  const auto wave = [](Complex size, Complex rate, Real t) { return size * std::exp(rate * t); };
  const auto jet = [](Complex size, Complex rate) {
    return Jet<Real>{size, size * rate, size * rate * rate};
  };
  const Complex a(1, 0.2);
  const Complex a_rate(0.01, -0.3);
  const Complex b(0.9, 0.3);
  const Complex b_rate(-0.02, -0.35);
  const SmoothJoin<Real> join(jet(a, a_rate), jet(b, b_rate), 3, 0.3);
  const auto gap = [&](Real t) { return std::abs(wave(b, b_rate, t) + join(t) - wave(a, a_rate, t)); };
  CHECK(gap(0) < 1e-15);
  CHECK(gap(0.02) / gap(0.01) == Approx(8).epsilon(0.01));
  CHECK(std::abs(join(100)) < 1e-11);
  CHECK_THAT(message_of<InvalidParameter>([&] { join(-1); }), Contains("t = -1"));
}
