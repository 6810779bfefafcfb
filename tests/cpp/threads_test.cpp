#include <cmath>
#include <cstddef>
#include <thread>
#include <vector>

#include "support.hpp"

using namespace support;

TEST_CASE("a batch keeps its order, and one failure spoils nothing else", "[threads]") {
  Random random(16);
  std::vector<Params> batch;
  batch.reserve(24);
  for (std::size_t i = 0; i < 24; ++i) batch.push_back(random_binary(random, every_model[i % 3]));
  batch[5].eccentricity = NAN;
  batch[6].f_lower_hz = 1e4;
  const auto results = generate_batch(batch, GENERATE(0, 1, 8, 100));
  REQUIRE(results.size() == batch.size());
  CHECK_THROWS_AS(results[5].value(), InvalidParameter);
  CHECK_THROWS_AS(results[6].value(), OutOfDomain);
  for (std::size_t i = 0; i < batch.size(); ++i) {
    CHECK(results[i].ok() == (i != 5 && i != 6));
    if (results[i].ok()) CHECK(results[i].value().h_plus == generate(batch[i]).h_plus);
  }
  CHECK(generate_batch({}).empty());
  CHECK_THAT(message_of<InvalidParameter>([] { (void)generate_batch({}, -1); }), Contains("threads = -1"));
}

TEST_CASE("eight threads get the same bits, among ten thousand failing calls", "[threads]") {
  const Params good = base(GENERATE(Model::calibrated, Model::paper));
  const std::vector<Params> bad{changed(good, [](Params& p) { p.mass1_msun = -1; }),
                                changed(good, [](Params& p) { p.spin1z = 0.999; }),
                                changed(base(), [](Params& p) { p.sample_rate_hz = 64; }),
                                changed(base(), [](Params& p) { p.f_lower_hz = 900; })};
  struct Outcome {
    Spectrum spectrum;
    int refusals = 0;
  };
  std::vector<Outcome> outcomes(8);
  std::vector<std::thread> threads;
  threads.reserve(outcomes.size());
  for (Outcome& outcome : outcomes) {
    threads.emplace_back([&] {
      for (std::size_t i = 0; i < 625; ++i) {
        if (i % 200 == 0) outcome.spectrum = generate_fd(good, {0.5, {}});
        try {
          (void)generate(bad[i % bad.size()]);
        } catch (const std::logic_error&) {
          ++outcome.refusals;
        }
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (const Outcome& outcome : outcomes) {
    CHECK(outcome.refusals == 625);
    CHECK(outcome.spectrum.h_plus == generate_fd(good, {0.5, {}}).h_plus);
  }
}
