// What is sampled of a model's modes: the two polarisations, in LAL's convention, or the modes themselves.
#pragma once

#include <cstddef>
#include <vector>

#include <periastron/models/evolved.hpp>
#include <periastron/pipeline/request.hpp>
#include <periastron/sampling/weighted_sum.hpp>

namespace periastron::detail {

/// h+ + i hx, from h+ - i hx = exp(2i long_asc_nodes) sum of h_lm Y_lm(inclination, pi/2 - phi_ref).
class Polarisations final : public Signal {
 public:
  Polarisations(const Radiation& radiation, const Params& params, const Request& request)
      : radiation_(radiation) {
    const Wigner<double, highest_l> wigner(inverse(observer(params)));
    weights_.reserve(request.modes.size());
    for (const std::size_t mode : request.modes) {
      const int l = known_modes[mode].l;
      const int m = known_modes[mode].m;
      const Complex<double> direct = request.mode_scale(mode) * spin_weighted_harmonic(wigner, l, m);
      const Complex<double> mirror = request.mode_scale(mode) * spin_weighted_harmonic(wigner, l, -m);
      const auto seen = [&](const Complex<double>& h) {
        return conjugate(direct * h + mirror * mirror_mode(l, h));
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
