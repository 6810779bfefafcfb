// How each mode's complex amplitude changes around an eccentric orbit, over its circular value.
// Leading order, and 1PN for (2,2). Mishra, Arun & Iyer, arXiv:1501.07096.
#pragma once

#include <cstddef>

#include <periastron/numerics/complex.hpp>
#include <periastron/numerics/polynomial.hpp>

namespace periastron::detail {

/// The orbit over the circular one of the same x: 1/r, r dphi/dt, and dr/dt over the circular speed.
template <class T>
struct RelativeOrbit {
  T inv_r, vt, vr;
};

/// `speed2` is the circular speed squared, and `binding` the circular 1/r over that.
template <class T>
PERIASTRON_INLINE Complex<T> dominant_shape(double eta, const RelativeOrbit<T>& o, const T& speed2,
                                            const T& binding) {
  const T vt2 = o.vt * o.vt;
  const T vr2 = o.vr * o.vr;
  const T ir = binding * o.inv_r;
  const T kinetic = (27 - 81 * eta) * (vt2 + vr2);
  const T per_circular = 1 / (1 + binding);
  const Complex<T> newtonian{per_circular * (vt2 - vr2 + ir), per_circular * 2 * o.vr * o.vt};
  const Complex<T> first_order{
      kinetic * (vt2 - vr2) + ir * ((11 + 156 * eta) * vt2 - (45 + 96 * eta) * vr2 + (21 * eta - 210) * ir),
      o.vr * o.vt * (2 * kinetic + (50 + 270 * eta) * ir)};
  const T circular_first_order = horner(binding, 27 - 81 * eta, 11 + 156 * eta, 21 * eta - 210);
  // Expanded in the 1PN term, since the circular amplitude with that term can come near zero.
  return newtonian + (speed2 * per_circular * (1.0 / 42)) * (first_order - circular_first_order * newtonian);
}

/// The other modes.
template <std::size_t L, std::size_t M, class T>
PERIASTRON_INLINE Complex<T> higher_shape(const RelativeOrbit<T>& o) {
  const auto& [ir, vt, vr] = o;
  [[maybe_unused]] const T vt2 = vt * vt;
  [[maybe_unused]] const T vr2 = vr * vr;
  [[maybe_unused]] const T ir_vr = ir * vr;
  const T ir_vt = ir * vt;
  // Powers of vt + i vr.
  [[maybe_unused]] const Complex<T> z2{vt2 - vr2, 2 * vt * vr};
  [[maybe_unused]] const Complex<T> z3 = z2 * Complex<T>{vt, vr};
  if constexpr (L == 2 && M == 1) {
    return {ir_vt, 0};
  } else if constexpr (L == 3 && M == 3) {
    return T(2.0 / 9) * z3 + Complex<T>{7.0 / 9 * ir_vt, 4.0 / 9 * ir_vr};
  } else if constexpr (L == 3 && M == 2) {
    return {ir_vt * vt, 0.25 * ir_vt * vr};
  } else if constexpr (L == 4 && M == 4) {
    return T(6.0 / 64) * (z2 * z2) +
           Complex<T>{ir * (51.0 / 64 * vt2 - 18.0 / 64 * vr2 + 7.0 / 64 * ir), 54.0 / 64 * ir_vt * vr};
  } else if constexpr (L == 4 && M == 3) {
    return {ir_vt * (23.0 / 27 * vt2 - 2.0 / 27 * vr2 + 4.0 / 27 * ir), 10.0 / 27 * ir_vr * vt2};
  } else {
    static_assert(L == 5 && M == 5, "a new mode needs its shape here");
    return T(24.0 / 625) * (z3 * z2) +
           Complex<T>{ir_vt * (429.0 / 625 * vt2 - 396.0 / 625 * vr2 + 172.0 / 625 * ir),
                      ir_vr * (624.0 / 625 * vt2 - 96.0 / 625 * vr2 + 82.0 / 625 * ir)};
  }
}

}  // namespace periastron::detail
