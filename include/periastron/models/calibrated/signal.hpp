// The calibrated model's whole signal: its inspiral, its ringdown, and the term that joins them smoothly.
#pragma once

#include <algorithm>
#include <array>
#include <complex>
#include <cstddef>
#include <limits>

#include <periastron/hybrid_stitcher/smooth_join.hpp>
#include <periastron/models/calibrated/inspiral.hpp>
#include <periastron/models/calibrated/ringdown.hpp>
#include <periastron/models/evolved.hpp>
#include <periastron/quasi_kepler/root_solver.hpp>

namespace periastron::detail {

class CalibratedSignal final : public ModelSignal {
 public:
  CalibratedSignal(const CalibratedInspiral& inspiral, const Ringdown& ringdown)
      : inspiral_(inspiral),
        ringdown_(ringdown),
        peak_factors_(inspiral.peak_factors()),
        peak_frequency_(inspiral.backbone().frequency(0.0)),
        plunge_frequency_(inspiral.frequency_at(inspiral.plunge_time())) {
    join();
  }

  [[nodiscard]] Span span_from(double t) const override {
    if (t >= 0) return {34 / ringdown_.modes().back().frequency, std::numeric_limits<double>::infinity()};
    const auto piece = inspiral_.track().at(t);
    const double y = piece.value(slow::y, t);
    const double omega22 =
        plunge_frequency_ * y * std::sqrt(y / std::sqrt(std::abs(1 - power<6>(y / y_limit))));
    const double length = orbit_span(std::abs(piece.value(slow::e, t)), piece.value(slow::l, t),
                                     piece.slope(slow::l, t), omega22);
    // The frequency rises over a segment, without bound near the merger.
    return {1 / (1 / length + 0.5 / (Backbone::singular_time - t)), 0};
  }

  void evaluate(const Nodes& times, std::size_t modes, ModeNodes& out) const override {
    if (times[0] < 0) {
      inspiral_.evaluate(times, modes > 1, out);
    } else {
      ringdown_.evaluate(times, modes, out);
      dress_ringdown(times, modes, out);
    }
  }

  /// Before the plunge. The separation is that of the 3PN orbit.
  [[nodiscard]] OrbitPoint orbit_at(double t) const override {
    const auto piece = inspiral_.track().at(t);
    const double x = x_of(inspiral_.frequency_at(t));
    const double e = std::abs(piece.value(slow::e, t));
    const double l = piece.value(slow::l, t);
    const OrbitTerms<double>& terms = inspiral_.orbit_terms();
    const double u = eccentric_anomaly(kepler_equation_from(terms, x, e), l);
    return {x, e, l, orbit_state(terms, x, e, u).separation, inspiral_.orbital_phase(t)};
  }

 private:
  /// Short, so that the join leaves the fitted ringdown as it is.
  static constexpr double fade_time = 2.5;

  /// Both sides are analytic through t = 0, so one polynomial gives the jet of their difference.
  void join() {
    const auto last = inspiral_.track().at(0);
    const double begin = std::max(last.begin, -3.0);
    const double end = std::min(last.end, 3.0);
    const Nodes times = nodes_between(begin, end);
    ModeNodes before;
    ModeNodes after;
    inspiral_.evaluate(times, true, before);
    ringdown_.evaluate(times, mode_count, after);
    const auto weights = jet_weights(begin, end, 0);
    for (std::size_t mode = 0; mode < mode_count; ++mode) {
      const std::complex<double> factor(peak_factors_[mode].re, peak_factors_[mode].im);
      const auto jet = [&](const ComplexNodes& h, std::complex<double> scale) {
        const auto part = [&](std::size_t k) {
          return scale * std::complex<double>(dot(weights[k], h.re), dot(weights[k], h.im));
        };
        return Jet<double>{part(0), part(1), part(2)};
      };
      const std::complex<double> rate(1 / fade_time, known_modes[mode].m * peak_frequency_ / 2);
      joins_[mode] = join_quadratic(jet(before[mode], 1), jet(after[mode], factor), rate);
    }
  }

  void dress_ringdown(const Nodes& times, std::size_t modes, ModeNodes& h) const {
    vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      using L = typename decltype(tag)::Type;
#pragma GCC unroll 1
      for (std::size_t i = 0; i < node_count; i += L::size) {
        const L t = L::load(&times[i]);
        const L fade = exp(t * (-1 / fade_time));
        const auto turn = turns(t * (peak_frequency_ / 2));
#pragma GCC unroll 1
        for (std::size_t mode = 0; mode < modes; ++mode) {
          const auto& c = joins_[mode];
          const Complex<L> quadratic{horner(t, c[0].real(), c[1].real(), c[2].real()),
                                     horner(t, c[0].imag(), c[1].imag(), c[2].imag())};
          h[mode].store(i, broadcast<L>(peak_factors_[mode]) * h[mode].load<L>(i) +
                               fade * (quadratic * turn[static_cast<std::size_t>(known_modes[mode].m)]));
        }
      }
    });
  }

  const CalibratedInspiral& inspiral_;
  const Ringdown& ringdown_;
  std::array<Complex<double>, mode_count> peak_factors_;
  double peak_frequency_, plunge_frequency_;
  std::array<std::array<std::complex<double>, 3>, mode_count> joins_{};
};

}  // namespace periastron::detail
