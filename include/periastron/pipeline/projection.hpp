// What is sampled of a model's modes: the two polarisations, in LAL's convention, or the modes themselves.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <periastron/models/evolved.hpp>
#include <periastron/pipeline/request.hpp>
#include <periastron/sampling/weighted_sum.hpp>

namespace periastron::detail {

/// The spherical harmonic of spin weight -2 at zero azimuth, by Wigner's sum; m has either sign.
inline double spin_weighted_harmonic(int l, int m, const SinCos<double>& half_inclination) {
  const auto factorial = [](int n) {
    double product = 1;
    for (int k = 2; k <= n; ++k) product *= k;
    return product;
  };
  const auto raised = [](double x, int n) {
    double product = 1;
    for (int k = 0; k < n; ++k) product *= x;
    return product;
  };
  double sum = 0;
  for (int k = std::max(0, m - 2); k <= std::min(l + m, l - 2); ++k) {
    sum += raised(-1, k) * raised(half_inclination.cos, 2 * l + m - 2 - 2 * k) *
           raised(half_inclination.sin, 2 * k + 2 - m) /
           (factorial(l + m - k) * factorial(l - 2 - k) * factorial(k) * factorial(k + 2 - m));
  }
  return sum * std::sqrt((2 * l + 1) / (4 * pi) * factorial(l + m) * factorial(l - m) * factorial(l + 2) *
                         factorial(l - 2));
}

/// h+ + i hx, from h+ - i hx = exp(2i long_asc_nodes) sum of h_lm Y_lm(inclination, pi/2 - phi_ref).
class Polarisations final : public Signal {
 public:
  Polarisations(const Radiation& radiation, const Params& params, const Request& request)
      : radiation_(radiation) {
    const SinCos<double> half_inclination = sin_cos(params.inclination / 2);
    const auto azimuth = powers<highest_l>(phasor(params.phi_ref));
    const Complex<double> axes = phasor(params.long_asc_nodes) * phasor(params.long_asc_nodes);
    weights_.reserve(request.modes.size());
    for (const std::size_t mode : request.modes) {
      const int l = known_modes[mode].l;
      const int m = known_modes[mode].m;
      Complex<double> turn = request.mode_scale(mode) * azimuth[m_of(mode)];
      for (int k = 0; k < m; ++k) turn = turn * Complex<double>{0, 1};
      const Complex<double> direct = spin_weighted_harmonic(l, m, half_inclination) * turn;
      const Complex<double> mirror = spin_weighted_harmonic(l, -m, half_inclination) * conjugate(turn);
      const auto seen = [&](const Complex<double>& h) {
        return axes * conjugate(direct * h + mirror * mirror_mode(l, h));
      };
      weights_.push_back({mode, seen({1, 0}), seen({0, 1})});
    }
  }

  [[nodiscard]] Span span_from(double t) const override { return radiation_.span_from(t); }

  void evaluate(const Nodes& times, ComplexNodes* out) const override {
    const ModeNodes modes = radiation_.modes(times);
    *out = weighted_sum(modes.data(), weights_);
  }

 private:
  const Radiation& radiation_;
  std::vector<Weight> weights_;
};

/// The first `count` modes, as the user's bodies and distance make them.
class ScaledModes final : public Signal {
 public:
  ScaledModes(const Radiation& radiation, const Request& request, std::size_t count)
      : radiation_(radiation), request_(request), count_(count) {}

  [[nodiscard]] Span span_from(double t) const override { return radiation_.span_from(t); }

  void evaluate(const Nodes& times, ComplexNodes* out) const override {
    const ModeNodes modes = radiation_.modes(times);
    for (std::size_t mode = 0; mode < count_; ++mode) {
      const double scale = request_.mode_scale(mode);
      out[mode] = at_each_node([&](const Complex<double>& h) { return scale * h; }, modes[mode]);
    }
  }

 private:
  const Radiation& radiation_;
  const Request& request_;
  std::size_t count_;
};

}  // namespace periastron::detail
