// One of the runs of arXiv:2203.08998, from the PaperHybrid that generate runs. As in the paper, it starts at
// apastron with t = 0 and phi = 0, in units G = c = M = 1, and its strain has the opposite sign to LAL's.
#pragma once

#include <complex>

#include <boost/math/constants/constants.hpp>
#include <periastron/paper_hybrid.hpp>
#include <periastron/pn_coefficients.hpp>

namespace paper {

using namespace periastron;

/// The authors' value, which their times in seconds need.
inline constexpr double notebook_solar_mass_s = 4.9267398e-6;

class Run {
 public:
  Run(double q, double x, double e, CoefficientSet set, MergerSeed seed = MergerSeed::instantaneous)
      : binary_(q, 1),
        kepler_{set == CoefficientSet::notebook ? KeplerSolver::bessel_series : KeplerSolver::root, set},
        hybrid_(binary_, {x, e, boost::math::double_constants::pi}, x, {set, kepler_.solver, seed}),
        start_(hybrid_.inspiral().first().t),
        orbit_(binary_, hybrid_.inspiral(), -last_moment, kepler_),
        early_(hybrid_.early_strain(start_)) {}

  /// When x diverges.
  [[nodiscard]] double stiff_time() const { return -start_; }
  [[nodiscard]] double join_time() const { return hybrid_.join_time() - start_; }
  [[nodiscard]] double peak_time() const { return hybrid_.peak_time() - start_; }
  [[nodiscard]] const PaperHybrid& hybrid() const { return hybrid_; }

  [[nodiscard]] SecularState<> state(double t) const {
    SecularState<> state = hybrid_.inspiral().at_time(start_ + t);
    state.t = t;
    return state;
  }

  /// These go on past the join, as in the paper's figures.
  [[nodiscard]] OrbitState<> orbit(double t) const { return orbit_(start_ + t); }
  [[nodiscard]] double phi_dot(double t) const { return orbit(t).angular_velocity; }
  [[nodiscard]] double phi_ddot(double t) const { return orbit_.angular_acceleration(start_ + t); }
  /// Its time is the hybrid's: less by stiff_time().
  [[nodiscard]] QuasiKeplerStrain inspiral_strain() const { return {orbit_, start_, start_}; }

  /// The hybrid's strain. The library turns it to be real at the start, which is undone here.
  [[nodiscard]] std::complex<double> h22(double t) const {
    return -hybrid_.strain(early_)(start_ + t) * early_.envelope(start_) / early_(start_);
  }

 private:
  /// The orbit is followed to this long before x diverges.
  static constexpr double last_moment = 0.1;

  Binary<> binary_;
  KeplerMethod kepler_;
  PaperHybrid hybrid_;
  double start_;
  QuasiKeplerOrbit orbit_;
  QuasiKeplerStrain early_;
};

}  // namespace paper
