// Carries the spins and the orbit's frame across the clock's panels.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/inspiral_ode/panels.hpp>
#include <periastron/models/calibrated/precessing/merger_turn.hpp>
#include <periastron/models/calibrated/precessing/spin_equations.hpp>
#include <periastron/models/precessing_radiation.hpp>

namespace periastron::detail {

class SpinIntegrator {
 public:
  SpinIntegrator(const Binary<double>& backbone, const Plunge& plunge, const PrecessionConstants& fit)
      : equations_(backbone, plunge, fit.clock), last_time_(MergerTurn::centre_of(fit.merger_turn)) {}

  /// The spins are needed up to this long after the peak.
  [[nodiscard]] double last_time() const { return last_time_; }

  /// Narrows a panel that begins at lambda, so that no spin turns much over `panel_turn` in it.
  static double narrowed(double width, double lambda, double omega22, double e) {
    constexpr double panel_turn = 5.5;
    constexpr double fastest_rate = 1.5;  // over x^2.5: that of a light body's spin
    const double w2 = 1 - e * e;
    const double rate = fastest_rate * x_of(omega22) * omega22 / 2 / w2;
    const double dt_dlambda = clock_scale * std::cosh(lambda) * power<7>(std::sqrt(w2)) / (1 + 3 * e * e);
    return width / std::sqrt(std::sqrt(1 + power<4>(width * rate * dt_dlambda / panel_turn)));
  }

  /// Moves the spins across a panel, and corrects the clock's slopes for them. Each is solved for in axes
  /// that circle z about as it does, which leaves the iteration only the weak coupling to find.
  void cross(SpinPair<double>& spins, const Crossing& crossing, const Background<Nodes>& background,
             ClockSlopes<Nodes>& clock) {
    const Fixed<Nodes> fixed =
        at_nodes<Kernel::broad>([&](const auto& b, const auto& aligned)
                                    PERIASTRON_INLINE_LAMBDA { return this->fixed_by(b, aligned, spins); },
                                background, clock);
    const auto angles = integrate(fixed.circling, crossing, std::array<double, 2>{});
    const std::array<ComplexNodes, 2> axes{phasor_at_nodes(angles.values[0]),
                                           phasor_at_nodes(angles.values[1])};
    const auto spin_slopes = [&](const SpinPair<Nodes>& circling) -> const SpinPair<Nodes>& {
      set_at_nodes<Kernel::broad>(
          slopes_, [&](const auto&... at) PERIASTRON_INLINE_LAMBDA { return this->circling_slopes(at...); },
          fixed, axes, circling);
      return slopes_.turning.spins;
    };
    const auto solution = collocate(spin_slopes, crossing, spins, {}, tolerance(spins));
    spins = from_circling(solution.at_end, {phasor(angles.at_end[0]), phasor(angles.at_end[1])});
    spins_ = at_nodes_without_dispatch([](const auto&... at)
                                           PERIASTRON_INLINE_LAMBDA { return from_circling(at...); },
                                       solution.values, axes);
    clock = at_nodes_without_dispatch([&](const auto&... at)
                                          PERIASTRON_INLINE_LAMBDA { return equations_.corrected(at...); },
                                      background, clock, fixed.background.v, spins_, slopes_.slowing);
  }

  /// Moves the frame across the panel that the spins have just crossed, and keeps both.
  void keep(Spinor<double>& frame, const Crossing& crossing, const Solution<double>& time) {
    const auto frame_slopes = [&](const Spinor<Nodes>& frames) {
      return at_nodes<Kernel::broad>([](const auto& u, const auto& w)
                                         PERIASTRON_INLINE_LAMBDA { return rate_of_change(u, w); },
                                     frames, slopes_.turning.frame);
    };
    const auto solution = collocate(frame_slopes, crossing, frame, {}, relative_tolerance);
    frame = solution.at_end;
    panels_.add({{solution.values, spins_}, time}, crossing.forwards());
  }

  /// All that was kept, on the clock's own time.
  [[nodiscard]] Track<Attitude<double>> track() const { return panels_.in_time().track; }

 private:
  /// The last iteration gains over a digit more.
  static constexpr double relative_tolerance = 5e-8;

  /// Small in-plane spins are followed as closely as large ones, down to the rounding of the z parts.
  static double tolerance(const SpinPair<double>& spins) {
    constexpr double rounding = 1e-15;
    const double across =
        std::sqrt(squared_size(in_plane(spins.first)) + squared_size(in_plane(spins.second)));
    return std::max(rounding, relative_tolerance * across);
  }

  /// What stays as it is while a panel's spins are found.
  template <class T>
  struct Fixed {
    SpinBackground<T> background;
    std::array<T, 2> circling;
  };

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Fixed<T> fixed_by(const Background<T>& b, const ClockSlopes<T>& aligned,
                                                    const SpinPair<double>& spins) const {
    const SpinBackground<T> background = equations_.background(b, aligned);
    return {background, equations_.circling(background, spins)};
  }

  /// `axes` are the phasors of the angles through which each spin's axes have turned.
  template <class T>
  static PERIASTRON_INLINE SpinPair<T> from_circling(const SpinPair<T>& spins,
                                                     const std::array<Complex<T>, 2>& axes) {
    return {turned_about_z(spins.first, conjugate(axes[0])),
            turned_about_z(spins.second, conjugate(axes[1]))};
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE SpinSlopes<T> circling_slopes(const Fixed<T>& fixed,
                                                                const std::array<Complex<T>, 2>& axes,
                                                                const SpinPair<T>& spins) const {
    const auto [turning, slowing] = equations_.slopes(fixed.background, from_circling(spins, axes));
    return {{{relative_slope(turning.spins.first, axes[0], fixed.circling[0], spins.first),
              relative_slope(turning.spins.second, axes[1], fixed.circling[1], spins.second)},
             turning.frame},
            slowing};
  }

  template <class T>
  static PERIASTRON_INLINE Vector3<T> relative_slope(const Vector3<T>& slope, const Complex<T>& axes,
                                                     const T& rate, const Vector3<T>& spin) {
    const Vector3<T> turned = turned_about_z(slope, axes);
    return {turned.x + rate * spin.y, turned.y - rate * spin.x, turned.z};
  }

  SpinEquations equations_;
  double last_time_;
  SpinPair<Nodes> spins_{};  ///< Over the last panel.
  SpinSlopes<Nodes> slopes_{};
  Panels<Attitude<double>> panels_;
};

}  // namespace periastron::detail
