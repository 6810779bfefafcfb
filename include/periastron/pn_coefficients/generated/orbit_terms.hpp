// Written by codegen/generate.py from codegen/series/orbit_terms.txt. Edit that file.
#pragma once

#include <array>

#include <periastron/numerics/polynomial.hpp>

namespace periastron::detail {

/// The quasi-Keplerian orbit with aligned spins through 3PN, in modified harmonic gauge.
///   r = sum_k radius_k v^k/x,   dr/dt = v e sin(u) sum_k rdot_k v^k,   dphi/dt = v^3 sum_k phidot_k v^k
///   periodic phase = (f - u) sum_k phase_f_k v^k + e sin(u) sum_k phase_s_k v^k
///   l = u - e sin(u) + (f - u) sum_k kepler_g_k v^k + e sin(u) sum_n sum_k kepler_fn_k v^k/D^n
/// e2 = e^2, w = sqrt(1 - e^2), D = 1 - e cos(u), and f is the true anomaly.
template <class Real>
class OrbitTerms {
 public:
  OrbitTerms(Real eta, Real delta, Real sp, Real sm)
      : kepler_g_4_{horner(eta, Real(7.5L), Real(-3))},
        kepler_g_5_{horner(eta, horner(delta, sp * Real(-9), sm * Real(-3)),
                           horner(delta, sp * Real(3.5L), sm * Real(0.5L)))},
        kepler_g_6_{
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(15), Real(0.125L)), Real(7.625L)),
                          sp * sm * Real(3.25L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(-50.3439513472187963015L), Real(-1)),
                          Real(-1.5L)),
                   Real(5)),
            horner(eta, Real(15), Real(-14.5L), Real(5.5L))},
        kepler_f1_4_{eta * horner(eta, Real(1.875L), Real(-0.125L))},
        kepler_f1_5_{horner(eta, horner(delta, sp * Real(-1.5L), sm * Real(-0.5L)),
                            horner(delta, sp * Real(-0.25L), sm * Real(-0.25L)))},
        kepler_f1_6_{
            eta * horner(eta, Real(0.166666666666666666667L), Real(1.72916666666666666667L),
                         Real(-0.270833333333333333333L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(40), Real(0.125L)), Real(1.125L)),
                          sp * sm * Real(0.75L)),
                   horner(power<2>(sp), Real(-33.6012867480192989366L), Real(-0.25L)), Real(-0.5L))},
        kepler_f2_6_{eta * horner(eta, Real(21.0416666666666666667L), Real(-5.45833333333333333333L),
                                  Real(-0.0416666666666666666667L))},
        kepler_f3_6_{eta * horner(eta, Real(0.479166666666666666667L), Real(-1.52083333333333333333L),
                                  Real(0.270833333333333333333L))},
        radius_2_{horner(eta, Real(-4), Real(1.5L)), horner(eta, Real(1), Real(-1.16666666666666666667L))},
        radius_3_{horner(delta, sp * Real(1.5L), sm * Real(0.5L)),
                  horner(delta, sp * Real(-2.33333333333333333333L), sm * Real(-0.333333333333333333333L))},
        radius_4_{eta * horner(eta, Real(3.625L), Real(-0.375L)),
                  horner(eta, Real(-7.5L), Real(3)),
                  horner(eta, horner(power<2>(sp), Real(-4), Real(-0.5L)), Real(7)),
                  horner(eta, Real(1), Real(-3.20833333333333333333L), Real(0.486111111111111111111L)),
                  horner(eta, Real(2.5L), Real(-1)),
                  horner(eta, Real(-8.5L), Real(4.33333333333333333333L)),
                  horner(eta, horner(power<2>(sp), Real(16.5L), Real(1)), Real(-9))},
        radius_5_{
            horner(eta, horner(delta, sp * Real(-3), sm * Real(-1)),
                   horner(delta, sp * Real(2), sm * Real(0.666666666666666666667L))),
            horner(eta, horner(delta, sp * Real(9), sm * Real(3)),
                   horner(delta, sp * Real(-3.5L), sm * Real(-0.5L))),
            horner(eta, horner(delta, sp * Real(12), sm * Real(4)),
                   horner(delta, sp * Real(-6), sm * Real(-1))),
            horner(eta, horner(delta, sp * Real(-3), sm * Real(-1)),
                   horner(delta, sp * Real(1.16666666666666666667L), sm * Real(0.166666666666666666667L))),
            horner(eta, horner(delta, sp * Real(17.5L), sm * Real(2.5L)),
                   horner(delta, sp * Real(-8.16666666666666666667L), sm * Real(-1.16666666666666666667L))),
            horner(eta, horner(delta, sp * Real(-32.5L), sm * Real(-7.5L)),
                   horner(delta, sp * Real(13.5L), sm * Real(1.5L)))},
        radius_6_{
            eta * horner(eta, Real(5.3125L), Real(-2.89583333333333333333L), Real(0.0625L)),
            horner(eta, Real(7.5L), Real(-2.75L), Real(2)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(16), Real(-0.125L)), Real(2.375L)),
                          sp * sm * Real(0.25L)),
                   horner(power<2>(sp), Real(-60.6487132519807010634L), Real(-1.33333333333333333333L)),
                   Real(19.4166666666666666667L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(-45), Real(-0.125L)), Real(-7.625L)),
                          sp * sm * Real(-3.25L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(70.8439513472187963015L), Real(1)),
                          Real(1.5L)),
                   Real(-10.5L)),
            horner(
                eta,
                horner(delta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(-32), Real(0.0833333333333333333333L)),
                              Real(-10.25L)),
                       sp * sm * Real(-4.16666666666666666667L)),
                horner(power<2>(sp),
                       horner(power<2>(sm), Real(87.4853291983989947297L), Real(1.66666666666666666667L)),
                       Real(2.5L)),
                Real(-23)),
            horner(eta, Real(0.666666666666666666667L), Real(-5.4375L), Real(3.03472222222222222222L),
                   Real(-0.0378086419753086419753L)),
            horner(eta, Real(2.5L), Real(-6.91666666666666666667L), Real(1.66666666666666666667L)),
            horner(eta, Real(11), Real(-2.75L), Real(4.44444444444444444444L)),
            horner(
                eta,
                horner(delta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(-5), Real(0.0416666666666666666667L)),
                              Real(2.54166666666666666667L)),
                       sp * sm * Real(1.08333333333333333333L)),
                horner(power<2>(sp),
                       horner(power<2>(sm), Real(-15.6146504490729321005L), Real(-0.333333333333333333333L)),
                       Real(-0.5L)),
                Real(3.5L)),
            horner(
                eta,
                horner(delta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(-113), Real(0.125L)), Real(-15.375L)),
                       sp * sm * Real(-1.75L)),
                horner(power<2>(sp), Real(126.677284680552129635L), Real(4.83333333333333333333L)),
                Real(-37.5L)),
            horner(eta, Real(30), Real(-12)),
            horner(
                eta,
                horner(delta,
                       horner(power<2>(sp),
                              horner(power<2>(sm), Real(127.333333333333333333L),
                                     Real(-0.0694444444444444444444L)),
                              Real(28.0972222222222222222L)),
                       sp * sm * Real(8.52777777777777777778L)),
                horner(power<2>(sp),
                       horner(power<2>(sm), Real(-191.719756736093981507L), Real(-2.22222222222222222222L)),
                       Real(-6.5L)),
                Real(36.75L))},
        rdot_2_{horner(eta, Real(1), Real(-1.16666666666666666667L))},
        rdot_3_{horner(delta, sp * Real(1.16666666666666666667L), sm * Real(0.166666666666666666667L))},
        rdot_4_{horner(eta, Real(1), Real(-3.20833333333333333333L), Real(0.486111111111111111111L)),
                horner(eta, Real(2.5L), Real(-1)),
                horner(eta, Real(1.25L), Real(1.33333333333333333333L)),
                horner(eta, horner(power<2>(sp), Real(-6.75L), Real(-0.5L)), Real(4.5L)),
                horner(eta, Real(7.5L), Real(-3)),
                horner(eta, Real(-7.5L), Real(4.875L), Real(-0.125L)),
                eta * horner(eta, Real(-1.875L), Real(0.125L))},
        rdot_5_{
            horner(eta, horner(delta, sp * Real(-3), sm * Real(-1)),
                   horner(delta, sp * Real(1.16666666666666666667L), sm * Real(0.166666666666666666667L))),
            horner(delta, sp * Real(-5.25L), sm * Real(-0.75L)),
            horner(eta, horner(delta, sp * Real(12.75L), sm * Real(3.25L)),
                   horner(delta, sp * Real(-6.75L), sm * Real(-0.75L))),
            horner(eta, horner(delta, sp * Real(-9), sm * Real(-3)),
                   horner(delta, sp * Real(3.5L), sm * Real(0.5L))),
            horner(eta, horner(delta, sp * Real(7.5L), sm * Real(2.5L)),
                   horner(delta, sp * Real(-3.75L), sm * Real(-0.75L))),
            horner(eta, horner(delta, sp * Real(1.5L), sm * Real(0.5L)),
                   horner(delta, sp * Real(0.25L), sm * Real(0.25L)))},
        rdot_6_{
            horner(eta, Real(0.666666666666666666667L), Real(-5.4375L), Real(3.03472222222222222222L),
                   Real(-0.0378086419753086419753L)),
            horner(eta, Real(2.5L), Real(-6.91666666666666666667L), Real(1.66666666666666666667L)),
            horner(eta, Real(1.25L), Real(-0.75L), Real(2.44444444444444444444L)),
            horner(
                eta,
                horner(
                    delta,
                    horner(power<2>(sp), horner(power<2>(sm), Real(17.5L), Real(0.0416666666666666666667L)),
                           Real(2.54166666666666666667L)),
                    sp * sm * Real(1.08333333333333333333L)),
                horner(power<2>(sp),
                       horner(power<2>(sm), Real(-24.6146504490729321005L), Real(-0.333333333333333333333L)),
                       Real(-0.5L)),
                Real(3.5L)),
            horner(
                eta,
                horner(delta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(26.5L), Real(-0.0625L)), Real(6.1875L)),
                       sp * sm * Real(0.875L)),
                horner(power<2>(sp), Real(-23.2136423402760648174L), Real(-0.666666666666666666667L)),
                Real(3)),
            horner(eta, Real(-15), Real(6)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(-41.4166666666666666667L),
                                        Real(0.0763888888888888888889L)),
                                 Real(-10.5069444444444444444L)),
                          sp * sm * Real(-3.68055555555555555556L)),
                   horner(power<2>(sp),
                          horner(power<2>(sm), Real(82.3598783680469907537L), Real(0.944444444444444444444L)),
                          Real(3.25L)),
                   Real(-18.375L)),
            horner(eta, Real(-7.5L), Real(2.75L), Real(-2)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(22.5L), Real(0.125L)), Real(7.625L)),
                          sp * sm * Real(3.25L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(-61.8439513472187963015L), Real(-1)),
                          Real(-1.5L)),
                   Real(10.5L)),
            horner(eta, Real(7.5L), Real(-21.75L), Real(6.875L), Real(-0.0833333333333333333333L)),
            horner(eta, horner(delta, horner(power<2>(sp), Real(17.5L), Real(-6.5L)), sp * sm * Real(-2.5L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(26.3676645991994973649L), Real(1)),
                          Real(1.25L)),
                   Real(-10.875L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(-40), Real(-0.125L)), Real(-1.125L)),
                          sp * sm * Real(-0.75L)),
                   horner(power<2>(sp), Real(98.6012867480192989366L), Real(0.25L)), Real(-16),
                   Real(-0.125L)),
            eta * horner(eta, Real(-3), Real(3.625L), Real(-0.416666666666666666667L)),
            eta * horner(eta, Real(-39.6875L), Real(3.3125L), Real(1.4375L)),
            eta * horner(eta, Real(-1.4375L), Real(4.5625L), Real(-0.8125L))},
        phidot_2_{horner(eta, Real(-4), Real(1)), horner(eta, Real(4), Real(-1))},
        phidot_3_{sp * Real(2), sp * Real(-2)},
        phidot_4_{horner(eta, Real(12.25L), Real(-0.666666666666666666667L), Real(1.16666666666666666667L)),
                  horner(eta, Real(-7.5L), Real(3)),
                  horner(eta, horner(power<2>(sp), Real(-8.75L), Real(-1)), Real(2.5L), Real(-0.5L)),
                  horner(eta, horner(power<2>(sp), Real(-16), Real(1)), Real(-4), Real(-1)),
                  horner(eta, Real(15), Real(-6)),
                  horner(eta, Real(-4), Real(1.41666666666666666667L), Real(-1.41666666666666666667L)),
                  horner(eta, Real(9), Real(5.25L), Real(2.75L)),
                  eta * horner(eta, Real(-1.5L), Real(-1))},
        phidot_5_{
            horner(eta, horner(delta, sp * Real(-14.25L), sm * Real(0.25L)),
                   horner(delta, sp * Real(4.75L), sm * Real(-0.25L))),
            horner(eta, horner(delta, sp * Real(9), sm * Real(3)),
                   horner(delta, sp * Real(-3.5L), sm * Real(-0.5L))),
            horner(eta, horner(delta, sp * Real(19.4166666666666666667L), sm * Real(5.91666666666666666667L)),
                   horner(delta, sp * Real(-6.91666666666666666667L), sm * Real(0.0833333333333333333333L))),
            horner(eta, sp * Real(6), horner(delta, sp * Real(-4.5L), sm * Real(-0.5L))),
            horner(eta, horner(delta, sp * Real(-18), sm * Real(-6)),
                   horner(delta, sp * Real(7), sm * Real(1))),
            horner(eta,
                   horner(delta, sp * Real(5.33333333333333333333L), sm * Real(-6.66666666666666666667L)),
                   horner(delta, sp * Real(4.66666666666666666667L), sm * Real(0.666666666666666666667L))),
            horner(eta, horner(delta, sp * Real(-9), sm * Real(3)), sp * Real(-1)),
            horner(eta, horner(delta, sp * Real(1.5L), sm * Real(0.5L)),
                   horner(delta, sp * Real(-0.5L), sm * Real(-0.5L)))},
        phidot_6_{
            horner(eta, Real(-16.5L), Real(-8.45833333333333333333L), Real(7.04166666666666666667L), Real(1)),
            horner(eta, Real(55), Real(-40.5L), Real(9.5L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(47.5L), Real(-0.0625L)),
                                 Real(13.6875L)),
                          sp * sm * Real(-0.125L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(-44.124549169647996024L), Real(1)),
                          Real(-4.08333333333333333333L)),
                   Real(-5.75L), Real(-1.16666666666666666667L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(-60), Real(-0.125L)), Real(-7.625L)),
                          sp * sm * Real(-3.25L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(84.3439513472187963015L), Real(1)),
                          Real(1.5L)),
                   Real(-13.5L)),
            horner(
                eta,
                horner(delta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(-42), Real(-0.3125L)), Real(-23.5625L)),
                       sp * sm * Real(-10.625L)),
                horner(power<2>(sp), horner(power<2>(sm), Real(104.844305905741977531L), Real(3)),
                       Real(4.25L)),
                Real(-0.625L), Real(0.5L)),
            horner(
                eta,
                horner(delta, horner(power<2>(sp), horner(power<2>(sm), Real(-37), Real(0.5L)), Real(0.5L)),
                       sp * sm * Real(11)),
                horner(power<2>(sp), horner(power<2>(sm), Real(-31.7206583967979894594L), Real(-6)),
                       Real(-2)),
                Real(20.5L), Real(0.5L)),
            horner(
                eta,
                horner(delta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(-30), Real(0.25L)), Real(15.25L)),
                       sp * sm * Real(6.5L)),
                horner(power<2>(sp), horner(power<2>(sm), Real(-71.187902694437592603L), Real(-2)), Real(-3)),
                Real(12)),
            horner(
                eta,
                horner(delta, horner(power<2>(sp), horner(power<2>(sm), Real(75), Real(0.25L)), Real(-5.75L)),
                       sp * sm * Real(-0.5L)),
                horner(power<2>(sp), Real(74.0474265039614021268L), Real(3.83333333333333333333L)),
                Real(-31.25L), Real(-2.58333333333333333333L)),
            horner(eta, Real(-40), Real(35.5L), Real(-12)),
            eta * horner(eta, Real(1.375L), Real(0.958333333333333333333L), Real(-1.20833333333333333333L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(-24), Real(-0.75L)), Real(8.25L)),
                          sp * sm * Real(-1.5L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(-129), Real(3)), Real(-1.5L)), Real(4.25L),
                   Real(2.75L)),
            horner(eta, Real(90), Real(-58.5L), Real(9)),
            horner(eta, Real(-18), Real(-34.4166666666666666667L), Real(6.375L),
                   Real(4.79166666666666666667L)),
            horner(eta,
                   horner(delta, horner(power<2>(sp), power<2>(sm) * Real(0.25L), Real(-0.75L)),
                          sp * sm * Real(-1.5L)),
                   horner(power<2>(sp), Real(149.25575983729473546L), Real(1)), Real(4.5L), Real(-5.5L)),
            eta * horner(eta, Real(-1.25L), Real(1.5L), Real(-0.333333333333333333333L)),
            eta * horner(eta, Real(-29.0833333333333333333L), Real(-15.5L), Real(0.5L)),
            eta * horner(eta, Real(-1.125L), Real(3), Real(0.75L))},
        phase_f_3_{horner(delta, sp * Real(-3.5L), sm * Real(-0.5L))},
        phase_f_4_{horner(eta, Real(-7.5L), Real(3)), horner(eta, Real(7.5L), Real(-3)),
                   horner(eta, horner(power<2>(sp), Real(13.5L), Real(1.5L)), Real(-7)),
                   horner(eta, Real(12.75L), Real(-6.5L))},
        phase_f_5_{horner(eta, horner(delta, sp * Real(9), sm * Real(3)),
                          horner(delta, sp * Real(-3.5L), sm * Real(-0.5L))),
                   horner(eta, horner(delta, sp * Real(-9), sm * Real(-3)),
                          horner(delta, sp * Real(3.5L), sm * Real(0.5L))),
                   horner(eta, horner(delta, sp * Real(-26), sm * Real(-8)),
                          horner(delta, sp * Real(8), sm * Real(0.5L))),
                   horner(eta, horner(delta, sp * Real(-26.25L), sm * Real(-3.75L)),
                          horner(delta, sp * Real(12.25L), sm * Real(1.75L)))},
        phase_f_6_{
            horner(
                eta,
                horner(delta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(-22.5L), Real(-0.125L)), Real(-7.625L)),
                       sp * sm * Real(-3.25L)),
                horner(power<2>(sp), horner(power<2>(sm), Real(53.3439513472187963015L), Real(1)),
                       Real(1.5L)),
                Real(-5)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(52.5L), Real(0.125L)), Real(7.625L)),
                          sp * sm * Real(3.25L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(-56.8439513472187963015L), Real(-1)),
                          Real(-1.5L)),
                   Real(-0.5L)),
            horner(eta, Real(15), Real(-14.5L), Real(5.5L)),
            horner(
                eta,
                horner(delta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(52.5L), Real(0.125L)), Real(22.625L)),
                       sp * sm * Real(10.75L)),
                horner(power<2>(sp), horner(power<2>(sm), Real(-118.313708083312777809L), Real(-3.5L)),
                       Real(-2.5L)),
                Real(7)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(143.25L), Real(-0.1875L)),
                                 Real(23.0625L)),
                          sp * sm * Real(2.625L)),
                   horner(power<2>(sp), Real(-169.015927020828194452L), Real(-7.25L)), Real(40)),
            horner(eta, Real(19.5L), Real(-13.75L), Real(8.125L))},
        phase_s_2_{horner(eta, Real(4), Real(-1))},
        phase_s_3_{horner(delta, sp * Real(-3.5L), sm * Real(-0.5L)), sp * Real(-2)},
        phase_s_4_{horner(eta, Real(-12.75L), Real(6.5L)),
                   horner(eta, horner(power<2>(sp), Real(26.25L), Real(1.5L)), Real(-13.5L)),
                   eta * horner(eta, Real(-1.875L), Real(0.125L)),
                   horner(eta, Real(-4), Real(1.16666666666666666667L), Real(-0.666666666666666666667L)),
                   horner(eta, Real(7.5L), Real(-3)),
                   horner(eta, horner(power<2>(sp), Real(20.75L), Real(1)), Real(-5.5L), Real(0.5L)),
                   horner(eta, Real(8.25L), Real(0.5L), Real(0.5L)),
                   eta * horner(eta, Real(0.125L), Real(-0.375L))},
        phase_s_5_{
            horner(eta, horner(delta, sp * Real(26.25L), sm * Real(3.75L)),
                   horner(delta, sp * Real(-12.25L), sm * Real(-1.75L))),
            horner(eta, horner(delta, sp * Real(-52.25L), sm * Real(-11.75L)),
                   horner(delta, sp * Real(20.25L), sm * Real(2.25L))),
            horner(eta, horner(delta, sp * Real(1.5L), sm * Real(0.5L)),
                   horner(delta, sp * Real(0.25L), sm * Real(0.25L))),
            horner(eta, sp * Real(6), sp * Real(-4)),
            horner(eta, horner(delta, sp * Real(-9), sm * Real(-3)),
                   horner(delta, sp * Real(3.5L), sm * Real(0.5L))),
            horner(eta,
                   horner(delta, sp * Real(-39.4166666666666666667L), sm * Real(-7.91666666666666666667L)),
                   horner(delta, sp * Real(10.4166666666666666667L), sm * Real(0.416666666666666666667L))),
            horner(eta, horner(delta, sp * Real(-8.25L), sm * Real(0.25L)),
                   horner(delta, sp * Real(0.75L), sm * Real(-0.25L))),
            eta * horner(delta, sp * Real(-0.25L), sm * Real(-0.25L))},
        phase_s_6_{
            horner(eta, Real(19.5L), Real(-13.75L), Real(8.125L)),
            horner(eta, Real(-30), Real(12)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(-182.25L), Real(0.1875L)),
                                 Real(-23.0625L)),
                          sp * sm * Real(-2.625L)),
                   horner(power<2>(sp), Real(196.515927020828194452L), Real(7.25L)), Real(-56.25L)),
            horner(eta, Real(45), Real(-18)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(215.25L), Real(-0.0625L)),
                                 Real(45.6875L)),
                          sp * sm * Real(13.375L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(-301.079635104140972261L), Real(-3.5L)),
                          Real(-9.75L)),
                   Real(55.125L)),
            eta * horner(eta, Real(-0.166666666666666666667L), Real(-1.72916666666666666667L),
                         Real(0.270833333333333333333L)),
            eta * horner(power<2>(eta), Real(1.625L), Real(-0.333333333333333333333L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(-65), Real(-0.125L)), Real(-1.125L)),
                          sp * sm * Real(-0.75L)),
                   horner(power<2>(sp), Real(48.9762867480192989366L), Real(0.25L)), Real(-5.625L)),
            horner(eta, horner(power<2>(sp), Real(-84.1666666666666666667L), Real(-6)),
                   horner(power<2>(sp), Real(62), Real(3.33333333333333333333L)), Real(-9.375L),
                   Real(0.833333333333333333333L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(82.5L), Real(0.125L)), Real(7.625L)),
                          sp * sm * Real(3.25L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(-93.3439513472187963015L), Real(-1)),
                          Real(-1.5L)),
                   Real(13.5L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp), horner(power<2>(sm), Real(173.25L), Real(0.3125L)),
                                 Real(39.5625L)),
                          sp * sm * Real(11.625L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(-192.594305905741977531L), Real(-3)),
                          Real(-5.75L)),
                   Real(15.625L), Real(-0.5L)),
            eta * horner(eta, Real(-21.0416666666666666667L), Real(5.45833333333333333333L),
                         Real(0.0416666666666666666667L)),
            horner(eta, Real(-16.5L), Real(-6.83333333333333333333L), Real(7.04166666666666666667L),
                   Real(0.666666666666666666667L)),
            horner(eta, Real(30), Real(-19.5L), Real(3)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(51.0833333333333333333L), Real(-0.0625L)),
                                 Real(7.6875L)),
                          sp * sm * Real(-0.125L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(-22.874549169647996024L), Real(1)),
                          Real(-0.75L)),
                   Real(-5.125L), Real(-0.333333333333333333333L)),
            horner(
                eta,
                horner(delta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(23.3333333333333333333L), Real(0.125L)),
                              Real(0.125L)),
                       sp * sm * Real(-0.25L)),
                horner(power<2>(sp), Real(17.2737132519807010634L), Real(0.25L)), Real(-5.75L),
                Real(-0.708333333333333333333L)),
            eta * horner(eta, Real(-0.125L), Real(0.479166666666666666667L), Real(-0.4375L)),
            eta * horner(eta, Real(-0.479166666666666666667L), Real(1.52083333333333333333L),
                         Real(-0.270833333333333333333L)),
            eta * horner(eta, Real(4.66666666666666666667L), Real(-6), Real(0.5L)),
            eta * horner(eta, Real(0.0625L), Real(-0.3125L), Real(0.3125L))} {}

  template <class T>
  struct Variables {
    T D, inv_D, w, inv_w, e2;
  };

  /// Kepler's equation. Memmesheimer et al., gr-qc/0407049; spins from Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T kepler_g_4(const Variables<T>& p) const {
    return p.inv_w * kepler_g_4_[0];
  }

  /// Kepler's equation. Memmesheimer et al., gr-qc/0407049; spins from Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T kepler_g_5(const Variables<T>& p) const {
    return power<2>(p.inv_w) * kepler_g_5_[0];
  }

  /// Kepler's equation. Memmesheimer et al., gr-qc/0407049; spins from Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T kepler_g_6(const Variables<T>& p) const {
    return power<3>(p.inv_w) * horner(p.e2, kepler_g_6_[0], kepler_g_6_[1]);
  }

  /// Kepler's equation. Memmesheimer et al., gr-qc/0407049; spins from Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T kepler_f1_4(const Variables<T>& /*p*/) const {
    return kepler_f1_4_[0];
  }

  /// Kepler's equation. Memmesheimer et al., gr-qc/0407049; spins from Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T kepler_f1_5(const Variables<T>& p) const {
    return p.inv_w * kepler_f1_5_[0];
  }

  /// Kepler's equation. Memmesheimer et al., gr-qc/0407049; spins from Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T kepler_f1_6(const Variables<T>& p) const {
    return horner(power<2>(p.inv_w), kepler_f1_6_[0], kepler_f1_6_[1]);
  }

  /// Kepler's equation. Memmesheimer et al., gr-qc/0407049; spins from Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T kepler_f2_6(const Variables<T>& /*p*/) const {
    return kepler_f2_6_[0];
  }

  /// Kepler's equation. Memmesheimer et al., gr-qc/0407049; spins from Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T kepler_f3_6(const Variables<T>& p) const {
    return power<2>(p.w) * kepler_f3_6_[0];
  }

  /// Separation. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T radius_0(const Variables<T>& p) const {
    return p.D * Real(1);
  }

  /// Separation. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T radius_2(const Variables<T>& p) const {
    return horner(p.D, radius_2_[0], horner(power<2>(p.inv_w), radius_2_[1], Real(2)));
  }

  /// Separation. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T radius_3(const Variables<T>& p) const {
    return horner(p.D, p.inv_w * radius_3_[0], power<3>(p.inv_w) * radius_3_[1]);
  }

  /// Separation. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T radius_4(const Variables<T>& p) const {
    return horner(p.D, horner(p.inv_w, radius_4_[0], radius_4_[1], radius_4_[2]),
                  horner(p.inv_w, radius_4_[3], radius_4_[4], radius_4_[5], Real(0), radius_4_[6]));
  }

  /// Separation. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T radius_5(const Variables<T>& p) const {
    return horner(p.D, p.inv_w * horner(p.inv_w, radius_5_[0], radius_5_[1], radius_5_[2]),
                  power<2>(p.inv_w) * horner(p.inv_w, radius_5_[3], radius_5_[4], Real(0), radius_5_[5]));
  }

  /// Separation. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T radius_6(const Variables<T>& p) const {
    return horner(p.D, horner(p.inv_w, radius_6_[0], radius_6_[1], radius_6_[2], radius_6_[3], radius_6_[4]),
                  horner(p.inv_w, radius_6_[5], radius_6_[6], radius_6_[7], radius_6_[8], radius_6_[9],
                         radius_6_[10], radius_6_[11]));
  }

  /// Conservative radial velocity. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T rdot_0(const Variables<T>& p) const {
    return p.inv_D * Real(1);
  }

  /// Conservative radial velocity. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T rdot_2(const Variables<T>& p) const {
    return p.inv_D * horner(power<2>(p.inv_w), rdot_2_[0], Real(-1));
  }

  /// Conservative radial velocity. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T rdot_3(const Variables<T>& p) const {
    return p.inv_D * power<3>(p.inv_w) * rdot_3_[0];
  }

  /// Conservative radial velocity. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T rdot_4(const Variables<T>& p) const {
    return p.inv_D * horner(p.inv_D, horner(p.inv_w, rdot_4_[0], rdot_4_[1], rdot_4_[2], Real(0), rdot_4_[3]),
                            p.inv_w * rdot_4_[4], rdot_4_[5], power<2>(p.w) * rdot_4_[6]);
  }

  /// Conservative radial velocity. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T rdot_5(const Variables<T>& p) const {
    return p.inv_D * horner(p.inv_D,
                            power<2>(p.inv_w) * horner(p.inv_w, rdot_5_[0], rdot_5_[1], Real(0), rdot_5_[2]),
                            power<2>(p.inv_w) * rdot_5_[3], p.inv_w * rdot_5_[4], p.w * rdot_5_[5]);
  }

  /// Conservative radial velocity. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T rdot_6(const Variables<T>& p) const {
    return p.inv_D * horner(p.inv_D,
                            horner(p.inv_w, rdot_6_[0], rdot_6_[1], rdot_6_[2], rdot_6_[3], rdot_6_[4],
                                   rdot_6_[5], rdot_6_[6]),
                            p.inv_w * horner(power<2>(p.inv_w), rdot_6_[7], rdot_6_[8]),
                            horner(power<2>(p.inv_w), rdot_6_[9], rdot_6_[10]),
                            horner(power<2>(p.w), rdot_6_[11], rdot_6_[12]), power<2>(p.w) * rdot_6_[13],
                            power<4>(p.w) * rdot_6_[14]);
  }

  /// Angular velocity. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phidot_0(const Variables<T>& p) const {
    return power<2>(p.inv_D) * p.w * Real(1);
  }

  /// Angular velocity. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phidot_2(const Variables<T>& p) const {
    return power<2>(p.inv_D) * horner(p.inv_D, p.inv_w * phidot_2_[0], p.w * phidot_2_[1]);
  }

  /// Angular velocity. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phidot_3(const Variables<T>& p) const {
    return power<2>(p.inv_D) * horner(p.inv_D, power<2>(p.inv_w) * phidot_3_[0], phidot_3_[1]);
  }

  /// Angular velocity. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phidot_4(const Variables<T>& p) const {
    return power<2>(p.inv_D) * horner(p.inv_D,
                                      p.inv_w * horner(p.inv_w, phidot_4_[0], phidot_4_[1], phidot_4_[2]),
                                      p.inv_w * horner(p.w, phidot_4_[3], phidot_4_[4], phidot_4_[5]),
                                      p.w * phidot_4_[6], power<3>(p.w) * phidot_4_[7]);
  }

  /// Angular velocity. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phidot_5(const Variables<T>& p) const {
    return power<2>(p.inv_D) *
           horner(p.inv_D, power<2>(p.inv_w) * horner(p.inv_w, phidot_5_[0], phidot_5_[1], phidot_5_[2]),
                  horner(p.inv_w, phidot_5_[3], phidot_5_[4], phidot_5_[5]), phidot_5_[6],
                  power<2>(p.w) * phidot_5_[7]);
  }

  /// Angular velocity. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phidot_6(const Variables<T>& p) const {
    return power<2>(p.inv_D) * horner(p.inv_D,
                                      p.inv_w * horner(p.inv_w, phidot_6_[0], phidot_6_[1], phidot_6_[2],
                                                       phidot_6_[3], phidot_6_[4]),
                                      power<3>(p.inv_w) * horner(p.w, phidot_6_[5], phidot_6_[6],
                                                                 phidot_6_[7], phidot_6_[8], phidot_6_[9]),
                                      p.inv_w * horner(p.w, phidot_6_[10], phidot_6_[11], phidot_6_[12]),
                                      p.w * horner(power<2>(p.w), phidot_6_[13], phidot_6_[14]),
                                      power<3>(p.w) * phidot_6_[15], power<5>(p.w) * phidot_6_[16]);
  }

  /// Periodic part of the orbital phase. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phase_f_2(const Variables<T>& p) const {
    return power<2>(p.inv_w) * Real(3);
  }

  /// Periodic part of the orbital phase. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phase_f_3(const Variables<T>& p) const {
    return power<3>(p.inv_w) * phase_f_3_[0];
  }

  /// Periodic part of the orbital phase. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phase_f_4(const Variables<T>& p) const {
    return power<3>(p.inv_w) * horner(p.inv_w, horner(p.e2, phase_f_4_[0], phase_f_4_[1]),
                                      horner(p.e2, phase_f_4_[2], phase_f_4_[3]));
  }

  /// Periodic part of the orbital phase. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phase_f_5(const Variables<T>& p) const {
    return power<4>(p.inv_w) * horner(p.inv_w, horner(p.e2, phase_f_5_[0], phase_f_5_[1]),
                                      horner(p.e2, phase_f_5_[2], phase_f_5_[3]));
  }

  /// Periodic part of the orbital phase. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phase_f_6(const Variables<T>& p) const {
    return power<5>(p.inv_w) * horner(p.inv_w, horner(p.e2, phase_f_6_[0], phase_f_6_[1], phase_f_6_[2]),
                                      horner(p.e2, phase_f_6_[3], phase_f_6_[4], phase_f_6_[5]));
  }

  /// Periodic part of the orbital phase. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phase_s_2(const Variables<T>& p) const {
    return horner(p.inv_D, power<2>(p.inv_w) * Real(3), p.inv_w * phase_s_2_[0]);
  }

  /// Periodic part of the orbital phase. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phase_s_3(const Variables<T>& p) const {
    return horner(p.inv_D, power<3>(p.inv_w) * phase_s_3_[0], power<2>(p.inv_w) * phase_s_3_[1]);
  }

  /// Periodic part of the orbital phase. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phase_s_4(const Variables<T>& p) const {
    return horner(p.inv_D, power<2>(p.inv_w) * horner(power<2>(p.inv_w), phase_s_4_[0], phase_s_4_[1]),
                  horner(p.inv_w, phase_s_4_[2], phase_s_4_[3], phase_s_4_[4], phase_s_4_[5]),
                  p.inv_w * phase_s_4_[6], p.w * phase_s_4_[7]);
  }

  /// Periodic part of the orbital phase. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phase_s_5(const Variables<T>& p) const {
    return horner(p.inv_D, power<3>(p.inv_w) * horner(power<2>(p.inv_w), phase_s_5_[0], phase_s_5_[1]),
                  p.inv_w * horner(p.inv_w, phase_s_5_[2], phase_s_5_[3], phase_s_5_[4], phase_s_5_[5]),
                  power<2>(p.inv_w) * phase_s_5_[6], phase_s_5_[7]);
  }

  /// Periodic part of the orbital phase. Memmesheimer et al., gr-qc/0407049; spins from arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T phase_s_6(const Variables<T>& p) const {
    return horner(p.inv_D,
                  power<2>(p.inv_w) * horner(p.inv_w, phase_s_6_[0], phase_s_6_[1], phase_s_6_[2],
                                             phase_s_6_[3], phase_s_6_[4]),
                  horner(p.inv_w, phase_s_6_[5], phase_s_6_[6], phase_s_6_[7], phase_s_6_[8], phase_s_6_[9],
                         phase_s_6_[10]),
                  horner(p.inv_w, phase_s_6_[11], phase_s_6_[12], phase_s_6_[13], phase_s_6_[14]),
                  p.inv_w * horner(p.w, phase_s_6_[15], Real(0), phase_s_6_[16], phase_s_6_[17]),
                  p.w * phase_s_6_[18], power<3>(p.w) * phase_s_6_[19]);
  }

 private:
  std::array<Real, 1> kepler_g_4_;
  std::array<Real, 1> kepler_g_5_;
  std::array<Real, 2> kepler_g_6_;
  std::array<Real, 1> kepler_f1_4_;
  std::array<Real, 1> kepler_f1_5_;
  std::array<Real, 2> kepler_f1_6_;
  std::array<Real, 1> kepler_f2_6_;
  std::array<Real, 1> kepler_f3_6_;
  std::array<Real, 2> radius_2_;
  std::array<Real, 2> radius_3_;
  std::array<Real, 7> radius_4_;
  std::array<Real, 6> radius_5_;
  std::array<Real, 12> radius_6_;
  std::array<Real, 1> rdot_2_;
  std::array<Real, 1> rdot_3_;
  std::array<Real, 7> rdot_4_;
  std::array<Real, 6> rdot_5_;
  std::array<Real, 15> rdot_6_;
  std::array<Real, 2> phidot_2_;
  std::array<Real, 2> phidot_3_;
  std::array<Real, 8> phidot_4_;
  std::array<Real, 8> phidot_5_;
  std::array<Real, 17> phidot_6_;
  std::array<Real, 1> phase_f_3_;
  std::array<Real, 4> phase_f_4_;
  std::array<Real, 4> phase_f_5_;
  std::array<Real, 6> phase_f_6_;
  std::array<Real, 1> phase_s_2_;
  std::array<Real, 2> phase_s_3_;
  std::array<Real, 8> phase_s_4_;
  std::array<Real, 8> phase_s_5_;
  std::array<Real, 20> phase_s_6_;
};

}  // namespace periastron::detail
