// Written by codegen/generate.py from codegen/series/rate_terms.txt. Edit that file.
#pragma once

#include <array>

#include <periastron/numerics/polynomial.hpp>

namespace periastron::detail {

/// Orbit-averaged rates of an eccentric binary with aligned spins, through 3PN, in modified harmonic gauge.
///   dx/dt = eta x^5 sum_k xdot_k v^k,   de/dt = e eta x^4 sum_k edot_k v^k,   v = sqrt(x)
/// e2 = e^2, w = sqrt(1 - e^2), b = 1 - w, inv_1pw = 1/(1 + w), Lg = EulerGamma + log(8 v/(w (1 + w))).
template <class Real>
class RateTerms {
 public:
  RateTerms(Real eta, Real delta, Real sp, Real sm)
      : xdot_2_{horner(eta, Real(-28.3047619047619047619L), Real(-35.2L)),
                horner(eta, Real(208.857142857142857143L), Real(-380)),
                horner(eta, Real(407.233333333333333333L), Real(-337.4L)),
                horner(eta, Real(27.897619047619047619L), Real(-19.7333333333333333333L))},
        xdot_3_{horner(delta, horner(sp, Real(160.849543863797413809L), Real(-100.266666666666666667L)),
                       sm * Real(-20.2666666666666666667L)),
                horner(delta, sp * Real(-539.288888888888888889L), sm * Real(-74.2222222222222222222L)),
                horner(delta, sp * Real(-348.355555555555555556L), sm * Real(-22.6222222222222222222L)),
                horner(delta, sp * Real(-13.4L), sm * Real(0.4L))},
        xdot_4_{horner(eta, Real(32), Real(-12.8L)),
                horner(eta, Real(1422.66666666666666667L), Real(-569.066666666666666667L)),
                horner(eta, Real(1462), Real(-584.8L)),
                horner(eta, Real(58.3333333333333333333L), Real(-23.3333333333333333333L)),
                horner(eta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(-7.94144620811287477954L), Real(0.8L)),
                              Real(64)),
                       Real(99.5365079365079365079L), Real(41.9555555555555555556L)),
                horner(eta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(-2046.8818342151675485L), Real(7.6L)),
                              Real(358.933333333333333333L)),
                       Real(340.933333333333333333L), Real(1351.01481481481481481L)),
                horner(eta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(17.278835978835978836L), Real(6.9L)),
                              Real(249.066666666666666667L)),
                       Real(-4567.99523809523809524L), Real(3670.76851851851851852L)),
                horner(eta,
                       horner(power<2>(sp), horner(power<2>(sm), Real(1839.1623015873015873L), Real(0.45L)),
                              Real(11.8L)),
                       Real(-2714.03055555555555556L), Real(1429.20740740740740741L)),
                horner(eta, Real(77.6700396825396825397L), Real(-71.8690476190476190476L),
                       Real(43.3037037037037037037L))},
        xdot_5_{
            horner(eta, horner(delta, sp * Real(-1750.4L), sm * Real(-583.466666666666666667L)),
                   horner(delta, sp * Real(680.711111111111111111L), sm * Real(97.2444444444444444444L))),
            horner(eta, horner(delta, sp * Real(-1783.2L), sm * Real(-594.4L)),
                   horner(delta, sp * Real(693.466666666666666667L), sm * Real(99.0666666666666666667L))),
            horner(eta, horner(delta, sp * Real(-36.4L), sm * Real(-12.1333333333333333333L)),
                   horner(delta, sp * Real(14.1555555555555555556L), sm * Real(2.02222222222222222222L))),
            horner(eta,
                   horner(delta, horner(sp, Real(-248.8739780243800015L), Real(-260.488888888888888889L)),
                          sm * Real(-137.212698412698412698L)),
                   horner(delta, horner(sp, Real(-950.017618445553475311L), Real(533.866666666666666667L)),
                          sm * Real(84.2666666666666666667L))),
            horner(eta,
                   horner(delta, sp * Real(-3188.60952380952380952L), sm * Real(-1055.31428571428571429L)),
                   horner(delta, sp * Real(5454.97777777777777778L), sm * Real(844.577777777777777778L))),
            horner(eta,
                   horner(delta, sp * Real(-9493.12777777777777778L), sm * Real(-1740.02777777777777778L)),
                   horner(delta, sp * Real(9874.53333333333333333L), sm * Real(1097.4L))),
            horner(eta,
                   horner(delta, sp * Real(-3776.44920634920634921L), sm * Real(-321.815873015873015873L)),
                   horner(delta, sp * Real(3121.06666666666666667L), sm * Real(186.166666666666666667L))),
            horner(eta,
                   horner(delta, sp * Real(-82.0357142857142857143L), sm * Real(1.82589285714285714286L)),
                   horner(delta, sp * Real(67), sm * Real(-2))),
            horner(eta, Real(9592.2098436083173091L), Real(-28302.3391777668321506L)),
            horner(eta, Real(75785.5202246886178869L), Real(-91864.5109511809502574L)),
            horner(eta, Real(-12988.2855871553869044L), Real(39522.2637214484020454L)),
            horner(eta, Real(-77094.5847168275964353L), Real(69510.9760543991744941L)),
            horner(eta, Real(42398.7304679802148996L), Real(-42410.8532180658718421L)),
            horner(eta, Real(-2234.10826429497619127L), Real(2702.90391749953840234L)),
            horner(eta, Real(-2065.51090227646389909L), Real(1880.68005252387464397L)),
            horner(eta, Real(256.141010131628999231L), Real(-238.482900003203380426L))},
        xdot_6_{
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(-844.633481481481481481L),
                                        Real(-0.533333333333333333333L)),
                                 Real(-32.5333333333333333333L)),
                          sp * sm * Real(-13.8666666666666666667L)),
                   horner(power<2>(sp),
                          horner(power<2>(sm), Real(35.7151447957525785053L), Real(4.26666666666666666667L)),
                          Real(6.4L)),
                   Real(84.2666666666666666667L)),
            horner(
                eta,
                horner(
                    delta,
                    horner(power<2>(sp),
                           horner(power<2>(sm), Real(1659.47377777777777778L), Real(24.9111111111111111111L)),
                           Real(1519.57777777777777778L)),
                    sp * sm * Real(647.688888888888888889L)),
                horner(power<2>(sp),
                       horner(power<2>(sm), Real(-22625.4663167397052591L), Real(-199.288888888888888889L)),
                       Real(-298.933333333333333333L)),
                Real(5567.91111111111111111L)),
            horner(
                eta,
                horner(
                    delta,
                    horner(power<2>(sp),
                           horner(power<2>(sm), Real(26686.8555873015873016L), Real(25.1666666666666666667L)),
                           Real(1535.16666666666666667L)),
                    sp * sm * Real(654.333333333333333333L)),
                horner(power<2>(sp),
                       horner(power<2>(sm), Real(-53480.2377601289398776L), Real(-201.333333333333333333L)),
                       Real(-302)),
                Real(14101.0222222222222222L)),
            horner(
                eta,
                horner(delta,
                       horner(power<2>(sp),
                              horner(power<2>(sm), Real(14871.2636402116402116L),
                                     Real(0.0388888888888888888889L)),
                              Real(2.37222222222222222222L)),
                       sp * sm * Real(1.01111111111111111111L)),
                horner(power<2>(sp),
                       horner(power<2>(sm), Real(-18067.9244674032617208L), Real(-0.311111111111111111111L)),
                       Real(-0.466666666666666666667L)),
                Real(5159.48888888888888889L)),
            horner(eta, Real(335.732142857142857143L), Real(-339.470634920634920635L),
                   Real(105.311111111111111111L)),
            horner(
                eta,
                horner(
                    delta,
                    horner(sp,
                           horner(power<2>(sm), Real(3025.28798377164258661L), Real(16.1333333333333333333L)),
                           Real(-1259.98809359974640817L), Real(615.314285714285714286L)),
                    horner(sp, sm * Real(-247.976380123354346289L), sm * Real(431.733333333333333333L))),
                horner(power<2>(sp),
                       horner(power<2>(sm), Real(-2152.59250934208178818L), Real(-159.333333333333333333L)),
                       Real(-281.6L)),
                Real(-76.5380952380952380952L), Real(-27.6790123456790123457L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(22926.2761512644289209L),
                                        Real(130.696296296296296296L)),
                                 Real(5634.27407407407407407L)),
                          sp * sm * Real(2048.63703703703703704L)),
                   horner(power<2>(sp),
                          horner(power<2>(sm), Real(17078.0248609242960953L), Real(-591.785185185185185185L)),
                          Real(-3562.75555555555555556L)),
                   Real(-7664.84206349206349206L), Real(-2648.94032921810699588L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(7837.55604475867530823L),
                                        Real(269.718518518518518519L)),
                                 Real(12280.5431216931216931L)),
                          sp * sm * Real(1991.35925925925925926L)),
                   horner(power<2>(sp),
                          horner(power<2>(sm), Real(60235.0555169283450715L), Real(-471.724074074074074074L)),
                          Real(-7254.22222222222222222L)),
                   Real(1296.21924603174603175L), Real(-17371.1918724279835391L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(2554.33180200009324143L),
                                        Real(116.416666666666666667L)),
                                 Real(4352.525L)),
                          sp * sm * Real(216.116666666666666667L)),
                   horner(power<2>(sp),
                          horner(power<2>(sm), Real(-179.14068482830695459L), Real(-80.2416666666666666667L)),
                          Real(-2603.02222222222222222L)),
                   Real(30936.6096230158730159L), Real(-19759.0432098765432099L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(5407.04751056302879354L), Real(4.74375L)),
                                 Real(108.238392857142857143L)),
                          sp * sm * Real(-1.38125L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(-8741.0687315790360872L), Real(-2.85L)),
                          Real(-74.7333333333333333333L)),
                   Real(8434.25952380952380952L), Real(-4043.8065843621399177L)),
            horner(eta, Real(112.732281520562770563L), Real(-123.977711640211640212L),
                   Real(87.0896825396825396825L), Real(-68.2139917695473251029L)),
            horner(delta, horner(sp, Real(-3700.45726234L), Real(-28200.8907265825207685L)),
                   sm * Real(-3850.61523656947569589L)),
            horner(delta, horner(sp, Real(-30487.4417892L), Real(-77516.6194324645275364L)),
                   sm * Real(-5168.68646728126955884L)),
            horner(delta, horner(sp, Real(-8321.71081526L), Real(41194.2335153514024341L)),
                   sm * Real(5843.58794707998182317L)),
            horner(delta, horner(sp, Real(47386.6647584L), Real(50707.4453499079967852L)),
                   sm * Real(230.24261516899150013L)),
            horner(delta, horner(sp, Real(-19439.4114637L), Real(-33775.2665231152169881L)),
                   sm * Real(-1195.19142403366939587L)),
            horner(delta, horner(sp, Real(-3229.46519791L), Real(3275.6738609053496421L)),
                   sm * Real(350.927809774349082517L)),
            horner(delta, horner(sp, Real(2768.94757009L), Real(1006.77174219139629681L)),
                   sm * Real(-65.8849067304525023386L)),
            horner(delta, horner(sp, Real(-324.494104564L), Real(-125.462263791710215011L)),
                   sm * Real(8.47861595427076832937L))},
        edot_2_{horner(eta, Real(26.8285714285714285714L), Real(90.7555555555555555556L)),
                horner(eta, Real(-284.92380952380952381L), Real(258.433333333333333333L)),
                horner(eta, Real(-49.7464285714285714286L), Real(36.9777777777777777778L))},
        edot_3_{horner(delta, horner(sp, Real(-412.595835171459511985L), Real(181.777777777777777778L)),
                       sm * Real(36.9777777777777777778L)),
                horner(delta, sp * Real(291.811111111111111111L), sm * Real(22.1444444444444444444L)),
                horner(delta, sp * Real(27.0666666666666666667L), sm * Real(-0.766666666666666666667L))},
        edot_4_{
            horner(eta, Real(-445.333333333333333333L), Real(178.133333333333333333L)),
            horner(eta, Real(-1160.5L), Real(464.2L)),
            horner(eta, Real(-94.1666666666666666667L), Real(37.6666666666666666667L)),
            horner(eta,
                   horner(power<2>(sp), horner(power<2>(sm), Real(502.580423280423280423L), Real(-3)),
                          Real(-125.066666666666666667L)),
                   Real(-446.738095238095238095L), Real(-150.4L)),
            horner(eta,
                   horner(power<2>(sp), horner(power<2>(sm), Real(1223.32658730158730159L), Real(-4.5L)),
                          Real(-198.333333333333333333L)),
                   Real(1176.69404761904761905L), Real(-1610.825L)),
            horner(eta,
                   horner(power<2>(sp), horner(power<2>(sm), Real(-1540.33458994708994709L), Real(-0.375L)),
                          Real(-18.5L)),
                   Real(2583.07757936507936508L), Real(-1415.67777777777777778L)),
            horner(eta, Real(-125.216369047619047619L), Real(143.678968253968253968L),
                   Real(-91.2222222222222222222L))},
        edot_5_{
            horner(eta, horner(delta, sp * Real(592), sm * Real(197.333333333333333333L)),
                   horner(delta, sp * Real(-230.222222222222222222L), sm * Real(-32.8888888888888888889L))),
            horner(eta, horner(delta, sp * Real(1385.4L), sm * Real(461.8L)),
                   horner(delta, sp * Real(-538.766666666666666667L), sm * Real(-76.9666666666666666667L))),
            horner(eta, horner(delta, sp * Real(62.6L), sm * Real(20.8666666666666666667L)),
                   horner(delta, sp * Real(-24.3444444444444444444L), sm * Real(-3.47777777777777777778L))),
            horner(eta,
                   horner(delta, horner(sp, Real(833.135411766996072587L), Real(187.185714285714285714L)),
                          sm * Real(156.461904761904761905L)),
                   horner(delta, horner(sp, Real(3042.57763179665207252L), Real(-1071.14074074074074074L)),
                          sm * Real(-195.985185185185185185L))),
            horner(eta, horner(delta, sp * Real(4356.57936507936507937L), sm * Real(1108.0626984126984127L)),
                   horner(delta, sp * Real(-5112.91666666666666667L), sm * Real(-704.627777777777777778L))),
            horner(eta, horner(delta, sp * Real(3699.6744047619047619L), sm * Real(364.283928571428571429L)),
                   horner(delta, sp * Real(-3195.2537037037037037L), sm * Real(-208.77037037037037037L))),
            horner(eta,
                   horner(delta, sp * Real(156.916071428571428571L), sm * Real(-2.53616071428571428571L)),
                   horner(delta, sp * Real(-146.411111111111111111L), sm * Real(4.17777777777777777778L))),
            horner(eta, Real(-18520.9434104601557147L), Real(27995.6621702118873229L)),
            horner(eta, Real(-22437.2264157269909286L), Real(16832.3909572710021403L)),
            horner(eta, Real(28874.376989827952949L), Real(-28211.5454154477034464L)),
            horner(eta, Real(-3620.09251200153037719L), Real(3770.01075655283666354L)),
            horner(eta, Real(-2264.6297014908993005L), Real(1982.0247421021737969L)),
            horner(eta, Real(476.088130132720549093L), Real(-339.158839847235436057L)),
            horner(eta, Real(-50.1119486675003593898L), Real(2.65756062362312287194L)),
            horner(eta, Real(8.78908505177450930987L), Real(0.054965685317099512844L))},
        edot_6_{
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(1596.63125925925925926L),
                                        Real(-9.02222222222222222222L)),
                                 Real(-550.355555555555555556L)),
                          sp * sm * Real(-234.577777777777777778L)),
                   horner(power<2>(sp),
                          horner(power<2>(sm), Real(5392.3081835884652467L), Real(72.1777777777777777778L)),
                          Real(108.266666666666666667L)),
                   Real(-1207.37777777777777778L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(-11660.8990899470899471L),
                                        Real(-19.1416666666666666667L)),
                                 Real(-1167.64166666666666667L)),
                          sp * sm * Real(-497.683333333333333333L)),
                   horner(power<2>(sp),
                          horner(power<2>(sm), Real(29425.0807337644224673L), Real(153.133333333333333333L)),
                          Real(229.7L)),
                   Real(-7577.65555555555555556L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(-13768.8326269841269841L),
                                        Real(-0.169444444444444444444L)),
                                 Real(-10.3361111111111111111L)),
                          sp * sm * Real(-4.40555555555555555556L)),
                   horner(power<2>(sp),
                          horner(power<2>(sm), Real(17503.5396578579759556L), Real(1.35555555555555555556L)),
                          Real(2.03333333333333333333L)),
                   Real(-5002.35555555555555556L)),
            horner(eta, Real(-710.964457671957671958L), Real(574.78373015873015873L),
                   Real(-177.611111111111111111L)),
            horner(eta,
                   horner(delta,
                          horner(sp,
                                 horner(power<2>(sm), Real(-9582.81531765620977406L),
                                        Real(-32.9148148148148148148L)),
                                 Real(3226.90434742727606818L), Real(-776.938624338624338624L)),
                          horner(sp, sm * Real(689.335241367680409702L), sm * Real(-653.42962962962962963L))),
                   horner(power<2>(sp),
                          horner(power<2>(sm), Real(-1210.6325091235206484L), Real(243.092592592592592593L)),
                          Real(642.711111111111111111L)),
                   Real(1622.5876984126984127L), Real(125.516460905349794239L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(-10818.0112618582904515L),
                                        Real(-149.14537037037037037L)),
                                 Real(-6311.62076719576719577L)),
                          sp * sm * Real(-1434.11851851851851852L)),
                   horner(power<2>(sp),
                          horner(power<2>(sm), Real(-29839.3992678945958839L), Real(343.931481481481481481L)),
                          Real(3644.16666666666666667L)),
                   Real(7038.32903439153439153L), Real(4470.70519547325102881L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(4551.50885730314669861L),
                                        Real(-82.3722222222222222222L)),
                                 Real(-4222.05456349206349206L)),
                          sp * sm * Real(-256.2L)),
                   horner(power<2>(sp),
                          horner(power<2>(sm), Real(-11278.4117707608609231L), Real(63.0180555555555555556L)),
                          Real(2472.58888888888888889L)),
                   Real(-15152.201140873015873L), Real(12351.3388888888888889L)),
            horner(eta,
                   horner(delta,
                          horner(power<2>(sp),
                                 horner(power<2>(sm), Real(-4393.54299671747547772L), Real(-4.421875L)),
                                 Real(-184.833482142857142857L)),
                          sp * sm * Real(0.515625L)),
                   horner(power<2>(sp), horner(power<2>(sm), Real(9079.67938786493542452L), Real(2.925L)),
                          Real(128.7L)),
                   Real(-9824.47103174603174603L), Real(4852.70329218106995885L)),
            horner(eta, Real(-355.850166328463203463L), Real(190.61378968253968254L),
                   Real(-190.643518518518518519L), Real(159.173662551440329218L)),
            horner(delta, horner(sp, Real(7122.23195848L), Real(26324.9406239356369991L)),
                   sm * Real(2616.38816130936084979L)),
            horner(delta, horner(sp, Real(10203.765133L), Real(10045.6984700553545865L)),
                   sm * Real(-1030.21776626710106298L)),
            horner(delta, horner(sp, Real(-11238.7612244L), Real(-21933.4873149960213212L)),
                   sm * Real(-431.071404969725310385L)),
            horner(delta, horner(sp, Real(-366.304158302L), Real(3824.62112514177556846L)),
                   sm * Real(293.273202797097923355L)),
            horner(delta, horner(sp, Real(1924.9019194L), Real(1098.19077100597114574L)),
                   sm * Real(-101.91472087005499104L)),
            horner(delta, horner(sp, Real(-327.126131071L), Real(-283.669063803956978795L)),
                   sm * Real(7.5936139959673278394L)),
            horner(delta, horner(sp, Real(-7.3943832612L), Real(54.286738313941665983L)),
                   sm * Real(5.22215688987497007345L)),
            horner(delta, horner(sp, Real(7.54896593305L), Real(-10.4722388580331438018L)),
                   sm * Real(-1.05362711954649490261L))} {}

  template <class T>
  struct Variables {
    T Lg, inv_1pw, inv_w, b, e2;
  };

  /// dx/dt. Without spin: Arun et al., arXiv:0711.0302. With spin: Henry & Khalil, arXiv:2308.13606.
  /// The suffix is the power of v, then "so" (linear in spin), "ss" (quadratic) or "t" (tail).
  template <class T>
  PERIASTRON_INLINE T xdot_0(const Variables<T>& p) const {
    return power<7>(p.inv_w) *
           horner(p.e2, Real(12.8L), Real(38.9333333333333333333L), Real(4.93333333333333333333L));
  }

  /// dx/dt. Without spin: Arun et al., arXiv:0711.0302. With spin: Henry & Khalil, arXiv:2308.13606.
  /// The suffix is the power of v, then "so" (linear in spin), "ss" (quadratic) or "t" (tail).
  template <class T>
  PERIASTRON_INLINE T xdot_2(const Variables<T>& p) const {
    return power<9>(p.inv_w) * horner(p.e2, xdot_2_[0], xdot_2_[1], xdot_2_[2], xdot_2_[3]);
  }

  /// dx/dt. Without spin: Arun et al., arXiv:0711.0302. With spin: Henry & Khalil, arXiv:2308.13606.
  /// The suffix is the power of v, then "so" (linear in spin), "ss" (quadratic) or "t" (tail).
  template <class T>
  PERIASTRON_INLINE T xdot_3(const Variables<T>& p) const {
    return power<10>(p.inv_w) * horner(p.b, horner(p.e2, xdot_3_[0], xdot_3_[1], xdot_3_[2], xdot_3_[3]),
                                       Real(2303.83465466911914167L), Real(2144.65859954733468683L),
                                       Real(-2947.23532293095553061L), Real(306.673126299433691402L),
                                       Real(246.166675775997925961L), Real(-27.469913271657815217L),
                                       Real(-8.56691727160330961773L), Real(1.99380806826576751756L));
  }

  /// dx/dt. Without spin: Arun et al., arXiv:0711.0302. With spin: Henry & Khalil, arXiv:2308.13606.
  /// The suffix is the power of v, then "so" (linear in spin), "ss" (quadratic) or "t" (tail).
  template <class T>
  PERIASTRON_INLINE T xdot_4(const Variables<T>& p) const {
    return power<10>(p.inv_w) *
           horner(p.inv_w, horner(p.e2, xdot_4_[0], xdot_4_[1], xdot_4_[2], xdot_4_[3]),
                  horner(p.e2, xdot_4_[4], xdot_4_[5], xdot_4_[6], xdot_4_[7], xdot_4_[8]));
  }

  /// dx/dt. Without spin: Arun et al., arXiv:0711.0302. With spin: Henry & Khalil, arXiv:2308.13606.
  /// The suffix is the power of v, then "so" (linear in spin), "ss" (quadratic) or "t" (tail).
  template <class T>
  PERIASTRON_INLINE T xdot_5(const Variables<T>& p) const {
    return power<11>(p.inv_w) *
           horner(p.inv_w, p.e2 * horner(p.e2, xdot_5_[0], xdot_5_[1], xdot_5_[2]),
                  horner(p.b, horner(p.e2, xdot_5_[3], xdot_5_[4], xdot_5_[5], xdot_5_[6], xdot_5_[7]),
                         xdot_5_[8], xdot_5_[9], xdot_5_[10], xdot_5_[11], xdot_5_[12], xdot_5_[13],
                         xdot_5_[14], xdot_5_[15]));
  }

  /// dx/dt. Without spin: Arun et al., arXiv:0711.0302. With spin: Henry & Khalil, arXiv:2308.13606.
  /// The suffix is the power of v, then "so" (linear in spin), "ss" (quadratic) or "t" (tail).
  template <class T>
  PERIASTRON_INLINE T xdot_6(const Variables<T>& p) const {
    return horner(
        p.Lg,
        power<12>(p.inv_w) *
            horner(
                p.inv_w, horner(p.e2, xdot_6_[0], xdot_6_[1], xdot_6_[2], xdot_6_[3], xdot_6_[4]),
                horner(p.b,
                       horner(p.e2, xdot_6_[5], xdot_6_[6], xdot_6_[7], xdot_6_[8], xdot_6_[9], xdot_6_[10]),
                       xdot_6_[11], xdot_6_[12], xdot_6_[13], xdot_6_[14], xdot_6_[15], xdot_6_[16],
                       xdot_6_[17], xdot_6_[18], Real(-18.7942995249L), Real(5.0317906643L))),
        power<13>(p.inv_w) * horner(p.e2, Real(-208.700952380952380952L), Real(-2956.59682539682539683L),
                                    Real(-5620.79492063492063492L), Real(-1903.30920634920634921L),
                                    Real(-60.5314285714285714286L)));
  }

  /// de/dt. Without spin: Arun et al., arXiv:0908.3854. With spin: Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T edot_0(const Variables<T>& p) const {
    return power<5>(p.inv_w) * horner(p.e2, Real(-20.2666666666666666667L), Real(-8.06666666666666666667L));
  }

  /// de/dt. Without spin: Arun et al., arXiv:0908.3854. With spin: Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T edot_2(const Variables<T>& p) const {
    return power<7>(p.inv_w) * horner(p.e2, edot_2_[0], edot_2_[1], edot_2_[2]);
  }

  /// de/dt. Without spin: Arun et al., arXiv:0908.3854. With spin: Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T edot_3(const Variables<T>& p) const {
    return power<8>(p.inv_w) * horner(p.b, horner(p.e2, edot_3_[0], edot_3_[1], edot_3_[2]),
                                      Real(-1250.14443733059272417L), Real(413.739060237540408272L),
                                      Real(210.87955539163588812L), Real(-50.3888447116562392675L),
                                      Real(-3.86434349824048415953L), Real(2.6874322192873237613L),
                                      Real(-0.863077764469352227655L), Real(0.102524547855095347245L));
  }

  /// de/dt. Without spin: Arun et al., arXiv:0908.3854. With spin: Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T edot_4(const Variables<T>& p) const {
    return power<8>(p.inv_w) * horner(p.inv_w, horner(p.e2, edot_4_[0], edot_4_[1], edot_4_[2]),
                                      horner(p.e2, edot_4_[3], edot_4_[4], edot_4_[5], edot_4_[6]));
  }

  /// de/dt. Without spin: Arun et al., arXiv:0908.3854. With spin: Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T edot_5(const Variables<T>& p) const {
    return power<9>(p.inv_w) *
           horner(p.inv_w, horner(p.e2, edot_5_[0], edot_5_[1], edot_5_[2]),
                  horner(p.b, horner(p.e2, edot_5_[3], edot_5_[4], edot_5_[5], edot_5_[6]), edot_5_[7],
                         edot_5_[8], edot_5_[9], edot_5_[10], edot_5_[11], edot_5_[12], edot_5_[13],
                         edot_5_[14]));
  }

  /// de/dt. Without spin: Arun et al., arXiv:0908.3854. With spin: Henry & Khalil, arXiv:2308.13606.
  template <class T>
  PERIASTRON_INLINE T edot_6(const Variables<T>& p) const {
    return horner(
        p.Lg,
        horner(p.inv_1pw,
               power<10>(p.inv_w) *
                   horner(p.inv_w,
                          horner(p.e2, edot_6_[0], edot_6_[1], edot_6_[2], edot_6_[3],
                                 Real(30.906582010582010582L)),
                          horner(p.b,
                                 horner(p.e2, edot_6_[4], edot_6_[5], edot_6_[6], edot_6_[7], edot_6_[8],
                                        Real(30.906582010582010582L)),
                                 edot_6_[9], edot_6_[10], edot_6_[11], edot_6_[12], edot_6_[13], edot_6_[14],
                                 edot_6_[15], edot_6_[16], Real(-2.38918917221L), Real(0.285808942934L))),
               Real(30.906582010582010582L)),
        power<11>(p.inv_w) * horner(p.e2, Real(835.890793650793650794L), Real(3023.98984126984126984L),
                                    Real(1456.6946031746031746L), Real(58.3914285714285714286L)));
  }

 private:
  std::array<Real, 4> xdot_2_;
  std::array<Real, 4> xdot_3_;
  std::array<Real, 9> xdot_4_;
  std::array<Real, 16> xdot_5_;
  std::array<Real, 19> xdot_6_;
  std::array<Real, 3> edot_2_;
  std::array<Real, 3> edot_3_;
  std::array<Real, 7> edot_4_;
  std::array<Real, 15> edot_5_;
  std::array<Real, 17> edot_6_;
};

}  // namespace periastron::detail
