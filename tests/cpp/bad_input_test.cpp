// Each refusal is typed, and names the field, its value and the remedy.
#include <cmath>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "support.hpp"

using namespace support;

namespace {

/// The message from every entry point; they must agree.
template <class Error>
std::string refusal_everywhere(const Params& p) {
  std::string message = refusal<Error>(p);
  CHECK(message_of<Error>([&] { (void)generate_modes(p); }) == message);
  CHECK(message_of<Error>([&] { (void)generate_orbit(p); }) == message);
  CHECK(message_of<Error>([&] { (void)duration(p); }) == message);
  CHECK(message_of<Error>([&] {
          (void)generate_fd(changed(p, [](Params& c) { c.conditioning = Conditioning::none; }));
        }) == message);
  CHECK(message_of<Error>([&] { (void)generate_batch({p})[0].value(); }) == message);
  return message;
}

}  // namespace

TEST_CASE("NaN and infinity are refused in every field") {
  const std::vector<std::pair<std::string, double Params::*>> fields{
      {"mass1_msun", &Params::mass1_msun},
      {"mass2_msun", &Params::mass2_msun},
      {"spin1z", &Params::spin1z},
      {"spin2z", &Params::spin2z},
      {"eccentricity", &Params::eccentricity},
      {"mean_anomaly", &Params::mean_anomaly},
      {"f_lower_hz", &Params::f_lower_hz},
      {"sample_rate_hz", &Params::sample_rate_hz},
      {"distance_mpc", &Params::distance_mpc},
      {"inclination", &Params::inclination},
      {"phi_ref", &Params::phi_ref},
      {"long_asc_nodes", &Params::long_asc_nodes}};
  const Model model = GENERATE(from_range(every_model));
  const double bad = GENERATE(static_cast<double>(NAN), HUGE_VAL);
  const std::string shown = std::isnan(bad) ? " = nan: must" : " = inf: must";
  for (const auto& field : fields) {
    CHECK_THAT(
        refusal_everywhere<InvalidParameter>(changed(base(model), [&](Params& p) { p.*field.second = bad; })),
        Contains(field.first + shown));
  }
  CHECK_THAT(refusal_everywhere<InvalidParameter>(changed(base(model), [&](Params& p) { p.f_ref_hz = bad; })),
             Contains("f_ref_hz" + shown));
}

TEST_CASE("values that no model could take are invalid") {
  const std::vector<std::pair<std::string, std::function<void(Params&)>>> cases{
      {"mass1_msun = -3: must be finite and greater than 0", [](Params& p) { p.mass1_msun = -3; }},
      {"mass2_msun = 0", [](Params& p) { p.mass2_msun = 0; }},
      {"check its unit", [](Params& p) { p.mass1_msun = 6e31; }},
      {"eccentricity = 1: must lie in [0, 1)", [](Params& p) { p.eccentricity = 1; }},
      {"eccentricity = -0.1", [](Params& p) { p.eccentricity = -0.1; }},
      {"spin1z = 1.1", [](Params& p) { p.spin1z = 1.1; }},
      {"f_ref_hz = 0: must be greater than 0; leave it unset", [](Params& p) { p.f_ref_hz = 0; }},
      {"distance_mpc = 1e-300", [](Params& p) { p.distance_mpc = 1e-300; }},
      {"modes = (2,3)",
       [](Params& p) {
         p.modes = {{2, 3}};
       }},
      {"modes = (2,-2)",
       [](Params& p) {
         p.modes = {{2, -2}};
       }},
      {"modes = (2,2): is listed twice",
       [](Params& p) {
         p.modes = {{2, 2}, {2, 2}};
       }},
      {"model = 7", [](Params& p) { p.model = static_cast<Model>(7); }},
      {"nyquist_l_max = -1", [](Params& p) { p.nyquist_l_max = -1; }}};
  for (const auto& [words, change] : cases)
    CHECK_THAT(refusal_everywhere<InvalidParameter>(changed(base(), change)), Contains(words));
}

TEST_CASE("real binaries beyond the model are out of its domain") {
  const std::vector<std::pair<std::string, std::function<void(Params&)>>> cases{
      {"mass1_msun/mass2_msun = 60", [](Params& p) { p.mass2_msun = 0.5; }},
      {"spin2z = -0.995", [](Params& p) { p.spin2z = -0.995; }},
      {"modes = (3,1): this model has only (2,2)",
       [](Params& p) {
         p.modes = {{3, 1}};
       }},
      {"modes = (2,0): this model has only (2,2)",
       [](Params& p) {
         p.modes = {{2, 0}};
       }},
      {"f_ref_hz = 1e-09", [](Params& p) { p.f_ref_hz = 1e-9; }}};
  for (const auto& [words, change] : cases)
    CHECK_THAT(refusal_everywhere<OutOfDomain>(changed(base(), change)), Contains(words));
}

TEST_CASE("a start past the merger names the highest usable frequency, which works") {
  Params p = base(GENERATE(from_range(every_model)));
  p.eccentricity = GENERATE(0.0, 0.01);
  p.f_lower_hz = GENERATE(300.0, 1e5);
  const std::string message = refusal<OutOfDomain>(p);
  CHECK_THAT(message, Contains("f_lower_hz = "));
  p.f_lower_hz = number_after(message, "highest usable frequency for this binary is ");
  CHECK(is_sound(generate(p)));
}

TEST_CASE("a reference past the merger has the words that bilby looks for") {
  Params p = base(GENERATE(from_range(every_model)));
  p.f_ref_hz = 400;
  CHECK_THAT(refusal_everywhere<OutOfDomain>(p),
             Contains("Input domain error") && Contains("f_ref_hz = 400"));
}

TEST_CASE("a heavy binary starts anywhere below the peak if circular, and before the plunge if not") {
  Params p = base();
  p.mass1_msun = 300;
  p.mass2_msun = 15;
  const double highest =
      number_after(refusal<OutOfDomain>(p), "highest usable frequency for this binary is ");
  CHECK(highest < 20);
  CHECK(is_sound(generate(changed(p, [&](Params& c) { c.f_ref_hz = highest; }))));
  p.eccentricity = 0;
  for (const double f : {20.0, 25.0, 28.0})
    CHECK(is_sound(generate(changed(p, [&](Params& c) { c.f_lower_hz = f; }))));
}

TEST_CASE("a sample rate too low for the ringdown names the rate that is needed") {
  Params p = base(GENERATE(from_range(every_model)));
  p.mass1_msun = p.mass2_msun = 5;
  p.f_lower_hz = 60;
  p.sample_rate_hz = 2048;
  const std::string message = refusal<OutOfDomain>(p);
  CHECK_THAT(message, Contains("sample_rate_hz = 2048"));
  CHECK(message_of<OutOfDomain>([&] { (void)generate_modes(p); }) == message);
  p.sample_rate_hz = number_after(message, "use at least ");
  CHECK(is_sound(generate(p)));
}

TEST_CASE("the Nyquist check can be limited or switched off, and info then reports aliasing") {
  Params p = base();
  p.mass1_msun = p.mass2_msun = 10;
  p.sample_rate_hz = 2048;
  CHECK_THAT(refusal<OutOfDomain>(p), Contains("(4,4)"));
  p.nyquist_l_max = GENERATE(0, 2);
  CHECK(generate(p).info.ringdown_aliased);
  p.modes = {{2, 2}};
  CHECK_FALSE(generate(p).info.ringdown_aliased);
}

TEST_CASE("a huge request is refused with its size") {
  Params p = base(GENERATE(from_range(every_model)));
  p.mass1_msun = p.mass2_msun = 1;
  p.sample_rate_hz = 65536;
  p.eccentricity = GENERATE(0.0, 0.1);
  p.f_lower_hz = GENERATE(0.01, 3.0);
  const std::string message = refusal<OutOfDomain>(p);
  CHECK_THAT(message, Contains("f_lower_hz"));
  CHECK(number_after(message, "needs ") > 1e9);
}

TEST_CASE("the limit on the output is exact and adjustable, and admits two neutron stars from 5 Hz") {
  Params p = base();
  p.max_output_bytes = 16 * generate(p).h_plus.size();
  CHECK(is_sound(generate(p)));
  CHECK_THAT(message_of<OutOfDomain>([&] { (void)generate_modes(p); }), Contains("max_output_bytes"));
  --p.max_output_bytes;
  CHECK_THAT(refusal<OutOfDomain>(p), Contains("max_output_bytes"));

  Params stars;
  stars.mass1_msun = stars.mass2_msun = 1.4;
  stars.f_lower_hz = 5;
  CHECK(duration(stars) > 6000);
  CHECK(duration(stars) * 32768 * 16 < static_cast<double>(stars.max_output_bytes));
}

TEST_CASE("an orbit that is still eccentric at the merger is flagged, and then refused") {
  Params p = base(GENERATE(Model::calibrated, Model::paper));
  p.mass1_msun = p.mass2_msun = 40;
  p.eccentricity = 0.7;
  CHECK_THAT(refusal_everywhere<OutOfDomain>(p), Contains("eccentricity = 0.7") && Contains("lower"));
  p.eccentricity = 0.75;
  p.f_lower_hz = 2;
  CHECK(generate(p).info.extrapolated);
  p.eccentricity = 0.3;
  p.f_lower_hz = 8;
  CHECK_FALSE(generate(p).info.extrapolated);
}

TEST_CASE("a throw leaves a reused output as it was") {
  Waveform out = generate(base());
  const Waveform before = out;
  CHECK_THROWS_AS(generate(changed(base(), [](Params& p) { p.sample_rate_hz = 100; }), out), OutOfDomain);
  CHECK(out.h_plus == before.h_plus);
  CHECK(out.epoch_s == before.epoch_s);
}

TEST_CASE("an orbit given near the plunge is refused if it grows too eccentric on the way back") {
  Params p = base();
  p.mass1_msun = 194.4;
  p.mass2_msun = 5.6;
  p.spin1z = 0.99;
  p.spin2z = -0.66;
  p.eccentricity = 0.077;
  p.f_ref_hz = hertz(p, 0.2);
  p.f_lower_hz = hertz(p, 0.026);
  CHECK_THAT(refusal_everywhere<OutOfDomain>(p), Contains("eccentricity = 0.077") && Contains("way back"));
  p.eccentricity /= 4;
  CHECK(is_sound(generate(p)));
}
