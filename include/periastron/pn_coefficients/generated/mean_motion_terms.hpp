// Written by codegen/generate.py from codegen/series/mean_motion_terms.txt. Edit that file.
#pragma once

#include <array>

#include <periastron/numerics/polynomial.hpp>

namespace periastron::detail {

/// Mean motion through 3PN, in modified harmonic gauge: dl/dt = v^3 (1 + sum_k ldot_k v^k).
/// e2 = e^2, w = sqrt(1 - e^2).
template <class Real>
class MeanMotionTerms {
 public:
  MeanMotionTerms(Real eta, Real delta, Real sp, Real sm)
      : ldot_3_{horner(delta, sp * Real(3.5L), sm * Real(0.5L))},
        ldot_4_{horner(eta, horner(power<2>(sp), Real(-4.5L), Real(-1.5L)), Real(7)),
                horner(eta, Real(-12.75L), Real(6.5L))},
        ldot_5_{horner(eta, horner(delta, sp * Real(5), sm * Real(5)),
                       horner(delta, sp * Real(-8), sm * Real(-0.5L))),
                horner(eta, horner(delta, sp * Real(26.25L), sm * Real(3.75L)),
                       horner(delta, sp * Real(-12.25L), sm * Real(-1.75L)))},
        ldot_6_{
            horner(eta, Real(-15), Real(6)), horner(eta, Real(-30), Real(12)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(1.5L), Real(0.125L)), Real(-1.375L)),
                          sp * sm * Real(-7.25L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(76.3137080833127778089L), Real(2.5L)),
                          Real(2.5L)),
                   Real(-7)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(-66.75L), Real(0.1875L)),
                                 Real(-23.0625L)),
                          sp * sm * Real(-2.625L)),
                   horner(power<2>(sp), Real(130.015927020828194452L), Real(7.25L)), Real(-40)),
            horner(eta, Real(-19.5L), Real(13.75L), Real(-8.125L))} {}

  template <class T>
  struct Variables {
    T inv_w, e2;
  };

  /// Without spin: Hinder et al., arXiv:0806.1037. With spin: Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T ldot_2(const Variables<T>& p) const {
    return power<2>(p.inv_w) * Real(-3);
  }

  /// Without spin: Hinder et al., arXiv:0806.1037. With spin: Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T ldot_3(const Variables<T>& p) const {
    return power<3>(p.inv_w) * ldot_3_[0];
  }

  /// Without spin: Hinder et al., arXiv:0806.1037. With spin: Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T ldot_4(const Variables<T>& p) const {
    return power<4>(p.inv_w) * horner(p.e2, ldot_4_[0], ldot_4_[1]);
  }

  /// Without spin: Hinder et al., arXiv:0806.1037. With spin: Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T ldot_5(const Variables<T>& p) const {
    return power<5>(p.inv_w) * horner(p.e2, ldot_5_[0], ldot_5_[1]);
  }

  /// Without spin: Hinder et al., arXiv:0806.1037. With spin: Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T ldot_6(const Variables<T>& p) const {
    return power<5>(p.inv_w) * horner(p.inv_w, horner(p.e2, ldot_6_[0], ldot_6_[1]),
                                      horner(p.e2, ldot_6_[2], ldot_6_[3], ldot_6_[4]));
  }

 private:
  std::array<Real, 1> ldot_3_;
  std::array<Real, 2> ldot_4_;
  std::array<Real, 2> ldot_5_;
  std::array<Real, 5> ldot_6_;
};

}  // namespace periastron::detail
