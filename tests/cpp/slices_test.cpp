// The spectra against one long transform of the finely sampled signal, by Eigen.
#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <vector>

#include <unsupported/Eigen/FFT>

#include <periastron/modes.hpp>
#include <periastron/sampling/fourier_sum.hpp>

#include "support.hpp"

using namespace support;

namespace {

/// The shape of a ground-based detector's noise power, with its knee at `knee_hz`.
double noise(double f, double knee_hz) {
  return std::pow(f / knee_hz, -8) + 1 + std::pow(f / (8 * knee_hz), 2);
}

/// The largest relative error in the band, over both polarisations and several weightings.
double error_of_slices(Params p, double f_max) {
  constexpr double delta_f = 0.5;
  constexpr long size = 65536;
  const Spectrum ours = generate_fd(p, {delta_f, f_max, TimeOrigin::merger, LongSignal::fold});
  p.sample_rate_hz = size * delta_f;
  const Strain fine(generate(p));
  Series folded(size);
  for (long k = fine.first; k < fine.end(); ++k)
    folded[static_cast<std::size_t>((k % size + size) % size)] += fine.at(k) / p.sample_rate_hz;
  Series exact;
  Eigen::FFT<double>().fwd(exact, folded);

  const auto error_under = [&](const auto& weight) {
    double error = 0;
    double norm = 0;
    for (auto k = static_cast<std::size_t>(p.f_lower_hz / delta_f); k < ours.h_plus.size(); ++k) {
      // h+ - i hx at f and at -f.
      const auto plus = ours.h_plus[k];
      const auto cross = std::complex(0.0, 1.0) * ours.h_cross[k];
      const auto mirror = std::conj(exact[size - k]);
      const double w = weight(static_cast<double>(k) * delta_f);
      error += w * (std::norm(plus - cross - exact[k]) + std::norm(plus + cross - mirror));
      norm += w * (std::norm(exact[k]) + std::norm(mirror));
    }
    return std::sqrt(error / norm);
  };
  return std::max({error_under([](double) { return 1; }), error_under([](double f) { return f * f; }),
                   error_under([](double f) { return 1 / noise(f, 20); }),
                   error_under([](double f) { return 1 / noise(f, 40); })});
}

/// Walks `count` steps, and returns the places whose sixth difference looks like a jump of over 2e-7. A
/// Fisher code's step of 1e-8 moves even a short signal by more than that.
template <class Function>
std::vector<double> rough_places(const Function& spectrum, double first, double step, int count) {
  const std::vector<double> weights{1, -6, 15, -20, 15, -6, 1};  // a jump shows ten times over
  std::vector<Series> recent;
  std::vector<double> places;
  double roughest = 0;
  for (int i = 0; i < count; ++i) {
    recent.push_back(spectrum(first + i * step));
    if (recent.size() < weights.size()) continue;
    double difference = 0;
    double norm = 0;
    for (std::size_t k = 0; k < recent[0].size(); ++k) {
      std::complex<double> sum = 0;
      for (std::size_t j = 0; j < weights.size(); ++j) sum += weights[j] * recent[j][k];
      difference += std::norm(sum);
      norm += std::norm(recent[0][k]);
    }
    recent.erase(recent.begin());
    const double jump = std::sqrt(difference / norm) / 10;
    const double place = first + (i - 3) * step;
    if (jump < 2e-7) continue;
    if (places.empty() || place > places.back() + 4 * step) {
      places.push_back(place);
      roughest = 0;
    }
    if (jump > roughest) places.back() = place;
    roughest = std::max(roughest, jump);
  }
  return places;
}

/// With e to 0.5. Half of the circular ones start early, and the rest are tapered.
Params with_smooth_start(Params p, Random& random, std::size_t trial) {
  p.f_lower_hz = hertz(p, 0.0155);
  p.eccentricity = std::clamp(random(-0.1, 0.6), 0.0, 0.5);
  p.conditioning = p.eccentricity == 0 && trial % 2 == 0 ? Conditioning::early_start : Conditioning::taper;
  return p;
}

}  // namespace

TEST_CASE("slices stay within 1e-4 of one long transform, over the domain and for every mode") {
  Random random(41);
  for (std::size_t trial = 0; trial < 42; ++trial) {
    Params p = with_smooth_start(random_binary(random), random, trial);
    if (trial % 3 == 0) p.modes = {detail::known_modes[trial / 3 % detail::mode_count]};
    CAPTURE(trial);
    CHECK(error_of_slices(p, 150 * std::pow(20, random(0, 1))) < 1e-4);
  }
}

TEST_CASE("slices stay within 1e-4 with precession too") {
  Random random(43);
  for (std::size_t trial = 0; trial < 28; ++trial) {
    Params p = with_smooth_start(tilted(random_binary(random), random), random, trial);
    if (trial % 2 == 0) p.modes = {detail::known_modes[trial / 2 % detail::mode_count]};
    CAPTURE(trial);
    CHECK(error_of_slices(p, 150 * std::pow(20, random(0, 1))) < 1e-4);
  }
}

TEST_CASE("the paper's join and an abrupt start leave the errors that the docs state") {
  Random random(42);
  for (int trial = 0; trial < 4; ++trial) {
    Params p = random_binary(random, trial % 2 == 0 ? Model::paper : Model::paper_as_published);
    p.conditioning = Conditioning::taper;
    CHECK(error_of_slices(p, 1024) < 1e-3);
    p = random_binary(random);
    p.conditioning = Conditioning::none;
    CHECK(error_of_slices(p, 1024) < 5e-2);
  }
}

TEST_CASE("a spectrum has no jump where a slice, a sample or a cut comes or goes") {
  // Over a factor of three in mass, each of those does.
  Params p = base();
  p.eccentricity = GENERATE(0.0, 0.1);
  p.modes = {{2, 2}};
  p.f_lower_hz = 40;
  const auto spectrum = [&](double log_mass) {
    p.mass1_msun = 30 * std::exp(log_mass);
    p.mass2_msun = p.mass1_msun * 2 / 3;
    p.f_ref_hz = hertz(p, 0.03);
    return generate_fd(p, {2, 256, TimeOrigin::merger, LongSignal::cut}).h_plus;
  };
  // Where a cut sets in, the slope does jump. That fades from the differences as the step shrinks.
  std::vector<double> suspects = rough_places(spectrum, 0, 5e-4, 2200);
  for (double step = 5e-4; step > 1e-8; step /= 8) {
    std::vector<double> closer;
    for (const double place : suspects) {
      const auto found = rough_places(spectrum, place - 2 * step, step / 8, 33);
      closer.insert(closer.end(), found.begin(), found.end());
    }
    suspects = closer;
    REQUIRE(suspects.size() < 30);
  }
  CAPTURE(suspects);
  CHECK(suspects.empty());
  // The search does find a jump that is put in.
  const auto spoiled = [&](double log_mass) {
    return Strain(0, 1, spectrum(log_mass)).times(log_mass > 0 ? 1 + 1e-6 : 1).h;
  };
  CHECK(rough_places(spoiled, -1e-7, 1e-8, 20).size() == 1);
}

TEST_CASE("the non-uniform transform is the Fourier sum, at every size") {
  Random random(5);
  for (const std::size_t size : {1U, 31U, 32U, 33U, 1000U, 20001U}) {
    detail::Series series({-700, size, 0.5});
    for (std::size_t i = 0; i < size; ++i) {
      series.re[i] = random(-1, 1);
      series.im[i] = random(-1, 1);
    }
    const std::vector<double> f{0, 0.001, 0.001, 0.3337, 0.9, 1};
    Series of_re(f.size());
    Series of_im(f.size());
    detail::add_fourier_sum(series, 0, 2, {{f.data(), f.size(), 1}, of_re.data(), of_im.data(), 2, 3});
    for (std::size_t k = 0; k < f.size(); ++k) {
      std::complex<double> sum_re = 0;
      std::complex<double> sum_im = 0;
      for (std::size_t i = 0; i < size; ++i) {
        const auto turn = std::polar(1.0, -2 * pi * f[k] * (series.grid.time(i) - 3));
        sum_re += series.re[i] * turn;
        sum_im += series.im[i] * turn;
      }
      CAPTURE(size, k);
      // A sum is about sqrt(size), and eight taps leave 1e-7 of it, or a little more from the ends.
      REQUIRE(std::abs(of_re[k] - sum_re) + std::abs(of_im[k] - sum_im) < 5e-7 * std::sqrt(size));
    }
  }
}

TEST_CASE("the padded transform is the discrete Fourier sum") {
  Random random(5);
  for (std::size_t size = detail::PaddedTransform::smallest_size; size < 100000; size *= 2) {
    std::vector<double> re(size / 2);
    std::vector<double> im(size / 2);
    for (auto* part : {&re, &im}) std::generate(part->begin(), part->end(), [&] { return random(-1, 1); });
    const detail::PaddedTransform transform(re.data(), im.data(), size);
    for (const std::size_t bin : {std::size_t{1}, size / 3, size - 1}) {
      std::complex<double> sum = 0;
      for (std::size_t i = 0; i < size / 2; ++i) {
        const auto turns = static_cast<double>(bin * (i + 3 * size / 4) % size) / static_cast<double>(size);
        sum += std::complex(re[i], im[i]) * std::polar(1.0, -2 * pi * turns);
      }
      CAPTURE(size, bin);
      // A bin is about sqrt(size), and the vectors' sines are good to 1e-13.
      REQUIRE(std::abs(detail::to_standard(transform[bin]) - sum) < 1e-13 * std::sqrt(size));
    }
  }
}
