// The edge of the domain in eccentricity, and what the model does on it.
#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <string>

#include <periastron/models/calibrated/model.hpp>
#include <periastron/pipeline/request.hpp>

#include "support.hpp"

using namespace support;

namespace {

/// Any binary that the model takes, on a reference before the plunge, with a start at or before that.
Params binary_to_the_edge(Random& random, int trial) {
  const auto spin = [&] { return std::clamp(random(-1.3, 1.15), -0.99, 0.99); };
  const double q = std::pow(50, std::clamp(random(-0.1, 1.1), 0.0, 1.0));
  Params p = base();
  p.mass1_msun = 200 * q / (1 + q);
  p.mass2_msun = 200 / (1 + q);
  p.spin1z = spin();
  p.spin2z = spin();
  if (trial % 5 == 4) p = tilted(p, random);
  p.f_ref_hz = hertz(p, random(0.03, 0.088));
  p.f_lower_hz = *p.f_ref_hz * (trial % 3 == 0 ? 0.5 : 1);
  p.sample_rate_hz = 1 / mass_s(p);
  return p;
}

}  // namespace

TEST_CASE("just under max_eccentricity nothing is refused, and just over it the refusal names it") {
  Random random(51);
  for (int trial = 0; trial < 30; ++trial) {
    Params p = binary_to_the_edge(random, trial);
    if (trial % 2 == 1) p.eccentricity_kind = EccentricityKind::gw;
    const double highest = max_eccentricity(p);
    CAPTURE(trial, highest);
    p.eccentricity = highest;
    for (int k = 0; k < 40; ++k) {
      p.mean_anomaly = random(-pi, pi);
      REQUIRE(duration(p) > 0);
    }
    CHECK(is_sound(generate(p)));
    CHECK_NOTHROW(generate_modes(p));
    CHECK_NOTHROW(generate_orbit(p));
    CHECK_NOTHROW(final_state(p));
    CHECK_NOTHROW(generate_fd(p, {0.25, 128, TimeOrigin::merger, LongSignal::cut}));
    CHECK_NOTHROW(duration(changed(p, [](Params& c) { c.conditioning = Conditioning::early_start; })));

    p.eccentricity = highest * (1 + 1e-6);
    const auto by_spectrum = message_of<OutOfDomain>([&] { (void)generate_fd(p); });
    for (const std::string& message : {refusal<OutOfDomain>(p), by_spectrum}) {
      const double named = number_after(message, "max_eccentricity = ");
      CHECK(named <= highest);
      CHECK(named > highest * (1 - 1e-5));  // it has six digits
    }
  }
}

TEST_CASE("up to the edge, the shifted clock always rises and the (2,2) phase always advances") {
  Random random(52);
  for (int trial = 0; trial < 200; ++trial) {
    Params p = binary_to_the_edge(random, 5 * trial);
    // Against the orbit at a large mass ratio, the fit alone would move the plunge by hundreds of M.
    if (trial % 4 == 0) p.spin1z = -0.99;
    p.eccentricity = max_eccentricity(p) * (trial % 2 == 0 ? 1 : random(0.6, 1));
    p.mean_anomaly = random(-pi, pi);
    p.modes = {{2, 2}};
    CAPTURE(trial);

    const detail::Source source = detail::make_request(p).source;
    const detail::EccentricInspiral inspiral(source, detail::fitted_inspiral_constants(source.binary));
    double slowest = HUGE_VAL;
    for (double t = -15; t > std::max(inspiral.slow().begin(), -600.0); t -= 15) {
      const detail::Nodes clock = inspiral(detail::counting(t, 1)).modulated.shifted_clock;
      for (std::size_t i = 1; i < clock.size(); ++i) slowest = std::min(slowest, clock[i] - clock[i - 1]);
    }
    REQUIRE(slowest > 0);

    const Strain h22(generate_modes(p), 0);
    long reversals = 0;
    // Later than this the ringdown nears the sampler's error.
    for (long k = h22.first; k < 80; ++k) reversals += std::arg(h22.at(k) / h22.at(k + 1)) > 0 ? 0 : 1;
    REQUIRE(reversals == 0);
    REQUIRE(h22.peak() < 2 * std::abs(h22.at(0)));  // a last periastron may be louder than t = 0
  }
}

TEST_CASE("a prior for heavy binaries loses little at the edge") {
  // Release 1.0 refused 13% and 27%. These are half of that.
  const auto [total_msun, allowed] = GENERATE(table<double, double>({{200, 0.065}, {260, 0.135}}));
  constexpr double highest_in_prior = 0.45;
  constexpr int draws = 200;
  Random random(53);
  double refused = 0;
  for (int draw = 0; draw < draws; ++draw) {
    const double q = random(1, 4);
    Params p =
        binary_of(total_msun * q / (1 + q), total_msun / (1 + q), random(-0.8, 0.8), random(-0.8, 0.8));
    p.f_lower_hz = 10;
    refused += std::max(0.0, 1 - max_eccentricity(p) / highest_in_prior) / draws;
  }
  CHECK(refused < allowed);
}

TEST_CASE("what only a heavy binary may have is flagged, and its early start ends where the model does") {
  Params p = binary_of(130, 130, 0.8, 0.8, 0.38);
  p.f_lower_hz = 10;
  const Info info = generate_fd(p).info;
  CHECK(info.merger_eccentricity < detail::domain::validated::plunge_eccentricity);
  CHECK(info.extrapolated);
  CHECK(info.start_cut);
  p.f_ref_hz = 10;
  p.f_lower_hz = info.f_start_hz * 1.001;
  CHECK(is_sound(generate(p)));
  p.f_lower_hz = info.f_start_hz * 0.999;
  CHECK_THAT(refusal<OutOfDomain>(p), Contains("way back to f_lower_hz"));
}

TEST_CASE("an early start is not refused on the edge where a high spin allows a very late reference") {
  Params p = binary_of(41.4, 1, 0.964, 0);
  p.f_lower_hz = hertz(p, 0.251);
  p.eccentricity = max_eccentricity(p);
  CHECK(generate_fd(p).info.start_cut);
}

TEST_CASE("a start late in the plunge is taken at every anomaly") {
  // At some anomalies the peak comes before the mean orbit has this frequency.
  Params p = binary_of(160, 40, -0.8, -0.8, 0.3);
  p.f_ref_hz = 10;
  p.f_lower_hz = hertz(p, 0.24);
  for (int step = 0; step < 50; ++step) {
    p.mean_anomaly = 2 * pi * step / 50;
    REQUIRE(generate(p).epoch_s <= 0);
  }
}

TEST_CASE("max_eccentricity at the ends of its range, and of the paper's models") {
  Params p = base();
  p.f_lower_hz = hertz(p, 0.25);
  CHECK(max_eccentricity(p) == 0);
  CHECK_THAT(refusal<OutOfDomain>(p), Contains("max_eccentricity is 0"));
  p.f_lower_hz = 0.005;
  CHECK(max_eccentricity(p) == Approx(0.99));
  p.mass1_msun = -1;
  CHECK_THROWS_AS(max_eccentricity(p), InvalidParameter);

  p = base(Model::paper);
  p.eccentricity = max_eccentricity(p);
  CHECK(is_sound(generate(p)));
  const auto from_early_start = [&] {
    return duration(changed(p, [](Params& c) { c.conditioning = Conditioning::early_start; }));
  };
  CHECK_NOTHROW(from_early_start());
  p.eccentricity *= 1 + 1e-6;
  CHECK_THROWS_AS(from_early_start(), OutOfDomain);
  CHECK_THAT(message_of<OutOfDomain>([] { (void)max_eccentricity(base(Model::paper_as_published)); }),
             Contains("model = paper_as_published"));
}
