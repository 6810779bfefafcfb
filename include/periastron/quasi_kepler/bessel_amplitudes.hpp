// The coefficients A_n of u = l + sum of A_n sin(n l). Boetzel et al., arXiv:1707.02088.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#pragma push_macro("I")  // <complex.h> defines it, and Boost uses the name
#undef I
#include <boost/math/special_functions/bessel.hpp>
#pragma pop_macro("I")

#include <periastron/quasi_kepler/equation.hpp>

namespace periastron::detail {

inline constexpr int bessel_term_limit = 2000;

/// J_order(x)
template <class Real>
Real bessel(int order, Real x) {
  using boost::math::policies::policy, boost::math::policies::promote_double;
  return boost::math::cyl_bessel_j(order, x, policy<promote_double<false>>());
}

/// J_k(argument) for k = first, ..., last, with 0 <= first < last.
template <class Real>
std::vector<Real> bessel_orders(int first, int last, Real argument) {
  const Real smallest = std::sqrt(std::numeric_limits<Real>::min());
  std::vector<Real> j(static_cast<std::size_t>(last - first) + 1);
  for (std::size_t i = j.size(); i-- > 0;) {
    const int k = first + static_cast<int>(i);
    // The downward recurrence is stable, and far quicker, once it has two values that did not underflow.
    const bool recur = i + 2 < j.size() && std::abs(j[i + 2]) > smallest;
    j[i] = recur ? 2 * Real(k + 1) / argument * j[i + 1] - j[i + 2] : bessel(k, argument);
  }
  return j;
}

/// A_n = (2/n) J_n(n e) + sum over j of alpha_j [J_(n+j)(n e) - J_(n-j)(n e)]
template <class Real>
Real bessel_amplitude(Real e, const std::vector<Real>& alpha, int n) {
  const int reach = static_cast<int>(alpha.size());
  const int first = std::max(0, n - reach);
  const auto orders = bessel_orders(first, n + reach, Real(n) * e);
  const auto order = [&](int k) {
    return (k < 0 && k % 2 != 0 ? -1 : 1) * orders[static_cast<std::size_t>(std::abs(k) - first)];
  };
  Real amplitude = 2 * order(n) / Real(n);
  for (int j = 1; j <= reach; ++j)
    amplitude += alpha[static_cast<std::size_t>(j - 1)] * (order(n + j) - order(n - j));
  return amplitude;
}

/// The sum of amplitude(n) sin(n l) for n = 1, ..., count, by Clenshaw's recurrence.
template <class T, class Amplitude>
PERIASTRON_INLINE T sine_sum(const SinCos<T>& l, std::size_t count, const Amplitude& amplitude) {
  T next(0);
  T after(0);
  for (std::size_t n = count; n > 0; --n) {
    const T current = amplitude(n) + 2 * l.cos * next - after;
    after = next;
    next = current;
  }
  return next * l.sin;
}

/// `count` of the A_n, from as many of the alpha_j.
template <class Real>
std::vector<Real> fixed_amplitudes(const KeplerEquation<Real>& equation, int count) {
  std::vector<Real> alpha;
  for (int j = 1; j <= count; ++j) alpha.push_back(sine_coefficient(equation, j));
  std::vector<Real> amplitudes;
  for (int n = 1; n <= count; ++n) amplitudes.push_back(bessel_amplitude(equation.e, alpha, n));
  return amplitudes;
}

/// As many as leave less than `tolerance`.
template <class Real>
std::vector<Real> converged_amplitudes(const KeplerEquation<Real>& equation, Real tolerance) {
  // Both sums end up geometric, with ratios that are at most these.
  const auto s = shape_of(equation.e);
  const Real alpha_ratio = s.e / (1 + s.w);
  const auto collect = [&](Real ratio, const auto& term) {
    std::vector<Real> terms;
    // Three small terms in a row, since one may be passing through zero.
    for (int n = 1, small = 0; small < 3; ++n) {
      if (n > bessel_term_limit) {
        throw_out_of_domain("eccentricity", static_cast<double>(s.e),
                            "the Bessel series needs over 2000 terms; use the root solver");
      }
      terms.push_back(term(n));
      small = std::abs(terms.back()) < tolerance * (1 - ratio) ? small + 1 : 0;
    }
    return terms;
  };
  const auto alpha = collect(alpha_ratio, [&](int j) { return sine_coefficient(equation, j); });
  return collect(alpha_ratio * std::exp(s.w), [&](int n) { return bessel_amplitude(s.e, alpha, n); });
}

}  // namespace periastron::detail
