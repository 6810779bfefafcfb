// Lengths, epochs, frequencies and reuse in the time domain, for every model.
#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>

#include "support.hpp"

using namespace support;

TEST_CASE("a circular (2,2) mode peaks on the sample at t = 0, and rings down to nothing") {
  Params p = base(GENERATE(from_range(every_model)));
  p.eccentricity = 0;
  const ModeSet set = generate_modes(p);
  const Strain h22(set, 0);
  CHECK(set.epoch_s * 4096 == std::round(set.epoch_s * 4096));
  CHECK(std::abs(h22.at(0)) == h22.peak());
  CHECK(std::abs(h22.h.back()) < 1e-6 * h22.peak());
}

TEST_CASE("a circular signal has f_lower_hz at its start and f_ref_hz at its reference") {
  Params p = base(GENERATE(from_range(every_model)));
  p.eccentricity = 0;
  p.f_ref_hz = GENERATE(25.0, 60.0, 95.0);  // the last is just under the paper's join
  const ModeSet set = generate_modes(p);
  const Strain h22(set, 0);
  const auto frequency = [&](double k) {
    return std::arg(h22.between(k - 0.01) / h22.between(k + 0.01)) / 0.02 * 4096 / (2 * pi);
  };
  CHECK(relative_error(frequency(static_cast<double>(h22.first)), 20) <
        1e-3);  // it chirps by 1e-4 in a sample
  // The paper's strain runs up to 2% ahead of its orbit at the join, where its slope also jumps.
  const double k = set.info.t_ref_s * 4096;
  CHECK(relative_error(frequency(k), *p.f_ref_hz) < (p.model == Model::calibrated ? 1e-4 : 0.025));
  CHECK(std::abs(std::arg(h22.between(k))) < 1e-3);
  CHECK(set.info.f_start_hz == 20);
}

TEST_CASE("an unset f_ref_hz means f_lower_hz, and another value another binary") {
  Params p = base(GENERATE(from_range(every_model)));
  const Waveform unset = generate(p);
  p.f_ref_hz = 20;
  CHECK(generate(p).h_plus == unset.h_plus);
  p.f_ref_hz = 30;
  CHECK(distance(unset, generate(p)) > 0.1);
}

TEST_CASE("f_lower_hz is orbit-averaged, so the starting anomaly hardly changes the duration") {
  Params p = base(GENERATE(Model::calibrated, Model::paper));
  p.eccentricity = 0.5;
  p.f_lower_hz = GENERATE(10.0, 20.0);
  const double from_periastron = duration(p);
  p.mean_anomaly = pi;
  CHECK(std::abs(duration(p) - from_periastron) < 2 / p.f_lower_hz);
}

TEST_CASE("the choice of modes changes neither the epoch nor any mode") {
  Params p = base();
  p.eccentricity = 0.4;
  const ModeSet all = generate_modes(p);
  REQUIRE(all.modes.size() == 7);
  p.modes = {{5, 5}, {3, 2}};
  const ModeSet some = generate_modes(p);
  CHECK(some.epoch_s == all.epoch_s);
  CHECK(generate(p).epoch_s == all.epoch_s);
  CHECK(some.modes.at(0).mode == Mode{5, 5});
  CHECK(some.modes.at(0).h == all.modes[6].h);
  CHECK(some.modes.at(1).h == all.modes[3].h);
}

TEST_CASE("the reusing overload gives the same samples in the same memory") {
  const Params p = base(GENERATE(from_range(every_model)));
  Waveform out = generate(changed(p, [](Params& c) { c.f_lower_hz = 15; }));
  const double* memory = out.h_plus.data();
  generate(p, out);
  CHECK(out.h_plus.data() == memory);
  CHECK(out.h_plus == generate(p).h_plus);
  CHECK(out.h_cross == generate(p).h_cross);
}

TEST_CASE("no frequency in a fine scan fails on its own") {
  Params p = base(GENERATE(Model::calibrated, Model::paper));
  p.mass1_msun = p.mass2_msun = 10;
  p.eccentricity = 0.4;
  Waveform out;
  double previous = -HUGE_VAL;
  for (int i = 0; i <= 100; ++i) {
    p.f_lower_hz = 20 + 0.001 * i;
    generate(p, out);
    REQUIRE(out.info.t_ref_s > previous);
    previous = out.info.t_ref_s;
  }
  CHECK(is_sound(out));
}

TEST_CASE("nothing is tied to a scale in hertz or seconds") {
  Params p = base(GENERATE(from_range(every_model)));
  const Waveform light = generate(p);
  p.mass1_msun = 3000;
  p.mass2_msun = 2000;
  p.f_lower_hz = 0.2;
  p.sample_rate_hz = 64;
  CHECK(relative_error(generate(p).info.t_ref_s, 100 * light.info.t_ref_s) < 1e-9);
  CHECK(is_sound(generate(p)));
  CHECK(std::abs(generate_fd(p).h_plus.at(100)) > 0);
}

TEST_CASE("duration is the length that generate gives") {
  Random random(15);
  for (const Model model : every_model) {
    for (const auto conditioning : {Conditioning::none, Conditioning::early_start}) {
      Params p = random_binary(random, model);
      p.conditioning = conditioning;
      CHECK(std::abs(duration(p) * p.sample_rate_hz - static_cast<double>(generate(p).h_plus.size())) <= 2);
    }
  }
}

TEST_CASE("conditioning keeps the reference point, and the signal after the taper") {
  Params p = base(GENERATE(from_range(every_model)));
  p.eccentricity = p.model == Model::paper_as_published ? 0.2 : 0.3;
  const Waveform plain = generate(p);
  p.conditioning = GENERATE(Conditioning::taper, Conditioning::early_start);
  const Waveform conditioned = generate(p);
  CHECK(std::abs(conditioned.info.t_ref_s - plain.info.t_ref_s) < 1e-8);
  CHECK(std::hypot(conditioned.h_plus[0], conditioned.h_cross[0]) < 1e-4 * Strain(plain).peak());
  CHECK((conditioned.info.f_start_hz < 20) == (p.conditioning == Conditioning::early_start));
  CHECK((conditioned.info.taper_end_s < plain.epoch_s) == (p.conditioning == Conditioning::early_start));
  Strain after = conditioned;
  const long full = std::lround(conditioned.info.taper_end_s * 4096) + 1;
  after.h.erase(after.h.begin(), after.h.begin() + (full - after.first));
  after.first = full;
  CHECK(distance(plain, after) < sampling_error);
}

TEST_CASE("the orbit starts at the given values, and its phase is that of the waveform") {
  Params p = base(GENERATE(from_range(every_model)));
  p.f_lower_hz = 10;
  p.eccentricity = 0.3;
  p.mean_anomaly = 2 * pi;
  p.phi_ref = 0.7;
  const Orbit orbit = generate_orbit(p);
  const ModeSet set = generate_modes(p);
  CHECK(orbit.epoch_s == set.epoch_s);
  // The first sample is up to 1 M after the reference.
  const double x = std::pow(pi * 10 * mass_s(p), 2.0 / 3);
  CHECK(relative_error(orbit.x[0], x) < 1e-4);
  CHECK(relative_error(orbit.eccentricity[0], 0.3) < 1e-4);
  CHECK(std::abs(orbit.mean_anomaly[0] - 2 * pi) < 0.008);
  CHECK(std::abs(orbit.orbital_phase[0] - 0.7) < 0.016);
  CHECK(relative_error(orbit.separation[0], 0.7 / x) < 0.15);  // Kepler's periastron; the 1PN term is 3 x
  CHECK(std::is_sorted(orbit.x.begin(), orbit.x.end()));
  CHECK(relative_error(orbit.eccentricity.back(), orbit.info.merger_eccentricity) < 0.02);
  // The mode's own amplitude has a phase of about e.
  for (std::size_t i = 0; i < orbit.x.size(); i += 100) {
    REQUIRE(std::abs(std::arg(set.modes[0].h[i] * std::polar(1.0, 2 * (orbit.orbital_phase[i] - 0.7)))) <
            1.3 * orbit.eccentricity[i] + 0.05);
  }
}
