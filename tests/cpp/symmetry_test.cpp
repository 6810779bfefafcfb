// Properties that hold for every binary, on seeded draws from each model's domain.
#include <cmath>
#include <functional>
#include <map>
#include <string>
#include <utility>

#include "support.hpp"

using namespace support;

namespace {

void for_random_binaries(unsigned seed, const std::function<void(const Params&, const Strain&)>& check) {
  Random random(seed);
  for (const Model model : every_model) {
    for (int trial = 0; trial < 5; ++trial) {
      CAPTURE(model, trial);
      const Params p = random_binary(random, model);
      check(p, generate(p));
    }
  }
}

}  // namespace

TEST_CASE("exchanging the bodies turns the orbit by pi") {
  for_random_binaries(8, [](Params p, const Strain& h) {
    std::swap(p.mass1_msun, p.mass2_msun);
    std::swap(p.spin1z, p.spin2z);
    p.phi_ref += pi;
    CHECK(distance(h, generate(p)) < sampling_error);
  });
}

TEST_CASE("reflecting the inclination keeps h+ and negates hx") {
  for_random_binaries(9, [](Params p, Strain h) {
    p.inclination = pi - p.inclination;
    p.long_asc_nodes = -p.long_asc_nodes;
    for (auto& value : h.h) value = std::conj(value);
    CHECK(distance(h, generate(p)) < sampling_error);
  });
}

TEST_CASE("the strain scales with mass over distance, and time with mass") {
  for_random_binaries(10, [](Params p, const Strain& h) {
    p.mass1_msun *= 3e4;
    p.mass2_msun *= 3e4;
    p.f_lower_hz /= 3e4;
    p.sample_rate_hz /= 3e4;
    p.distance_mpc *= 7;
    CHECK(distance(h.times(3e4 / 7), generate(p)) < sampling_error);
  });
}

TEST_CASE("a full turn of any angle changes nothing") {
  const auto angle =
      GENERATE(&Params::inclination, &Params::phi_ref, &Params::long_asc_nodes, &Params::mean_anomaly);
  for_random_binaries(11, [angle](const Params& p, const Strain& h) {
    CHECK(distance(h, generate(changed(p, [angle](Params& c) { c.*angle -= 2 * pi; }))) < sampling_error);
  });
}

TEST_CASE("the signal does not depend on the sample rate") {
  for_random_binaries(12, [](Params p, const Strain& h) {
    p.sample_rate_hz *= 3;
    const Strain fine = generate(p);
    Strain thinned = h;
    for (long k = h.first; k < h.end(); ++k)
      thinned.h[static_cast<std::size_t>(k - h.first)] = fine.at(3 * k);
    CHECK(distance(h, thinned) < sampling_error);
  });
}

TEST_CASE("the signal does not depend on f_lower_hz, on either side of f_ref_hz") {
  const double factor = GENERATE(0.6, 1.5);
  for_random_binaries(13, [factor](Params p, const Strain& h) {
    p.f_ref_hz = p.f_lower_hz;
    p.f_lower_hz *= factor;
    const Strain other = generate(p);
    CHECK((other.first < h.first) == (factor < 1));
    CHECK(distance(h, other) < sampling_error);
  });
}

TEST_CASE("every field of Params changes the output or is refused") {
  const std::map<std::string, std::function<void(Params&)>> changes{
      {"mass1_msun", [](Params& p) { p.mass1_msun = 31; }},
      {"mass2_msun", [](Params& p) { p.mass2_msun = 21; }},
      {"spin1z", [](Params& p) { p.spin1z = 0.1; }},
      {"spin2z", [](Params& p) { p.spin2z = 0.1; }},
      {"eccentricity", [](Params& p) { p.eccentricity = 0.11; }},
      {"mean_anomaly", [](Params& p) { p.mean_anomaly = 1; }},
      {"f_lower_hz", [](Params& p) { p.f_lower_hz = 21; }},
      {"f_ref_hz", [](Params& p) { p.f_ref_hz = 21; }},
      {"sample_rate_hz", [](Params& p) { p.sample_rate_hz = 8192; }},
      {"distance_mpc", [](Params& p) { p.distance_mpc = 200; }},
      {"inclination", [](Params& p) { p.inclination = 1; }},
      {"phi_ref", [](Params& p) { p.phi_ref = 1; }},
      {"long_asc_nodes", [](Params& p) { p.long_asc_nodes = 1; }},
      {"spin1x", [](Params& p) { p.spin1x = 0.1; }},
      {"spin1y", [](Params& p) { p.spin1y = 0.1; }},
      {"spin2x", [](Params& p) { p.spin2x = 0.1; }},
      {"spin2y", [](Params& p) { p.spin2y = 0.1; }},
      {"modes",
       [](Params& p) {
         p.modes = {{3, 3}};
       }},
      {"model", [](Params& p) { p.model = p.model == Model::paper ? Model::calibrated : Model::paper; }},
      {"kepler",
       [](Params& p) {
         p.kepler = p.model == Model::paper_as_published ? KeplerSolver::root : KeplerSolver::bessel_series;
       }},
      {"conditioning", [](Params& p) { p.conditioning = Conditioning::taper; }},
      {"eccentricity_kind", [](Params& p) { p.eccentricity_kind = EccentricityKind::gw; }},
      {"max_output_bytes", [](Params& p) { p.max_output_bytes = 1000; }}};
  const Params usual = base(GENERATE(from_range(every_model)));
  // A new field breaks this binding, and so has to be added above.
  [[maybe_unused]] const auto& [f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14, f15, f16, f17,
                                f18, f19, f20, f21, f22, f23, f24] = usual;
  const Waveform w = generate(usual);
  for (const auto& entry : changes) {
    CAPTURE(entry.first);
    try {
      const Waveform other = generate(changed(usual, entry.second));
      CHECK(distance(w, other) > 2 * sampling_error);
    } catch (const OutOfDomain& error) {
      CHECK_THAT(error.what(), Contains(entry.first));
    }
  }
  const Params coarse = changed(usual, [](Params& p) { p.sample_rate_hz = 512; });
  CHECK_THAT(refusal<OutOfDomain>(coarse), Contains("nyquist_l_max"));
  CHECK(is_sound(generate(changed(coarse, [](Params& p) { p.nyquist_l_max = 0; }))));
}
