#include <cmath>
#include <complex>
#include <cstddef>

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

TEST_CASE("a spectrum at any frequencies is that of the grid") {
  const Params p = base(GENERATE(from_range(every_model)));
  const double seconds = GENERATE(1.0, 8.0);
  const Spectrum grid = generate_fd(p, {1 / seconds, 512, TimeOrigin::merger, LongSignal::cut});
  const std::vector<double> hertz{512, 20, 0, -75, 300, 20, 33};
  const SpectrumAt at = generate_fd_at(p, hertz, seconds);
  CHECK(at.info.f_start_hz == grid.info.f_start_hz);
  for (std::size_t i = 0; i < hertz.size(); ++i) {
    const auto bin = static_cast<std::size_t>(std::abs(hertz[i]) * seconds);
    const auto expected = [&](const Series& h) { return hertz[i] < 0 ? std::conj(h.at(bin)) : h.at(bin); };
    // The same slices; only the parts in which a long one is transformed may differ.
    const double tolerance = 1e-6 * std::abs(grid.h_plus[static_cast<std::size_t>(40 * seconds)]);
    CHECK(std::abs(at.h_plus.at(i) - expected(grid.h_plus)) < tolerance);
    CHECK(std::abs(at.h_cross.at(i) - expected(grid.h_cross)) < tolerance);
  }
}

TEST_CASE("between the bins of any grid, the spectrum is still the Fourier sum") {
  Params p = base();
  p.conditioning = Conditioning::taper;
  const std::vector<double> hertz{10 * pi, 41.237, 100 * std::sqrt(2.0)};
  const SpectrumAt at = generate_fd_at(p, hertz);
  const Waveform w = generate(p);
  for (std::size_t i = 0; i < hertz.size(); ++i)
    CHECK(relative_error(at.h_cross[i], fourier_sum(w, w.h_cross, hertz[i])) < 1e-5);  // as on a grid
  CHECK(generate_fd_at(p, {}).h_plus.empty());
  CHECK(generate_fd_at(p, {50, 1e30}).h_plus[1] == 0.0);
}

TEST_CASE("bad frequencies and durations are refused by name") {
  const auto message = [](const std::vector<double>& hertz, double seconds) {
    return message_of<std::logic_error>([&] { (void)generate_fd_at(base(), hertz, seconds); });
  };
  CHECK_THAT(message({20, NAN}, 4), Contains("frequencies_hz[1] = nan"));
  CHECK_THAT(message({20}, -1), Contains("max_duration_s = -1"));
  CHECK_THAT(message({20}, 0.01), Contains("max_duration_s = 0.01"));
  CHECK(message({20}, number_after(message({20}, 0.01), "at least ")) == "nothing was thrown");
}

TEST_CASE("generate_fd_into reuses memory, and a batch of spectra keeps its order and its errors") {
  const FrequencyGrid grid{0.25, 512};
  const Params other = changed(base(), [](Params& p) { p.mass1_msun = 40; });
  Spectrum out = generate_fd(other, grid);
  const auto* const memory = out.h_plus.data();
  generate_fd_into(base(), grid, out);
  CHECK(out.h_plus.data() == memory);
  CHECK(out.h_cross == generate_fd(base(), grid).h_cross);
  CHECK_THROWS_AS(generate_fd_into(Params{}, grid, out), InvalidParameter);
  CHECK(out.h_plus.data() == memory);

  const auto results = generate_fd_batch({other, Params{}, base()}, grid, 2);
  CHECK(results.at(0).value().h_plus == generate_fd(other, grid).h_plus);
  CHECK_FALSE(results.at(1).ok());
  CHECK_THAT(message_of<InvalidParameter>([&] { (void)results[1].value(); }), Contains("mass1_msun = 0"));
  CHECK(results.at(2).value().h_plus == out.h_plus);
}

TEST_CASE("a stellar binary in the LISA band has its stationary-phase amplitude, in little memory") {
  Params p = base();
  p.mass1_msun = 36;
  p.mass2_msun = 29;
  p.eccentricity = p.inclination = 0;
  p.f_lower_hz = 0.5;
  p.max_output_bytes = std::size_t{16} << 20U;  // at the ringdown's rate it would take 1 GB
  const Spectrum s = generate_fd(p, {0x1p-15, 1});
  const double chirp_s = std::pow(36 * 29, 0.6) / std::pow(65, 0.2) * solar_mass_s;
  const double distance_s = p.distance_mpc * megaparsec_m * solar_mass_s / solar_mass_m;
  for (const double f : {0.5625, 0.75, 1.0}) {
    const double expected = std::sqrt(5.0 / 24) * std::pow(chirp_s, 5.0 / 6) /
                            (std::pow(pi, 2.0 / 3) * std::pow(f, 7.0 / 6) * distance_s);
    // The next order is about x, which is 0.01 here.
    CHECK(relative_error(std::abs(s.h_plus.at(static_cast<std::size_t>(f / s.delta_f_hz))), expected) <
          0.015);
  }
}

TEST_CASE("a band may start above the merger's frequency") {
  Params p = base(GENERATE(Model::calibrated, Model::paper));
  p.mass1_msun = 330;
  p.mass2_msun = 270;
  p.eccentricity = GENERATE(0.0, 0.05);
  p.f_ref_hz = 2;
  p.f_lower_hz = 2;
  const FrequencyGrid grid{0.0625, 256, TimeOrigin::merger};
  const Spectrum whole = generate_fd(p, grid);
  p.f_lower_hz = 25;  // the peak is at 19 Hz
  // What the earlier signal and the taper leave in the band.
  CHECK(band_difference(whole, generate_fd(p, grid), 400, 1000) < 2e-3);
  if (p.model == Model::paper) return;

  p.f_ref_hz.reset();
  if (p.eccentricity > 0) {
    CHECK_THAT(message_of<OutOfDomain>([&] { (void)generate_fd(p, grid); }), Contains("f_ref_hz may be set"));
    return;
  }
  // A circular orbit's phase is then given at the peak.
  p.modes = {{2, 2}};
  p.conditioning = Conditioning::early_start;
  const ModeSet set = generate_modes(p);
  CHECK(std::abs(set.info.t_ref_s) < 1e-9);
  CHECK(std::abs(std::arg(Strain(set, 0).at(0))) < sampling_error);
}
