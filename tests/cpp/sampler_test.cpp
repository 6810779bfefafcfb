#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <vector>

#include <periastron/pipeline/guard.hpp>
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
  const auto radiation = plan.radiation(plan.timeline().modes);
  const detail::Polarisations signal(*radiation, p, plan.request());
  const detail::Wigner<double, detail::highest_l> seen(
      detail::rotation_about<double>({0, -p.inclination, 0}));
  for (std::size_t i = 0; i < grid.size; i += 1 + i % 3) {
    const detail::Nodes times = detail::nodes_between(grid.time(i), grid.time(i));
    detail::ComplexNodes values{};
    signal.evaluate(times, &values);
    const std::complex<double> direct(values.re[0], values.im[0]);
    const detail::ModeNodes modes = radiation->modes(times);
    double amplitude = 0;
    for (const std::size_t mode : plan.request().modes) {
      const auto [l, m] = detail::known_modes[mode];
      // Its weight in the polarisation that sees it best.
      const double direct_weight = detail::spin_weighted_harmonic(seen, l, m).re;
      const double mirror_weight = detail::spin_weighted_harmonic(seen, l, -m).re;
      const auto axes = std::polar(1.0, 4 * p.long_asc_nodes);
      const double weight = std::max(std::abs(direct_weight * axes + mirror_weight),
                                     std::abs(direct_weight * axes - mirror_weight));
      amplitude += std::hypot(modes[mode].re[0], modes[mode].im[0]) * weight * plan.request().strain_scale;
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
  void evaluate(const detail::Nodes& times, detail::ComplexNodes* out) const override {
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
  void evaluate(const detail::Nodes& times, detail::ComplexNodes* out) const override {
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
  detail::sample(Chirp(), {detail::interleaved(&h[1])}, grid);
  CHECK(h.front() == 7.0);
  CHECK(h.back() == 7.0);
  for (std::size_t i = 0; i < size; ++i)
    REQUIRE(std::abs(h[i + 1] - std::polar(1.0, -grid.time(i) * grid.time(i) / 2000)) < 1e-6);
}

TEST_CASE("the sampler passes no NaN on") {
  std::vector<std::complex<double>> h(1000);
  const auto work = [&] {
    detail::guarded(base(), [&] {
      detail::sample(Holed(), {detail::interleaved(h.data())}, {0, h.size(), 0.5});
    });
  };
  CHECK_THAT(message_of<OutOfDomain>(work),
             Contains("eccentricity = 0.1: ") && Contains("no finite value at t = 100 M"));
}
