// The calibrated model's whole signal: its inspiral, its ringdown, and the term that joins them smoothly.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <vector>

#include <periastron/hybrid_stitcher/smooth_join.hpp>
#include <periastron/models/calibrated/inspiral.hpp>
#include <periastron/models/calibrated/ringdown.hpp>
#include <periastron/models/evolved.hpp>
#include <periastron/quasi_kepler/orbit_span.hpp>

namespace periastron::detail {

/// The first `count` modes.
class CalibratedRadiation final : public Radiation {
 public:
  CalibratedRadiation(const Binary<double>& binary, const EccentricInspiral& inspiral,
                      const ModeConstants& fit, std::size_t count)
      : count_(count),
        inspiral_(inspiral),  // pn_coefficients, inspiral_ode, quasi_kepler
        envelopes_(binary, inspiral.circular_terms(), inspiral.circular_phase().v0(), fit, count),
        ringdown_(remnant(binary), envelopes_.dominant(1.0), fit, count),  // bob_merger
        peak_modulation_(modulations(at_node(inspiral(Nodes{}), 0))) {
    joins_ = smooth_joins();  // hybrid_stitcher
  }

  [[nodiscard]] ModeNodes modes(const Nodes& times) const override {
    return times[0] < 0 ? before_peak(inspiral_(times)) : after_peak(times);
  }

  [[nodiscard]] ModeNodes before_peak(const InspiralState<Nodes>& states) const {
    if (count_ == 1) return only_dominant(states);
    return at_nodes([&](const auto& state) PERIASTRON_INLINE_LAMBDA { return this->inspiral_modes(state); },
                    states);
  }

  /// The separation is that of the 3PN orbit.
  [[nodiscard]] OrbitPoint<Nodes> orbit(const Nodes& times) const override {
    const auto point = [&](const SlowState<double>& slow, double phi) {
      const double x = x_of(inspiral_.circular_phase().frequency(slow.s));
      const double e = std::abs(slow.e);
      const OrbitTerms<double>& terms = inspiral_.orbit_terms();
      const double u = eccentric_anomaly(kepler_equation_from(terms, x, e), slow.l);
      return OrbitPoint<double>{x, e, slow.l, orbit_state(terms, x, e, u).separation, phi};
    };
    return at_each_node(point, inspiral_.slow()(times), inspiral_(times).phi);
  }

  [[nodiscard]] Span span_from(double t) const override {
    using Slow = EccentricInspiral::Slow;
    if (t >= 0)
      return {ringdown_span / ringdown_.fastest_frequency(), std::numeric_limits<double>::infinity()};
    const auto piece = inspiral_.slow().piece_at(t);
    const auto [rise, rest] = sixth_power_at(piece.value(&Slow::y, t));
    const double omega22 = inspiral_.plunge().omega22 * std::sqrt(std::sqrt(std::abs(rise / rest)));
    const double length = orbit_span(std::abs(piece.value(&Slow::e, t)), piece.value(&Slow::l, t),
                                     piece.slope(&Slow::l, t), omega22);
    // The frequency rises over a segment, without bound near the merger.
    return {1 / (1 / length + 1 / (chirp_span * (singular_clock - t))), 0};
  }

 private:
  /// Of the join. Short, so that it leaves the fitted ringdown as it is.
  static constexpr double fade_time = 2.5;
  /// After so many of those, the join is under 1e-12 of the peak.
  static constexpr double faded = 32;
  /// The jets at the peak come from this long on either side of it.
  static constexpr double jet_reach = 3;
  // Guesses at what a segment covers: radians of the fastest ringdown, and a multiple of the time left.
  static constexpr double ringdown_span = 34;
  static constexpr double chirp_span = 2;

  // A mode is its circular envelope times its modulation, H_lm exp(l Re C/2) exp(-i m phi).

  template <class T>
  static PERIASTRON_INLINE Complex<T> dominant_modulation(const InspiralState<T>& state) {
    return power<2>(state.modulated.gain) * state.modulated.dominant_shape * (state.turn * state.turn);
  }

  /// The entry for (2,2) is left unset.
  template <class T>
  static PERIASTRON_INLINE PerMode<Complex<T>> higher_modulations(const InspiralState<T>& state) {
    const auto turn = powers<highest_l>(state.modulated.gain * state.turn);
    const auto gain = powers<highest_l>(state.modulated.gain);
    PerMode<Complex<T>> factors;
    for_each_higher_mode([&](auto mode) PERIASTRON_INLINE_LAMBDA {
      constexpr std::size_t l = l_of(mode);
      constexpr std::size_t m = m_of(mode);
      factors[mode] = higher_shape<l, m>(state.modulated.orbit) * (gain[l - m] * turn[m]);
    });
    return factors;
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Complex<T> dominant_mode(const InspiralState<T>& state) const {
    return envelopes_.dominant(state.u) * dominant_modulation(state);
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE PerMode<Complex<T>> inspiral_modes(const InspiralState<T>& state) const {
    PerMode<Complex<T>> h = higher_modulations(state);
    h[0] = dominant_mode(state);
    const auto u = powers<highest_l + 1>(state.u);
    for_each_higher_mode([&](auto mode) PERIASTRON_INLINE_LAMBDA {
      if (mode < count_) h[mode] = u[leading_power(mode)] * envelopes_.higher(mode, state.u) * h[mode];
    });
    return h;
  }

  static PerMode<Complex<double>> modulations(const InspiralState<double>& state) {
    PerMode<Complex<double>> factors = higher_modulations(state);
    factors[0] = dominant_modulation(state);
    return factors;
  }

  /// From the peak on, the modulation is constant.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE PerMode<Complex<T>> merger_modes(const T& t) const {
    PerMode<Complex<T>> h = ringdown_(t);
    const bool joining = !all(T(faded * fade_time) < t);
    for (std::size_t mode = 0; mode < count_; ++mode) {
      h[mode] = broadcast<T>(peak_modulation_[mode]) * h[mode];
      if (joining && mode < joins_.size()) h[mode] = h[mode] + Unchecked::at(joins_[mode], t);
    }
    return h;
  }

  [[nodiscard]] ModeNodes only_dominant(const InspiralState<Nodes>& states) const {
    ModeNodes h;
    h[0] = at_nodes([&](const auto& state) PERIASTRON_INLINE_LAMBDA { return this->dominant_mode(state); },
                    states);
    return h;
  }

  [[nodiscard]] ModeNodes after_peak(const Nodes& times) const {
    return at_nodes([&](const auto& t) PERIASTRON_INLINE_LAMBDA { return this->merger_modes(t); }, times);
  }

  /// Called while there are no joins yet. Both sides are analytic through t = 0, so one polynomial gives the
  /// jet of each.
  [[nodiscard]] std::vector<SmoothJoin<double>> smooth_joins() const {
    const auto last = inspiral_.slow().piece_at(0);
    const double begin = std::max(last.begin, -jet_reach);
    const double end = std::min(last.end, jet_reach);
    const ModeNodes before = before_peak(inspiral_(nodes_between(begin, end)));
    const ModeNodes after = after_peak(nodes_between(begin, end));
    const auto weights = jet_weights(begin, end, 0);
    const auto jet = [&](const ComplexNodes& h) {
      const auto part = [&](const Nodes& w) { return std::complex(dot(w, h.re), dot(w, h.im)); };
      return Jet<double>{part(weights[0]), part(weights[1]), part(weights[2])};
    };
    const double orbital_frequency = inspiral_.circular_phase().frequency(0.0) / 2;
    std::vector<SmoothJoin<double>> joins;
    joins.reserve(count_);
    for (std::size_t mode = 0; mode < count_; ++mode)
      joins.emplace_back(jet(before[mode]), jet(after[mode]), fade_time,
                         known_modes[mode].m * orbital_frequency);
    return joins;
  }

  std::size_t count_;
  const EccentricInspiral& inspiral_;
  CircularEnvelopes envelopes_;
  CircularRingdown ringdown_;
  PerMode<Complex<double>> peak_modulation_;
  std::vector<SmoothJoin<double>> joins_;
};

}  // namespace periastron::detail
