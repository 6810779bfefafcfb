// The model of arXiv:2203.08998, composed of the five parts. docs/paper-model.md states it.
#pragma once

#include <cmath>
#include <functional>

#include <periastron/bob_merger/paper_remnant.hpp>
#include <periastron/hybrid_stitcher/continuous_stitch.hpp>
#include <periastron/inspiral_ode.hpp>
#include <periastron/models/domain.hpp>
#include <periastron/quasi_kepler.hpp>

namespace periastron {

/// The orbital frequency, and its rate, from which the merger starts.
enum class MergerSeed {
  orbit_averaged,  ///< As Model::paper.
  instantaneous,   ///< As the authors; the peak's amplitude then swings with the anomaly.
};

/// The defaults are those of Model::paper.
struct PaperOptions {
  CoefficientSet set = CoefficientSet::corrected;  ///< Of the rates, Kepler's equation and the remnant.
  KeplerSolver solver = KeplerSolver::root;        ///< Of Kepler's equation.
  MergerSeed seed = MergerSeed::orbit_averaged;    ///< Of the merger.
};

/// A post-Newtonian inspiral joined to a Backwards-one-Body merger. Its time is 0 where x diverges.
class PaperHybrid {
 public:
  /// The orbit that passes through `reference`, from x_first on. Throws OutOfDomain if it is too eccentric.
  PaperHybrid(const Binary<>& binary, const SecularState<>& reference, double x_first,
              const PaperOptions& options)
      : join_time_(-lead_times_eta / binary.eta()),
        rates_(binary, options.set),                                           // pn_coefficients
        inspiral_(evolve(reference, x_first, options)),                        // inspiral_ode
        orbit_(binary, inspiral_, join_time_, {options.solver, options.set}),  // quasi_kepler
        remnant_(paper_remnant(binary, options.set)),                          // bob_merger
        ringdown_(paper_quasinormal_mode(remnant_, options.set)),
        merger_(seeded_merger(binary, options.seed)) {}

  /// The inspiral's strain from the time `begin` to the join. Its cost grows with the number of orbits.
  [[nodiscard]] QuasiKeplerStrain early_strain(double begin) const {
    return {orbit_, inspiral_.reference().t, begin};
  }

  /// The whole signal. It refers to `early`, which is an early_strain.
  [[nodiscard]] ContinuousStitch<> strain(const QuasiKeplerStrain& early) const {
    return {std::cref(early), join_time_, merger_};  // hybrid_stitcher
  }
  void strain(const QuasiKeplerStrain&& early) const = delete;  ///< A temporary would not outlive the result.

  /// It goes on past the join, until x diverges.
  [[nodiscard]] const Inspiral<>& inspiral() const { return inspiral_; }
  /// Up to the join.
  [[nodiscard]] const QuasiKeplerOrbit& orbit() const { return orbit_; }
  /// The black hole that is left.
  [[nodiscard]] const Remnant<>& remnant() const { return remnant_; }
  /// Its (2,2) mode.
  [[nodiscard]] const QuasinormalMode<>& ringdown() const { return ringdown_; }
  /// Its own clock reads seed_time() at the join.
  [[nodiscard]] const Psi4Bob<>& merger() const { return merger_; }
  /// The paper's t_LR.
  [[nodiscard]] double join_time() const { return join_time_; }
  /// When the amplitude is largest.
  [[nodiscard]] double peak_time() const { return join_time_ + (merger_.peak_time() - merger_.seed_time()); }

 private:
  /// The join comes this long before x diverges: Peters' time from a separation of 4, times eta.
  static constexpr double lead_times_eta = 5;
  /// From here on only 1e-5 M is left, so it stands for the divergence.
  static constexpr double last_x = 1;
  /// Of Odeint's steps. It holds a phase of 1e4 radians to 1e-6.
  static constexpr double tolerance = 1e-10;

  [[nodiscard]] Inspiral<> evolve(const SecularState<>& reference, double x_first,
                                  const PaperOptions& options) const {
    Inspiral<> inspiral(rates_, reference, x_first, last_x, tolerance);
    inspiral.count_time_from_last();
    detail::domain::require_joinable(inspiral.first().t - join_time_);
    detail::domain::require_circularised(inspiral.at_time(join_time_).e,
                                         detail::domain::paper_join_eccentricity);
    if (options.set == CoefficientSet::corrected && options.solver == KeplerSolver::bessel_series)
      detail::domain::require_summable(inspiral.first().e);
    return inspiral;
  }

  [[nodiscard]] Psi4Bob<> seeded_merger(const Binary<>& binary, MergerSeed seed) const {
    const SecularState<> join = inspiral_.at_time(join_time_);
    const double average = std::pow(join.x, 1.5);
    const double average_rate = 1.5 * average / join.x * rates_(join.x, join.e).x_dot;
    if (seed == MergerSeed::orbit_averaged) return {ringdown_, average, average_rate};
    const double rate = orbit_.angular_acceleration(join_time_);
    detail::domain::require_speeding_up(binary, rate / average_rate);
    return {ringdown_, orbit_(join_time_).angular_velocity, rate};
  }

  double join_time_;
  PaperRates<> rates_;
  Inspiral<> inspiral_;
  QuasiKeplerOrbit orbit_;
  Remnant<> remnant_;
  QuasinormalMode<> ringdown_;
  Psi4Bob<> merger_;
};

}  // namespace periastron
