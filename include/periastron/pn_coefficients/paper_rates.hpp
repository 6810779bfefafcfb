// The rates of arXiv:2203.08998: no spin, 3PN in the eccentricity, circular terms to 6PN.
#pragma once

#include <cmath>

#include <periastron/pn_coefficients/generated/paper_rate_terms.hpp>
#include <periastron/pn_coefficients/rates.hpp>

namespace periastron {

/// Which version of the paper's formulas to use.
enum class CoefficientSet {
  corrected,  ///< With the errata of docs/paper-model.md applied.
  notebook,   ///< As the authors computed; reproduces the paper's tables.
};

namespace detail {

template <class Real>
const Binary<Real>& require_no_spin(const Binary<Real>& binary) {
  for (const Real chi : {binary.chi1(), binary.chi2()}) {
    if (chi != 0)
      throw_out_of_domain("spin", static_cast<double>(chi),
                          "the paper's formulas have no spins; set both to 0");
  }
  return binary;
}

}  // namespace detail

/// The rates of arXiv:2203.08998: 3PN in the eccentricity, with circular terms to 6PN.
template <class Real = double>
class PaperRates {
 public:
  /// Throws OutOfDomain if the binary has spin.
  PaperRates(const Binary<Real>& binary, CoefficientSet set)
      : terms_(detail::require_no_spin(binary).eta(), set == CoefficientSet::notebook ? 1 : 0),
        mean_motion_(detail::terms_of<detail::MeanMotionTerms>(binary)) {}

  /// For 0 < x <= 1 and 0 <= e < 1.
  Rates<Real> operator()(Real x, Real e) const {
    using detail::horner;
    detail::require_orbit(x, e);
    const Real v = std::sqrt(x);
    const auto s = detail::shape_of(e);
    const auto& t = terms_;
    const typename detail::PaperRateTerms<Real>::template Variables<Real> p{
        std::log(x * (1 + s.w) * s.inv_w * s.inv_w / 2), std::log(x), 1 / (1 + s.w), s.inv_w, s.e2};
    const Real circular =
        horner(v, t.xdot_7(p), t.xdot_8(p), t.xdot_9(p), t.xdot_10(p), t.xdot_11(p), t.xdot_12(p));
    const Real x_series =
        horner(v, t.xdot_2(p), t.xdot_3(p), t.xdot_4(p), t.xdot_5(p), t.xdot_6(p), circular);
    const Real e_series = horner(v, t.edot_2(p), t.edot_3(p), t.edot_4(p), t.edot_5(p), t.edot_6(p));
    return {detail::power<5>(x) * (t.xdot_0(p) + x * x_series),
            detail::power<4>(x) * (t.edot_0(p) + x * e_series),
            x * v * detail::mean_motion_factor(mean_motion_, v, s)};
  }

 private:
  detail::PaperRateTerms<Real> terms_;
  detail::MeanMotionTerms<Real> mean_motion_;
};

}  // namespace periastron
