// The calibrated model's signal with in-plane spins: the backbone's modes, made asymmetric, in a frame that
// turns.
#pragma once

#include <array>
#include <cstddef>

#include <periastron/models/calibrated/precessing/asymmetry.hpp>
#include <periastron/models/calibrated/precessing/merger_turn.hpp>
#include <periastron/models/calibrated/radiation.hpp>

namespace periastron::detail {

/// The first `count` modes.
class CalibratedPrecessingRadiation final : public PrecessingRadiation {
 public:
  CalibratedPrecessingRadiation(const Binary<double>& backbone, const EccentricInspiral& inspiral,
                                const ModeConstants& aligned_fit, const PrecessionConstants& fit,
                                std::size_t count)
      : inspiral_(inspiral),                               // precession, with the first three parts
        aligned_(backbone, inspiral, aligned_fit, count),  // bob_merger, hybrid_stitcher
        asymmetry_({backbone.m1(), backbone.m2()}, inspiral.circular_phase().v0(), fit.asymmetry),
        merger_({backbone.m1(), backbone.m2()}, fit.merger_turn),
        last_phase_(MergerTurn::orbit_time(0.0).before, 1) {
    last_phase_.append(0, phase_at(nodes_between(last_phase_.begin(), 0)));
    const auto ringdowns = quasinormal_modes_of(remnant(backbone));
    ringing33_ = ringdowns[index_of({3, 3})].frequency - ringdowns[0].frequency;
  }

  [[nodiscard]] Span span_from(double t) const override { return aligned_.span_from(t); }

  [[nodiscard]] TiltedModes<Nodes> modes(const Nodes& times) const override {
    return times.back() < merger_.begin() ? before_merger(times) : through_merger(times);
  }

 private:
  template <class T>
  struct MergerTimes {
    Switched<T> precession, orbit;
  };

  template <class T>
  struct Phase {
    T u, phi;
  };

  template <class T>
  struct MergerState {
    Spinor<T> frame;
    FrozenOrbit<T> orbit;
    Complex<T> half_turn_back;
  };

  [[nodiscard]] Phase<Nodes> phase_at(const Nodes& times) const {
    const InspiralState<Nodes> state = inspiral_(times);
    return {state.u, state.phi};
  }

  [[nodiscard]] Tilt<Nodes> tilt(const Spinor<Nodes>& frame, const SpinPair<Nodes>& spins,
                                 const FrozenOrbit<Nodes>& orbit, const ComplexNodes& h22) const {
    return at_nodes<Kernel::broad>([&](const auto&... at)
                                       PERIASTRON_INLINE_LAMBDA { return asymmetry_(at...); },
                                   frame, spins, orbit, h22);
  }

  [[nodiscard]] TiltedModes<Nodes> before_merger(const Nodes& times) const {
    const InspiralState<Nodes> state = inspiral_(times);
    const Attitude<Nodes> attitude = inspiral_.attitude()(times);
    TiltedModes<Nodes> h{aligned_.before_peak(state),
                         tilt(attitude.frame, attitude.spins, {state.u, state.turn, {}}, h.symmetric[0])};
    return h;
  }

  [[nodiscard]] TiltedModes<Nodes> through_merger(const Nodes& times) const {
    const MergerTimes<Nodes> frozen =
        at_nodes([&](const auto& t) PERIASTRON_INLINE_LAMBDA { return this->merger_times(t); }, times);
    const Phase<Nodes> orbit =
        times[0] < 0 ? phase_at(frozen.orbit.before) : last_phase_(frozen.orbit.before);
    const Attitude<Nodes> attitude = inspiral_.attitude()(frozen.precession.before);
    const MergerState<Nodes> state =
        at_nodes([&](const auto&... at) PERIASTRON_INLINE_LAMBDA { return this->merger_state(at...); },
                 frozen, attitude, orbit.u, orbit.phi);
    TiltedModes<Nodes> h{aligned_.modes(times),
                         tilt(state.frame, attitude.spins, state.orbit, h.symmetric[0])};
    set_at_nodes(
        h.tilt, [&](const auto&... at) PERIASTRON_INLINE_LAMBDA { return this->ringing(at...); }, h.tilt,
        state.half_turn_back, frozen.orbit.after);
    return h;
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE MergerTimes<T> merger_times(const T& t) const {
    return {merger_.precession_time(t), MergerTurn::orbit_time(t)};
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE MergerState<T> merger_state(const MergerTimes<T>& times,
                                                              const Attitude<T>& attitude, const T& u,
                                                              const T& phi) const {
    const auto [rigid, half_turn_back] = merger_.rotation(attitude.spins, times.precession.after);
    return {attitude.frame * rigid,
            {u, phasor(T(phi + merger_.last_turn(times.orbit))), times.orbit.share},
            half_turn_back};
  }

  /// The odd part of (3,3) is made from h22, and goes over to its own frequency as the orbit freezes.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Tilt<T> ringing(const Tilt<T>& tilt, const Complex<T>& half_turn_back,
                                                  const T& since) const {
    return {after_turn_about_z(tilt.frame, half_turn_back),
            {tilt.odd[0], tilt.odd[1] * phasor(T(ringing33_ * since))}};
  }

  const EccentricInspiral& inspiral_;
  CalibratedRadiation aligned_;
  Asymmetry asymmetry_;
  MergerTurn merger_;
  Track<Phase<double>> last_phase_;  ///< The whole ringdown reads only these last few M of the inspiral.
  double ringing33_{};               ///< The frequency of (3,3), less that of (2,2).
};

}  // namespace periastron::detail
