// Written by codegen/generate.py from codegen/series/circular_terms.txt. Edit that file.
#pragma once

#include <array>

#include <periastron/numerics/polynomial.hpp>

namespace periastron::detail {

/// A circular inspiral as a series in v0 = (256 eta t/5)^(-1/8), where t is the time left (TaylorT3).
///   v^3 = v0^3 (sum_k frequency[k] v0^k + frequency_log[0] v0^6 log(v0^2))
///   H_lm = v0^n sum_k (hlm_re[k] + i hlm_im[k]) v0^k, with n = l for even l + m, and l + 1 for odd
///   dx/dt = (64/5) eta x^5 (sum_k xdot[k] v^k + xdot_log[0] v^6 log(x))
template <class Real>
class CircularTerms {
 public:
  CircularTerms(Real eta, Real delta, Real sp, Real sm)
      : xdot{Real(1),
             Real(0),
             horner(eta, Real(-2.21130952380952380952L), Real(-2.75L)),
             horner(delta, horner(sp, Real(12.5663706143591729539L), Real(-7.83333333333333333333L)),
                    sm * Real(-1.58333333333333333333L)),
             horner(eta,
                    horner(power<2>(sp), horner(power<2>(sm), Real(1.87957451499118165785L), Real(0.0625L)),
                           Real(5)),
                    Real(6.77628968253968253968L), Real(3.27777777777777777778L)),
             horner(eta,
                    horner(delta, horner(sp, Real(-19.4432795331546876172L), Real(-20.3506944444444444444L)),
                           sm * Real(-10.7197420634920634921L)),
                    horner(delta, horner(sp, Real(-74.2201264410588652587L), Real(41.7083333333333333333L)),
                           sm * Real(6.58333333333333333333L))),
             horner(
                 eta,
                 horner(delta,
                        horner(sp, horner(power<2>(sm), Real(138.349069519526674464L), Real(1.21875L)),
                               Real(-98.4365698124801881385L), Real(45.5297619047619047619L)),
                        horner(sp, sm * Real(-19.3731546971370583039L), sm * Real(32.6458333333333333333L))),
                 horner(power<2>(sp),
                        horner(power<2>(sm), Real(-165.381044105181969506L), Real(-12.1145833333333333333L)),
                        Real(-21.5L)),
                 Real(0.603794642857142857143L), Real(-2.16242283950617283951L))},
        xdot_log{Real(-8.15238095238095238095L)},
        frequency{
            Real(1),
            Real(0),
            horner(eta, Real(1.10565476190476190476L), Real(1.375L)),
            horner(delta, horner(sp, Real(-7.53982236861550377231L), Real(4.7L)), sm * Real(0.95L)),
            horner(eta,
                   horner(power<2>(sp), horner(power<2>(sm), Real(2.053991062570861678L), Real(-0.046875L)),
                          Real(-3.75L)),
                   Real(3.53267609126984126984L), Real(2.8984375L)),
            horner(eta,
                   horner(delta, horner(sp, Real(-36.1329905053504641965L), Real(54.9945436507936507936L)),
                          sm * Real(17.7222222222222222222L)),
                   horner(delta, horner(sp, Real(5.1050880620834140125L), Real(1.375L)), sm * Real(2.125L))),
            horner(
                eta,
                horner(delta,
                       horner(sp,
                              horner(power<2>(sm), Real(55.4578005258368245352L),
                                     Real(-2.26002139136904761905L)),
                              Real(-159.467243096217904784L), Real(-7.12302083333333333333L)),
                       horner(sp, sm * Real(-33.0181387892287269362L), sm * Real(-10.2720833333333333333L)),
                       power<2>(sm) * Real(3.91083333333333333333L)),
                horner(power<2>(sp), horner(power<2>(sm), Real(249.993893777514427237L), Real(17.634765625L)),
                       Real(-10.71875L)),
                Real(-1.07815987723214285714L), Real(8.53316695601851851852L)),
            horner(eta,
                   horner(delta,
                          horner(sp,
                                 horner(power<2>(sm), Real(-174.863781781897139996L),
                                        Real(3.76991118430775188616L)),
                                 horner(power<2>(sm), Real(927.624902663611740993L), Real(-1.740625L)),
                                 Real(207.345115136926353739L), Real(-100.25L)),
                          horner(power<2>(sp),
                                 sm * horner(power<2>(sm), Real(367.49736345348324515L), Real(-0.3421875L)),
                                 sm * Real(-3.125L))),
                   horner(delta, horner(sp, Real(-152.3501020725228849L), Real(-598.877025462962962963L)),
                          sm * Real(7.07144923941798941799L)),
                   horner(delta, horner(sp, Real(44.1845683439257338912L), Real(6.04097222222222222222L)),
                          sm * Real(8.35347222222222222222L)))},
        frequency_log{Real(12.2285714285714285714L)},
        h22_re{
            Real(1),
            Real(0),
            horner(eta, Real(-1.81051587301587301587L), Real(2.22619047619047619048L)),
            horner(delta, horner(sp, Real(1.25663706143591729539L), Real(2.13333333333333333333L)),
                   sm * Real(0.3L)),
            horner(eta,
                   horner(power<2>(sp), horner(power<2>(sm), Real(-3.95938838498362307886L), Real(-0.03125L)),
                          Real(-1.5L)),
                   Real(-5.6719222411186696901L), Real(5.47685185185185185185L)),
            horner(eta,
                   horner(delta, horner(sp, Real(-1.05343086995372035179L), Real(16.406746031746031746L)),
                          sm * Real(6.49413029100529100529L)),
                   horner(delta, horner(sp, Real(12.0278118737437798273L), Real(4.66507936507936507937L)),
                          sm * Real(0.973611111111111111111L)))},
        h21_re{Real(0), Real(0), Real(0), delta * Real(0.628764787039963539612L)},
        h21_im{delta * Real(0.333333333333333333333L), sm * Real(-0.5L),
               horner(eta, delta * Real(0.166170634920634920635L), delta * Real(0.696428571428571428571L)),
               horner(eta,
                      horner(delta, sm * Real(0.120039682539682539683L),
                             horner(sp, Real(-1.46607657167523684462L), Real(0.542857142857142857143L)),
                             sm * Real(0.316666666666666666667L)),
                      sm * Real(-0.130952380952380952381L))},
        h33_re{Real(0), Real(0), Real(0), delta * Real(-1.37192659820446078674L)},
        h33_im{delta * Real(-0.776323754260148495021L), Real(0),
               horner(eta, delta * Real(2.24694896136307860538L), delta * Real(-2.62009267062800117069L)),
               horner(eta,
                      horner(delta, sm * Real(0.194080938565037123755L),
                             horner(sp, Real(-1.46333580191455827826L), Real(-2.29015507506743806031L)),
                             sm * Real(-0.73750756654714107027L)),
                      sm * Real(-1.94080938565037123755L))},
        h32_re{
            horner(eta, Real(0.281718084909505525837L), Real(-0.84515425472851657751L)),
            horner(delta, sp * Real(0.281718084909505525837L), sm * Real(-0.281718084909505525837L)),
            horner(eta, Real(-0.188818192623870965531L), Real(1.53994707128112643587L),
                   Real(-2.69197281135749724688L)),
            horner(eta,
                   horner(delta, horner(sp, Real(-1.06205215912210578176L), Real(0.453404017012590093814L)),
                          sm * Real(0.917623996213670131924L)),
                   horner(delta, horner(sp, Real(3.18615647736631734527L), Real(-1.22312601864876982467L)),
                          sm * Real(-1.10574348326980918891L)))},
        h32_im{Real(0), Real(0), Real(0),
               horner(eta, Real(-0.84515425472851657751L), Real(3.71867872080547294104L))},
        h44_re{
            horner(eta, Real(-0.751248226425348068897L), Real(2.25374467927604420669L)), Real(0),
            horner(eta, Real(2.94241598813948287115L), Real(-12.5447884303353982998L),
                   Real(10.1077034100865012906L)),
            horner(eta,
                   horner(delta, horner(sp, Real(-1.88809272732818805645L), Real(-2.80466004532129945722L)),
                          sm * Real(-0.851414656615394478084L)),
                   horner(delta, horner(sp, Real(5.66427818198456416936L), Real(8.41398013596389837165L)),
                          sm * Real(0.751248226425348068897L)))},
        h44_im{Real(0), Real(0), Real(0),
               horner(eta, Real(2.14468038159380845818L), Real(-9.9085641919986601932L))},
        h43_re{Real(0), Real(0), Real(0),
               horner(eta, delta * Real(-1.06688747608957664114L), delta * Real(4.10357810195164146726L))},
        h43_im{
            horner(eta, delta * Real(-0.268926437100238568993L), delta * Real(0.537852874200477137986L)),
            horner(eta,
                   horner(delta, sm * Real(0.336158046375298211241L), sp * Real(-0.336158046375298211241L)),
                   sm * Real(-0.672316092750596422482L)),
            horner(eta, delta * Real(0.457900132506669738754L), delta * Real(-2.20644343094516624612L),
                   delta * Real(2.3001359658043132151L)),
            horner(eta,
                   horner(delta, sm * Real(-1.01485895916256831728L),
                          horner(sp, Real(0.844857319150187107141L), Real(-0.195310007788505243187L)),
                          sm * Real(-0.425800192075377734239L)),
                   horner(delta, sm * Real(3.22104166146426165895L),
                          horner(sp, Real(-1.68971463830037421428L), Real(0.332592733762226866577L)),
                          sm * Real(0.851600384150755468478L)),
                   sm * Real(0.0132425897056935658974L))},
        h55_re{Real(0), Real(0), Real(0),
               horner(eta, delta * Real(3.01771620967657189375L), delta * Real(-12.454250695829877746L))},
        h55_im{horner(eta, delta * Real(0.801376894396697478739L), delta * Real(-1.60275378879339495748L)),
               Real(0),
               horner(eta, delta * Real(-3.92741337351977338472L), delta * Real(13.0201117939362090443L),
                      delta * Real(-8.93329755997344176619L)),
               horner(eta,
                      delta * horner(delta,
                                     horner(sp, Real(2.51759976419326834044L), Real(3.60619602478513865432L)),
                                     sm * Real(1.26884674946143767467L)),
                      horner(delta, sm * Real(2.67125631465565826246L),
                             horner(sp, Real(-5.03519952838653668089L), Real(-7.21239204957027730865L)),
                             sm * Real(-2.53769349892287534934L)),
                      sm * Real(-8.01376894396697478738L))} {}

  /// dx/dt over its leading term, to 3PN. Blanchet et al., arXiv:2304.11185; spins from arXiv:2201.05138.
  std::array<Real, 7> xdot;

  /// dx/dt over its leading term, to 3PN. Blanchet et al., arXiv:2304.11185; spins from arXiv:2201.05138.
  std::array<Real, 1> xdot_log;

  /// The reverted dx/dt of arXiv:2304.11185, 2201.05138 and 1411.4118.
  std::array<Real, 8> frequency;

  /// The reverted dx/dt of arXiv:2304.11185, 2201.05138 and 1411.4118.
  std::array<Real, 1> frequency_log;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 6> h22_re;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 4> h21_re;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 4> h21_im;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 4> h33_re;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 4> h33_im;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 4> h32_re;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 4> h32_im;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 4> h44_re;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 4> h44_im;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 4> h43_re;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 4> h43_im;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 4> h55_re;

  /// Mode amplitudes. Henry et al., arXiv:2210.15602.
  std::array<Real, 4> h55_im;

  /// hlm_re and hlm_im; zeros for a mode that lacks either.
  [[nodiscard]] std::array<std::array<Real, 4>, 2> amplitude(int l, int m) const {
    if (l == 2 && m == 1) return {h21_re, h21_im};
    if (l == 3 && m == 3) return {h33_re, h33_im};
    if (l == 3 && m == 2) return {h32_re, h32_im};
    if (l == 4 && m == 4) return {h44_re, h44_im};
    if (l == 4 && m == 3) return {h43_re, h43_im};
    if (l == 5 && m == 5) return {h55_re, h55_im};
    return {};
  }
};

}  // namespace periastron::detail
