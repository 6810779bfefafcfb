#include <cmath>
#include <complex>
#include <cstddef>

#include <periastron/sampling/fourier.hpp>

#include "support.hpp"

using namespace support;

namespace {

/// The Fourier sum of h+ or hx itself, with the merger at t = 0.
std::complex<double> fourier_sum(const Waveform& w, const std::vector<double>& h, double f) {
  std::complex<double> sum = 0;
  for (std::size_t i = 0; i < h.size(); ++i)
    sum += std::polar(w.delta_t_s, -2 * pi * f * (w.epoch_s + static_cast<double>(i) * w.delta_t_s)) * h[i];
  return sum;
}

/// The inverse transform of h+ at time t, on the spectrum's own axis.
double inverse_at(const Spectrum& s, double t) {
  double sum = 0;
  for (std::size_t k = 0; k < s.h_plus.size(); ++k) {
    const double weight = k == 0 || k + 1 == s.h_plus.size() ? 1 : 2;
    sum += weight * std::real(s.h_plus[k] * std::polar(s.delta_f_hz, 2 * pi * static_cast<double>(k) *
                                                                         s.delta_f_hz * (t - s.epoch_s)));
  }
  return sum;
}

/// The root-mean-square difference in h+ from bin `first` on, over that of `a`.
double band_difference(const Spectrum& a, const Spectrum& b, std::size_t first, std::size_t last) {
  double difference = 0;
  double norm = 0;
  for (std::size_t k = first; k < last; ++k) {
    difference += std::norm(a.h_plus.at(k) - b.h_plus.at(k));
    norm += std::norm(a.h_plus[k]);
  }
  return std::sqrt(difference / norm);
}

}  // namespace

TEST_CASE("the spectrum is the Fourier transform of the conditioned time series") {
  Params p = base(GENERATE(from_range(every_model)));
  p.conditioning = Conditioning::taper;
  // A period longer than the signal, and one that folds it.
  const double delta_f = GENERATE(0.3, 2.0);
  const Spectrum s = generate_fd(p, {delta_f, {}, TimeOrigin::merger, LongSignal::fold});
  const Waveform w = generate(p);
  for (const double f : {24.0, 60.0, 150.0}) {
    const auto k = static_cast<std::size_t>(std::lround(f / delta_f));
    // The two grids differ, and the paper's kink at its join aliases differently on each.
    const double tolerance = p.model == Model::calibrated ? 1e-5 : 3e-3;
    CHECK(relative_error(s.h_plus.at(k), fourier_sum(w, w.h_plus, f)) < tolerance);
    CHECK(relative_error(s.h_cross.at(k), fourier_sum(w, w.h_cross, f)) < tolerance);
  }
}

TEST_CASE("the inverse transform matches the time series, and the ringdown does not wrap") {
  Params p = base(GENERATE(from_range(every_model)));
  p.mass1_msun = p.mass2_msun = 100;
  p.f_lower_hz = 10;
  p.eccentricity = p.model == Model::paper_as_published ? 0.03 : 0.1;
  const Spectrum s = generate_fd(p, {0.125, {}});
  const Waveform w = generate(p);
  const double peak = Strain(w).peak();
  CHECK(std::abs(s.epoch_s + 8 - (w.epoch_s + static_cast<double>(w.h_plus.size()) * w.delta_t_s)) <
        2 * w.delta_t_s);
  for (std::size_t i = 0; i < w.h_plus.size(); i += 97) {
    REQUIRE(std::abs(inverse_at(s, w.epoch_s + static_cast<double>(i) * w.delta_t_s) - w.h_plus[i]) <
            sampling_error * peak);
  }
  CHECK(std::abs(inverse_at(s, s.epoch_s)) < sampling_error * peak);
}

TEST_CASE("the spacing and the top frequency are those asked for") {
  const double f_max = GENERATE(100.0, 1000.0, 1024.0);
  const Spectrum s = generate_fd(base(), {0.125, f_max, TimeOrigin::merger});
  CHECK(s.delta_f_hz == 0.125);
  CHECK(s.h_plus.size() == static_cast<std::size_t>(8 * f_max) + 1);
  // A low top frequency must not let the merger alias into the band.
  CHECK(band_difference(s, generate_fd(base(), {0.125, 8192, TimeOrigin::merger}), 160, s.h_plus.size()) <
        1e-3);
}

TEST_CASE("an unset spacing holds the whole signal") {
  const Params circular = changed(base(), [](Params& p) { p.eccentricity = 0; });
  const Spectrum s = generate_fd(circular);
  const double seconds =
      duration(changed(circular, [](Params& p) { p.conditioning = Conditioning::early_start; }));
  CHECK(1 / s.delta_f_hz > seconds);
  CHECK(1 / s.delta_f_hz < 2.01 * seconds);
  CHECK_FALSE(s.info.start_cut);
}

TEST_CASE("the early start completes the band above f_lower_hz") {
  Params p = base();
  p.mass1_msun = 80;
  p.eccentricity = GENERATE(0.0, 0.02, 0.1);
  const FrequencyGrid grid{0.125, 256, TimeOrigin::merger, LongSignal::fold};
  const Spectrum usual = generate_fd(p, grid);
  p.conditioning = Conditioning::taper;
  const Spectrum late = generate_fd(p, grid);
  p.f_ref_hz = 20;
  p.f_lower_hz = 2;
  const Spectrum whole = generate_fd(p, grid);
  // From e = 0.1, every periastron passage ever made reaches the band, so no start is early enough.
  CHECK(usual.info.start_cut == (p.eccentricity == 0.1));
  CHECK(band_difference(whole, usual, 160, 320) <
        (usual.info.start_cut ? band_difference(whole, late, 160, 320) / 5 : 0.003));
  CHECK(band_difference(whole, late, 160, 320) > 0.1);
}

TEST_CASE("a circular face-on spectrum has hx = -i h+") {
  Params p = base();
  p.eccentricity = 0;
  p.inclination = 0;
  const Spectrum s = generate_fd(p, {0.125, 512});
  for (const std::size_t k : {200U, 800U, 2400U})
    CHECK(relative_error(s.h_cross[k], std::complex(0.0, -1.0) * s.h_plus[k]) < 1e-3);
}

TEST_CASE("a signal longer than the period is refused or cut, as asked") {
  const std::string message = message_of<OutOfDomain>([] { (void)generate_fd(base(), {1.0, {}}); });
  CHECK_THAT(message, Contains("delta_f_hz = 1"));
  const Spectrum fitting = generate_fd(base(), {number_after(message, "; use "), {}});
  CHECK(fitting.info.start_cut);
  CHECK(fitting.info.f_start_hz < 20);
  const Spectrum cut = generate_fd(base(), {1.0, {}, TimeOrigin::epoch, LongSignal::cut});
  CHECK(cut.info.start_cut);
  CHECK(cut.info.f_start_hz > 20);
  CHECK(std::abs(inverse_at(cut, -0.25) - inverse_at(fitting, -0.25)) <
        sampling_error * Strain(generate(base())).peak());
}

TEST_CASE("a bad frequency grid is refused by name") {
  const auto message = [](const FrequencyGrid& grid) {
    return message_of<std::logic_error>([&] { (void)generate_fd(base(), grid); });
  };
  CHECK_THAT(message({0.0, {}}), Contains("delta_f_hz = 0"));
  CHECK_THAT(message({0.125, NAN}), Contains("f_max_hz = nan"));
  CHECK_THAT(message({0.125, 10}), Contains("f_max_hz = 10"));
  CHECK_THAT(message({1e-9, {}}), Contains("max_output_bytes"));
}

TEST_CASE("a heavy, eccentric binary can be followed back to its early start") {
  Random random(31);
  for (int trial = 0; trial < 200; ++trial) {
    Params p = random_binary(random);
    p.f_lower_hz = hertz(p, 0.045);
    p.eccentricity = random(0.2, 0.33);
    p.conditioning = Conditioning::early_start;
    CAPTURE(trial);
    const double whole = duration(p);
    p.conditioning = Conditioning::none;
    REQUIRE(whole > 10 * duration(p));
  }
}

TEST_CASE("the split transform is the discrete Fourier sum, at every kind of length") {
  Random random(5);
  for (std::size_t wanted = 1, size = 0; size < 100000; wanted = size + 1) {
    size = static_cast<std::size_t>(detail::fast_length(static_cast<double>(wanted)));
    Series series(size);
    for (auto& value : series) value = {random(-1, 1), random(-1, 1)};
    const detail::FourierTransform transform(series);
    for (const std::size_t bin : {std::size_t{1}, size / 3, size - 1}) {
      std::complex<double> sum = 0;
      for (std::size_t i = 0; i < size; ++i)
        sum += series[i] *
               std::polar(1.0, -2 * pi * static_cast<double>(bin * i % size) / static_cast<double>(size));
      CAPTURE(size, bin);
      // A bin is about sqrt(size), and rounding builds up over as many rows.
      REQUIRE(std::abs(transform[bin] - sum) < 2e-15 * static_cast<double>(size));
    }
  }
}
