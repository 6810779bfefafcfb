// A small, seeded set of results from every entry point and model, thinned to a few numbers each.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <string>
#include <vector>

#include <periastron/periastron.hpp>

#include "../cpp/random.hpp"

namespace pinned {

using namespace periastron;

/// Numbers that are compared on one scale: the first of them, which is the largest of the whole series.
struct Record {
  std::string name;
  std::vector<double> numbers;
};

inline void append(std::vector<double>& numbers, double value) { numbers.push_back(value); }
inline void append(std::vector<double>& numbers, std::complex<double> value) {
  numbers.insert(numbers.end(), {value.real(), value.imag()});
}

/// The largest size, four even samples, and four about the largest.
template <class Value>
Record thinned(const std::string& name, const std::vector<Value>& series) {
  const auto smaller = [](const Value& a, const Value& b) { return std::abs(a) < std::abs(b); };
  const auto peak = std::max_element(series.begin(), series.end(), smaller);
  const auto at_peak = static_cast<std::size_t>(peak - series.begin());
  Record record{name + "/" + std::to_string(series.size()), {std::abs(*peak)}};
  for (std::size_t k = 0; k < 4; ++k) {
    append(record.numbers, series[(4 * k + 1) * series.size() / 16]);
    append(record.numbers, series[std::min(at_peak - at_peak / 50 + 17 * k, series.size() - 1)]);
  }
  return record;
}

inline Params draw(support::Random& random, Model model, int number) {
  Params p;
  p.model = model;
  p.mass1_msun = random(15, 60);
  p.mass2_msun = random(8, 40);
  if (model == Model::calibrated) {
    p.spin1z = random(-0.9, 0.9);
    p.spin2z = random(-0.9, 0.9);
  } else if (number >= 2) {
    p.kepler = number == 2 ? KeplerSolver::root : KeplerSolver::bessel_series;
  }
  p.eccentricity = number == 0 ? 0 : random(0.02, model == Model::calibrated ? 0.4 : 0.25);
  p.mean_anomaly = random(-3, 3);
  p.f_lower_hz = random(7, 14);
  if (number % 2 == 1) p.f_ref_hz = random(7, 14);
  p.inclination = random(0, 3);
  p.phi_ref = random(-3, 3);
  p.long_asc_nodes = random(-3, 3);
  if (number % 4 == 3) p.conditioning = Conditioning::taper;
  return p;
}

inline void record_time_series(const std::string& name, const Params& p, std::vector<Record>& out) {
  const Waveform wave = generate(p);
  out.push_back(thinned(name + "/h_plus", wave.h_plus));
  out.push_back(thinned(name + "/h_cross", generate_batch({p}).at(0).value().h_cross));
  out.push_back({name + "/times", {duration(p), wave.epoch_s, wave.info.t_ref_s, wave.info.taper_end_s}});
  out.push_back({name + "/remnant",
                 {wave.info.remnant_mass_msun / (p.mass1_msun + p.mass2_msun), wave.info.remnant_spin,
                  wave.info.merger_eccentricity}});
  for (const auto& [mode, h] : generate_modes(p).modes)
    out.push_back(thinned(name + "/h" + std::to_string(10 * mode.l + mode.m), h));
  const Orbit orbit = generate_orbit(p);
  out.push_back(thinned(name + "/x", orbit.x));
  if (p.eccentricity > 0) out.push_back(thinned(name + "/eccentricity", orbit.eccentricity));
  out.push_back(thinned(name + "/mean_anomaly", orbit.mean_anomaly));
  out.push_back(thinned(name + "/separation", orbit.separation));
  out.push_back(thinned(name + "/orbital_phase", orbit.orbital_phase));
}

inline void record_spectra(const std::string& name, const Params& p, std::vector<Record>& out) {
  const Spectrum spectrum = generate_fd(p, {0.125, 512, TimeOrigin::epoch, LongSignal::cut});
  out.push_back(thinned(name + "/spectrum_plus", spectrum.h_plus));
  out.push_back(thinned(name + "/spectrum_cross", spectrum.h_cross));
  std::vector<double> hertz;
  hertz.reserve(100);
  for (int i = 0; i < 100; ++i) hertz.push_back(400 * std::exp(-0.035 * i));
  out.push_back(thinned(name + "/spectrum_at", generate_fd_at(p, hertz, 4).h_plus));
}

/// `record(name, params, out)` for each binary. A name opens with the model's.
template <class Recorder>
std::vector<Record> records(const Recorder& record) {
  support::Random random(20);
  std::vector<Record> out;
  for (int i = 0; i < 8; ++i)
    record("calibrated/" + std::to_string(i), draw(random, Model::calibrated, i), out);
  for (int i = 0; i < 4; ++i) {
    record("paper/" + std::to_string(i), draw(random, Model::paper, i), out);
    record("paper_as_published/" + std::to_string(i), draw(random, Model::paper_as_published, i), out);
  }
  for (int i = 0; i < 4; ++i) {
    Params p = draw(random, Model::calibrated, i);
    for (double* part : {&p.spin1x, &p.spin1y, &p.spin1z, &p.spin2x, &p.spin2y, &p.spin2z})
      *part = random(-0.5, 0.5);
    record("precessing/" + std::to_string(i), p, out);
  }
  return out;
}

}  // namespace pinned
