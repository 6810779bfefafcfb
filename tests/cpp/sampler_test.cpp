#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <vector>

#include <periastron/pipeline/time_domain.hpp>

#include "support.hpp"

using namespace support;

namespace {

/// The largest difference between the sampler and evaluation at every sample, over the local amplitude:
/// the sum of the chosen modes' sizes, with their harmonics.
double error_of_sampling(const Params& p) {
  const Waveform w = generate(p);
  double largest = 0;
  const detail::Plan plan(p, Conditioning::none);
  const auto grid = detail::time_grid(plan, plan.timeline().end, 16);
  const auto signal = plan.signal();
  const auto weights = detail::polarisation_channel(plan, {}).weights;
  for (std::size_t i = 0; i < grid.size; i += 1 + i % 3) {
    detail::ModeNodes modes{};
    signal->evaluate(detail::nodes_between(grid.time(i), grid.time(i)), plan.timeline().modes, modes);
    std::complex<double> direct = 0;
    double amplitude = 0;
    for (const auto& [mode, of_re, of_im] : weights) {
      const std::complex<double> h(modes[mode].re[0], modes[mode].im[0]);
      direct += h.real() * std::complex(of_re.re, of_re.im) + h.imag() * std::complex(of_im.re, of_im.im);
      amplitude += std::abs(h) * std::max(std::hypot(of_re.re, of_im.re), std::hypot(of_re.im, of_im.im));
    }
    const double error = std::abs(direct - std::complex(w.h_plus.at(i), w.h_cross.at(i))) / amplitude;
    largest = std::isnan(error) ? HUGE_VAL : std::max(largest, error);
  }
  return largest;
}

/// exp(-i t^2/2000), with a guess at its span that is far too long.
class Chirp final : public detail::Signal {
 public:
  [[nodiscard]] detail::Span span_from(double /*t*/) const override { return {1e4, HUGE_VAL}; }
  void evaluate(const detail::Nodes& times, std::size_t /*modes*/, detail::ModeNodes& out) const override {
    for (std::size_t i = 0; i < times.size(); ++i) {
      out[0].re[i] = std::cos(times[i] * times[i] / 2000);
      out[0].im[i] = -std::sin(times[i] * times[i] / 2000);
    }
  }
};

/// 1, with a hole from t = 100 to 120.
class Holed final : public detail::Signal {
 public:
  [[nodiscard]] detail::Span span_from(double /*t*/) const override { return {50, HUGE_VAL}; }
  void evaluate(const detail::Nodes& times, std::size_t /*modes*/, detail::ModeNodes& out) const override {
    for (std::size_t i = 0; i < times.size(); ++i) {
      out[0].re[i] = 1;
      out[0].im[i] = times[i] >= 100 && times[i] < 120 ? std::nan("") : 0;
    }
  }
};

}  // namespace

TEST_CASE("the sampler stays within 1e-6 of direct evaluation") {
  Random random(7);
  for (const Model model : every_model) {
    for (int trial = 0; trial < 12; ++trial) {
      Params p = random_binary(random, model);
      if (trial % 4 == 1) p.inclination = pi / 2;
      if (trial % 4 == 2) p.sample_rate_hz = 16384;
      if (trial % 4 == 3 && model == Model::calibrated) p.modes = {{4, 4}};
      CAPTURE(model, trial);
      CHECK(error_of_sampling(p) < 1e-6);
    }
  }
}

TEST_CASE("the sampler follows the bursts of a very eccentric orbit") {
  Params p = base(GENERATE(Model::calibrated, Model::paper));
  p.eccentricity = 0.9;
  p.f_lower_hz = hertz(p, 0.001);
  p.sample_rate_hz = 256;
  p.nyquist_l_max = 0;
  CHECK(error_of_sampling(p) < 1e-6);
}

TEST_CASE("the sampler corrects a signal's bad guess, and writes nothing out of bounds") {
  const std::size_t size = GENERATE(1U, 16U, 17U, 33U, 34U, 2001U);
  std::vector<std::complex<double>> h(size + 2, 7.0);
  const detail::SampleGrid grid{-5, size, 0.5};
  CHECK_FALSE(detail::sample(Chirp(), {{{{0, {1, 0}, {0, 1}}}, detail::interleaved(&h[1])}}, grid));
  CHECK(h.front() == 7.0);
  CHECK(h.back() == 7.0);
  for (std::size_t i = 0; i < size; ++i)
    REQUIRE(std::abs(h[i + 1] - std::polar(1.0, -grid.time(i) * grid.time(i) / 2000)) < 1e-6);
}

TEST_CASE("the sampler passes no NaN on") {
  std::vector<std::complex<double>> h(1000);
  const auto work = [&] {
    detail::sample_or_refuse(detail::make_request(base()).source, Holed(),
                             {{{{0, {1, 0}, {0, 1}}}, detail::interleaved(h.data())}}, {0, h.size(), 0.5});
  };
  CHECK_THAT(message_of<OutOfDomain>(work),
             Contains("eccentricity = 0.1: ") && Contains("no finite value at t = 100 M"));
}
