// at_reference, and e_gw as an input. tests/python/test_gw_eccentricity.py compares that with its peer.
#include <cmath>
#include <string>

#include "support.hpp"

using namespace support;

namespace {

double angle_between(double a, double b) { return std::abs(std::remainder(a - b, 2 * pi)); }

EccentricityKind either_kind(int trial) {
  return trial % 2 == 0 ? EccentricityKind::time : EccentricityKind::gw;
}

/// The largest difference in any field that at_reference changes.
double largest_change(const Params& a, const Params& b) {
  double largest = 0;
  for (const auto field : {&Params::eccentricity, &Params::mean_anomaly, &Params::inclination,
                           &Params::phi_ref, &Params::long_asc_nodes, &Params::spin1x, &Params::spin1y,
                           &Params::spin1z, &Params::spin2x, &Params::spin2y, &Params::spin2z}) {
    largest = std::max(largest, angle_between(a.*field, b.*field));
  }
  return largest;
}

}  // namespace

TEST_CASE("at_reference gives the same waveform, and going there and back returns the input") {
  const Model model = GENERATE(Model::calibrated, Model::paper);
  Random random(61);
  for (int trial = 0; trial < 24; ++trial) {
    Params p = random_binary(random, model);
    p.eccentricity *= trial % 8 == 7 ? 0 : 0.8;
    const bool calibrated = model == Model::calibrated;
    if (calibrated) p.eccentricity_kind = either_kind(trial / 2);
    const double there = p.f_lower_hz * std::pow(2.2, random(-1, 1));
    const Params moved = at_reference(p, there, calibrated ? either_kind(trial) : EccentricityKind::time);
    CAPTURE(trial, model);
    CHECK(moved.f_ref_hz == there);
    // Each integration holds ln e to 1e-7, which some hundreds of radians magnify.
    CHECK(distance(generate(p), generate(moved)) < 2e-5);
    CHECK(largest_change(p, at_reference(moved, p.f_lower_hz, p.eccentricity_kind)) < 2e-5);
  }
}

TEST_CASE("at_reference carries tilted spins and the observer") {
  Random random(62);
  for (int trial = 0; trial < 16; ++trial) {
    Params p = tilted(random_binary(random), random);
    p.eccentricity *= trial % 4 == 3 ? 0 : 0.8;
    p.eccentricity_kind = either_kind(trial / 2);
    const Params moved = at_reference(p, p.f_lower_hz * std::pow(2.2, random(-1, 1)), either_kind(trial));
    CAPTURE(trial);
    // Each estimates its backbone's spins from its own reference, to 1e-3 or so, and the last cycles follow.
    CHECK(distance(generate(p), generate(moved)) < 1e-2);
    CHECK(largest_change(p, at_reference(moved, p.f_lower_hz, p.eccentricity_kind)) < 2e-3);
  }
}

TEST_CASE("past the domain, at_reference says how far it can go") {
  const bool later = GENERATE(true, false);
  Params p = base();
  p.eccentricity = GENERATE(0.0, 0.3);
  const auto go_to = [&](double hertz) { (void)at_reference(p, hertz, EccentricityKind::gw); };
  const std::string message = message_of<OutOfDomain>([&] { go_to(later ? 1000 : 1e-6); });
  CHECK_THAT(message, Contains(later ? "f_ref_hz = 1000" : "f_ref_hz = 1e-06"));
  CHECK_THAT(message, Contains(later ? "highest" : "lowest"));
  const double limit = number_after(message, "for this binary is ");
  CHECK_NOTHROW(go_to(limit));
  CHECK_THROWS_AS(go_to(limit * (later ? 1.002 : 0.998)), OutOfDomain);  // the limit has four digits
}

TEST_CASE("at_reference refuses bad input as such") {
  const auto message = [](const Params& p, double hertz, EccentricityKind kind) {
    return message_of<std::logic_error>([&] { (void)at_reference(p, hertz, kind); });
  };
  const auto gw = EccentricityKind::gw;
  CHECK_THAT(message(base(), NAN, gw), Contains("f_ref_hz = nan: must"));
  CHECK_THAT(message(base(), 0, gw), Contains("f_ref_hz = 0: must"));
  CHECK_THAT(message(base(Model::paper), 10, gw), Contains("eccentricity_kind = gw"));
  CHECK_THAT(message(changed(base(), [](Params& p) { p.eccentricity = 0.9; }), 10, gw),
             Contains("eccentricity = 0.9") && Contains("max_eccentricity"));
}

TEST_CASE("far from the merger, e_gw is the eccentricity of a Kepler ellipse") {
  // That is what its definition is built for. The first correction is some 3 x, and x is 6e-5.
  Params p = base();
  p.eccentricity = GENERATE(1e-200, 1e-7, 0.01, 0.5, 0.95);
  p.f_lower_hz = hertz(p, 1e-6);
  CHECK(relative_error(at_reference(p, p.f_lower_hz, EccentricityKind::gw).eccentricity, p.eccentricity) <
        3e-4);
}

TEST_CASE("e_gw and the time eccentricity are one to one, up to the edge of the domain") {
  Random random(63);
  for (int trial = 0; trial < 300; ++trial) {
    Params p = binary_of(std::pow(50, random(0, 1)), 1, random(-0.99, 0.99), random(-0.99, 0.99));
    p.f_lower_hz = hertz(p, 0.2 * std::pow(1e-3, std::pow(random(0, 1), 3)));
    p.eccentricity_kind = EccentricityKind::gw;
    p.eccentricity = max_eccentricity(p);
    if (p.eccentricity > 0) p = at_reference(p, p.f_lower_hz, EccentricityKind::time);
    p.eccentricity *= (trial % 2 == 0 ? 1 - 1e-8 : std::pow(random(0, 1), 4));
    const Params measured = at_reference(p, p.f_lower_hz, EccentricityKind::gw);
    CAPTURE(trial);
    // The search's tolerance.
    REQUIRE(std::abs(at_reference(measured, p.f_lower_hz, EccentricityKind::time).eccentricity -
                     p.eccentricity) <= 1e-9 * p.eccentricity);
  }
}

TEST_CASE("where e_gw levels off, it ends before the time eccentricity does") {
  Params p = binary_of(1.15, 1, -0.92, -0.9);
  p.f_lower_hz = hertz(p, 0.0022);
  p.eccentricity = max_eccentricity(p);
  CHECK_THAT(message_of<OutOfDomain>([&] { (void)at_reference(p, p.f_lower_hz, EccentricityKind::gw); }),
             Contains("levels off"));
  p.eccentricity_kind = EccentricityKind::gw;
  p.eccentricity = max_eccentricity(p);
  CHECK(duration(p) > 0);
  p.eccentricity *= 1 + 1e-6;
  CHECK_THAT(message_of<OutOfDomain>([&] { (void)duration(p); }), Contains("max_eccentricity"));
}
