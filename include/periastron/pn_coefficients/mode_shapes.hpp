// How each mode's complex amplitude changes around an eccentric orbit, over its circular value.
// Leading order, and 1PN for (2,2). Mishra, Arun & Iyer, arXiv:1501.07096.
#pragma once

#include <array>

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

/// (2,1), (3,3), (3,2), (4,4), (4,3) and (5,5).
template <class T>
PERIASTRON_INLINE std::array<Complex<T>, 6> higher_shapes(const RelativeOrbit<T>& o) {
  const auto& [ir, vt, vr] = o;
  const T vt2 = vt * vt;
  const T vr2 = vr * vr;
  const T ir_vt = ir * vt;
  const T ir_vr = ir * vr;
  const Complex<T> z{vt, vr};
  const Complex<T> z2{vt2 - vr2, 2 * vt * vr};
  const Complex<T> z3 = z2 * z;
  const Complex<T> h21{ir_vt, 0};
  const Complex<T> h33 = T(2.0 / 9) * z3 + Complex<T>{7.0 / 9 * ir_vt, 4.0 / 9 * ir_vr};
  const Complex<T> h32{ir_vt * vt, 0.25 * ir_vt * vr};
  const Complex<T> h44 =
      T(6.0 / 64) * (z2 * z2) +
      Complex<T>{ir * (51.0 / 64 * vt2 - 18.0 / 64 * vr2 + 7.0 / 64 * ir), 54.0 / 64 * ir_vt * vr};
  const Complex<T> h43{ir_vt * (23.0 / 27 * vt2 - 2.0 / 27 * vr2 + 4.0 / 27 * ir), 10.0 / 27 * ir_vr * vt2};
  const Complex<T> h55 = T(24.0 / 625) * (z3 * z2) +
                         Complex<T>{ir_vt * (429.0 / 625 * vt2 - 396.0 / 625 * vr2 + 172.0 / 625 * ir),
                                    ir_vr * (624.0 / 625 * vt2 - 96.0 / 625 * vr2 + 82.0 / 625 * ir)};
  return {h21, h33, h32, h44, h43, h55};
}

}  // namespace periastron::detail
