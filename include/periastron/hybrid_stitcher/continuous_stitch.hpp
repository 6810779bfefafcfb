// Joins an inspiral to a Backwards-one-Body merger, with amplitude and phase continuous.
#pragma once

#include <algorithm>
#include <complex>
#include <functional>
#include <utility>

#include <periastron/bob_merger/psi4_bob.hpp>

namespace periastron {

/// One (2,2) signal on the inspiral's clock: the inspiral up to the join, and after it the merger,
/// scaled and turned to meet it.
template <class Real = double>
class ContinuousStitch {
 public:
  /// The (2,2) mode as a function of time.
  using Strain = std::function<std::complex<Real>(Real t)>;

  /// `merger` was seeded from the inspiral at `join_time`.
  ContinuousStitch(Strain inspiral, Real join_time, const Psi4Bob<Real>& merger)
      : inspiral_(std::move(inspiral)), join_time_(join_time), merger_(merger) {
    detail::require_finite("join_time", join_time);
    if (!inspiral_) detail::throw_invalid(detail::format("inspiral = empty: pass a function of time"));
    scale_ = inspiral_(join_time) / merger.amplitude(merger.seed_time());
    detail::require_finite("the inspiral's amplitude at join_time", std::abs(scale_));
  }

  /// The last time that belongs to the inspiral.
  [[nodiscard]] Real join_time() const { return join_time_; }
  /// When the merger's amplitude is largest.
  [[nodiscard]] Real peak_time() const { return join_time_ + (merger_.peak_time() - merger_.seed_time()); }

  /// The (2,2) mode at time t.
  std::complex<Real> operator()(Real t) const {
    detail::require_finite("t", t);
    if (t <= join_time_) return inspiral_(t);
    const Real clock = merger_.seed_time() + (t - join_time_);
    return scale_ * std::polar(merger_.amplitude(clock), -2 * merger_.phase(clock));
  }

 private:
  Strain inspiral_;
  Real join_time_;
  Psi4Bob<Real> merger_;
  std::complex<Real> scale_;
};

}  // namespace periastron
