// Times to merger at leading order. Peters, Phys. Rev. 136, B1224 (1964).
#pragma once

#include <cmath>

#pragma push_macro("I")  // <complex.h> defines it, and Boost uses the name
#undef I
#include <boost/math/quadrature/tanh_sinh.hpp>
#pragma pop_macro("I")

#include <periastron/binary.hpp>
#include <periastron/numerics/polynomial.hpp>

namespace periastron {

/// The small-e form that arXiv:2203.08998 quotes. It is 23% short at e = 0.5.
template <class Real>
Real peters_time_small_e(const Binary<Real>& binary, Real x, Real e) {
  detail::require_orbit(x, e);
  const Real c0 = (1 - e * e) * std::pow(1 + 121 * e * e / 304, Real(-870) / 2299) / x;
  return 5 * detail::power<4>(c0) / (256 * binary.eta());
}

/// Peters' exact time.
template <class Real>
Real peters_time(const Binary<Real>& binary, Real x, Real e) {
  const Real small_e = peters_time_small_e(binary, x, e);
  const auto integrand = [e](Real fraction) {
    const Real e2 = detail::power<2>(e * fraction);
    return std::pow(fraction, Real(29) / 19) * std::pow(1 + 121 * e2 / 304, Real(1181) / 2299) /
           std::pow(1 - e2, Real(1.5));
  };
  return small_e * 48 / 19 *
         boost::math::quadrature::tanh_sinh<Real>().integrate(integrand, Real(0), Real(1));
}

}  // namespace periastron
