// Inverts Kepler's equation as a Fourier-Bessel series. Boetzel et al., arXiv:1707.02088.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include <periastron/quasi_kepler/bessel_amplitudes.hpp>

namespace periastron {

/// u = l + sum over n of A_n sin(n l). The series is linear in the post-Newtonian terms, so it differs
/// from the equation's root at order x^4 however many terms it has.
template <class Real = double>
class BesselSeries {
 public:
  /// Keeps `count` of the A_n, and as many of the alpha_j. arXiv:2203.08998 keeps ten.
  static BesselSeries with_terms(const KeplerEquation<Real>& equation, int count) {
    detail::require(count >= 1 && count <= detail::bessel_term_limit, "count", count,
                    "must lie in [1, 2000]");
    return BesselSeries(detail::fixed_amplitudes(equation, count));
  }

  /// Keeps terms until the rest is below `tolerance`. Throws OutOfDomain if that takes over 2000.
  static BesselSeries to_tolerance(const KeplerEquation<Real>& equation, Real tolerance) {
    detail::require_positive("tolerance", tolerance);
    return BesselSeries(detail::converged_amplitudes(equation, tolerance));
  }

  /// A_1, A_2, ...
  [[nodiscard]] const std::vector<Real>& amplitudes() const { return amplitudes_; }

  /// The eccentric anomaly u at mean anomaly l.
  Real operator()(Real l) const {
    detail::require_finite("l", l);
    return l + detail::sine_sum(detail::sin_cos(l), amplitudes_.size(),
                                [&](std::size_t n) { return amplitudes_[n - 1]; });
  }

 private:
  explicit BesselSeries(std::vector<Real> amplitudes) : amplitudes_(std::move(amplitudes)) {}

  std::vector<Real> amplitudes_;
};

}  // namespace periastron
