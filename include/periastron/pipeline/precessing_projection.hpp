// What is sampled of a precessing model: the two polarisations, or the modes in the frame of the reference.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <periastron/models/precessing_radiation.hpp>
#include <periastron/pipeline/request.hpp>

namespace periastron::detail {

/// h+ + i hx. Turning the observer into the frame of the modes costs far less than turning the modes.
class PrecessingPolarisations final : public Signal {
 public:
  PrecessingPolarisations(const PrecessingRadiation& radiation, const Params& params, const Request& request)
      : radiation_(radiation), from_observer_(inverse(observer(params))), scale_(request.strain_scale) {
    // Exchanging the bodies turns the model's axes by pi.
    if (request.swapped) from_observer_ = after_turn_about_z(from_observer_, {0, -1});
    for (const std::size_t mode : request.modes) chosen_[mode] = true;
  }

  [[nodiscard]] Span span_from(double t) const override { return radiation_.span_from(t); }

  void evaluate(const Nodes& times, ComplexNodes* out) const override {
    set_at_nodes<Kernel::broad>(
        *out, [&](const auto& h) PERIASTRON_INLINE_LAMBDA { return this->seen(h); }, radiation_.modes(times));
  }

 private:
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Complex<T> seen(const TiltedModes<T>& h) const {
    const Wigner<T, highest_l> wigner(broadcast<T>(from_observer_) * h.tilt.frame);
    Complex<T> sum{T(0), T(0)};
    for_each_mode([&](auto mode) PERIASTRON_INLINE_LAMBDA {
      if (!chosen_[mode]) return;
      for_each_order<decltype(mode)::value>(
          h, [&](int l, int m, const Complex<T>& h_lm)
                 PERIASTRON_INLINE_LAMBDA { sum = sum + spin_weighted_harmonic(wigner, l, m) * h_lm; });
    });
    return T(scale_) * conjugate(sum);
  }

  const PrecessingRadiation& radiation_;
  Spinor<double> from_observer_;
  double scale_;
  PerMode<bool> chosen_{};
};

/// Every m for each l among the chosen modes, in rising order of both.
inline std::vector<Mode> inertial_modes(const std::vector<std::size_t>& chosen) {
  std::vector<Mode> modes;
  for (int l = 2; l <= static_cast<int>(highest_l); ++l) {
    const auto has_l = [&](std::size_t mode) { return known_modes[mode].l == l; };
    if (std::none_of(chosen.begin(), chosen.end(), has_l)) continue;
    for (int m = -l; m <= l; ++m) modes.push_back({l, m});
  }
  return modes;
}

/// The inertial_modes of a request, as the user's bodies and distance make them.
class InertialModes final : public Signal {
 public:
  InertialModes(const PrecessingRadiation& radiation, const Request& request)
      : radiation_(radiation), request_(request), modes_(inertial_modes(request.modes)) {}

  [[nodiscard]] Span span_from(double t) const override { return radiation_.span_from(t); }

  void evaluate(const Nodes& times, ComplexNodes* out) const override {
    const TiltedModes<Nodes> tilted = radiation_.modes(times);
    const auto all = at_nodes_without_dispatch([&](const auto& h) { return this->turned(h); }, tilted);
    std::copy_n(all.begin(), modes_.size(), out);
  }

 private:
  static constexpr std::size_t most_modes = (highest_l + 1) * (highest_l + 1) - 4;

  template <class T>
  [[nodiscard]] std::array<Complex<T>, most_modes> turned(const TiltedModes<T>& h) const {
    const Wigner<T, highest_l> wigner(h.tilt.frame);
    std::array<Complex<T>, most_modes> sums;
    sums.fill({T(0), T(0)});
    const auto add = [&](int l, int k, const Complex<T>& h_lk) __attribute__((noinline)) {
      for (std::size_t i = 0; i < modes_.size(); ++i) {
        const int m = modes_[i].m;
        if (modes_[i].l == l) sums[i] = sums[i] + wigner(l, m, k, request_.scale_of_order(m)) * h_lk;
      }
    };
    for_each_mode([&](auto mode) {
      if (std::count(request_.modes.begin(), request_.modes.end(), mode()) > 0)
        for_each_order<decltype(mode)::value>(h, add);
    });
    return sums;
  }

  const PrecessingRadiation& radiation_;
  const Request& request_;
  std::vector<Mode> modes_;
};

}  // namespace periastron::detail
