// What several test files share.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <string>
#include <vector>

#include <catch2/catch.hpp>

#include <periastron/periastron.hpp>

#include "random.hpp"

namespace support {

using namespace periastron;
using Series = std::vector<std::complex<double>>;
using Catch::Matchers::Contains;

inline constexpr double pi = 3.14159265358979323846;
inline const std::vector<Model> every_model{Model::calibrated, Model::paper, Model::paper_as_published};

template <class A, class B>
double relative_error(const A& value, const B& expected) {
  return static_cast<double>(std::abs(value - A(expected)) / std::abs(A(expected)));
}

/// 30 + 20 solar masses with e = 0.1 at 20 Hz, seen at 60 degrees.
inline Params binary_of(double mass1, double mass2, double spin1z, double spin2z, double eccentricity = 0) {
  Params p;
  p.mass1_msun = mass1;
  p.mass2_msun = mass2;
  p.spin1z = spin1z;
  p.spin2z = spin2z;
  p.eccentricity = eccentricity;
  return p;
}

inline Params base(Model model = Model::calibrated) {
  Params p;
  p.mass1_msun = 30;
  p.mass2_msun = 20;
  p.eccentricity = 0.1;
  p.inclination = pi / 3;
  p.model = model;
  return p;
}

template <class Change>
Params changed(Params p, const Change& change) {
  change(p);
  return p;
}

inline double mass_s(const Params& p) { return (p.mass1_msun + p.mass2_msun) * solar_mass_s; }
inline double strain_unit(const Params& p) {
  return (p.mass1_msun + p.mass2_msun) * solar_mass_m / (p.distance_mpc * megaparsec_m);
}
/// The frequency in hertz of M omega22.
inline double hertz(const Params& p, double omega22) { return omega22 / (2 * pi * mass_s(p)); }

/// A short signal from the validated domain of `model`.
inline Params random_binary(Random& random, Model model = Model::calibrated) {
  Params p = base(model);
  const double q = std::pow(10, random(-1, 1));
  p.mass1_msun = 60 * q / (1 + q);
  p.mass2_msun = 60 / (1 + q);
  if (model == Model::calibrated) {
    p.spin1z = random(-0.9, 0.9);
    p.spin2z = random(-0.9, 0.9);
  }
  p.f_lower_hz = hertz(p, 0.028);
  p.eccentricity = random(0, model == Model::paper_as_published ? 0.15 : 0.33);
  p.mean_anomaly = random(-pi, pi);
  p.inclination = random(0, pi);
  p.phi_ref = random(-pi, pi);
  p.long_asc_nodes = random(-pi, pi);
  return p;
}

/// Gives both spins any direction, and sizes from half of `largest` to it.
inline Params tilted(Params p, Random& random, double largest = 0.9) {
  for (const auto& [x, y, z] :
       {std::array{&p.spin1x, &p.spin1y, &p.spin1z}, std::array{&p.spin2x, &p.spin2y, &p.spin2z}}) {
    const double size = random(largest / 2, largest);
    const double cosine = random(-1, 1);
    const auto across = std::polar(size * std::sqrt(1 - cosine * cosine), random(-pi, pi));
    *x = across.real();
    *y = across.imag();
    *z = size * cosine;
  }
  return p;
}

/// A series on a grid that has a sample at t = 0.
struct Strain {
  long first;
  Series h;

  Strain(double epoch_s, double delta_t_s, Series series)
      : first(std::lround(epoch_s / delta_t_s)), h(std::move(series)) {}
  /// h+ - i hx
  Strain(const Waveform& w) : Strain(w.epoch_s, w.delta_t_s, {}) {  // NOLINT(google-explicit-constructor)
    for (std::size_t i = 0; i < w.h_plus.size(); ++i) h.emplace_back(w.h_plus[i], -w.h_cross[i]);
  }
  Strain(const ModeSet& set, std::size_t mode) : Strain(set.epoch_s, set.delta_t_s, set.modes.at(mode).h) {}

  [[nodiscard]] long end() const { return first + static_cast<long>(h.size()); }
  [[nodiscard]] std::complex<double> at(long k) const { return h.at(static_cast<std::size_t>(k - first)); }
  [[nodiscard]] double peak() const {
    double largest = 0;
    for (const auto& value : h) largest = std::max(largest, std::abs(value));
    return largest;
  }
  [[nodiscard]] Strain times(std::complex<double> factor) const {
    Strain scaled = *this;
    for (auto& value : scaled.h) value *= factor;
    return scaled;
  }
  /// Lagrange interpolation through eight samples, at a fractional sample number.
  [[nodiscard]] std::complex<double> between(double k) const {
    const long start = std::clamp(static_cast<long>(std::floor(k)) - 3, first, end() - 8);
    std::complex<double> sum = 0;
    for (long i = start; i < start + 8; ++i) {
      double weight = 1;
      for (long j = start; j < start + 8; ++j)
        weight *= j == i ? 1 : (k - static_cast<double>(j)) / static_cast<double>(i - j);
      sum += weight * at(i);
    }
    return sum;
  }
};

/// The largest difference where both have samples, over the first one's peak. NaN counts as infinite.
inline double distance(const Strain& a, const Strain& b) {
  const long begin = std::max(a.first, b.first);
  const long end = std::min(a.end(), b.end());
  REQUIRE(end - begin > 20);
  double largest = 0;
  for (long k = begin; k < end; ++k) {
    const double difference = std::abs(a.at(k) - b.at(k));
    largest = std::isnan(difference) ? HUGE_VAL : std::max(largest, difference);
  }
  return largest / a.peak();
}

/// Two samplings of one signal may each be off by the sampler's 1e-6.
inline constexpr double sampling_error = 2e-6;

inline bool is_sound(const Waveform& w) {
  const Strain strain(w);
  return std::all_of(strain.h.begin(), strain.h.end(), [](auto h) { return std::isfinite(std::abs(h)); }) &&
         strain.peak() > 0;
}

/// The message of the `Error` that `work` throws.
template <class Error, class Work>
std::string message_of(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "nothing was thrown";
}

template <class Error>
std::string refusal(const Params& p) {
  return message_of<Error>([&] { (void)generate(p); });
}

/// The number that follows `words` in a message.
inline double number_after(const std::string& message, const std::string& words) {
  REQUIRE_THAT(message, Contains(words));
  return std::stod(message.substr(message.find(words) + words.size()));
}

}  // namespace support
