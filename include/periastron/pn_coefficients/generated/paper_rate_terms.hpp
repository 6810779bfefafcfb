// Written by codegen/generate.py from codegen/series/paper_rate_terms.txt. Edit that file.
#pragma once

#include <array>

#include <periastron/numerics/polynomial.hpp>

namespace periastron::detail {

/// The orbit-averaged rates of arXiv:2203.08998: no spin, 3PN in the eccentricity, circular terms to 6PN.
///   dx/dt = x^5 sum_k xdot_k v^k,   de/dt = e x^4 sum_k edot_k v^k,   v = sqrt(x)
/// e2 = e^2, w = sqrt(1 - e^2), inv_1pw = 1/(1 + w), Lx = log(x), Lxe = log(x (1 + w)/(2 w^2)).
/// notebook is 1 for the coefficients that the authors computed with, and 0 for the corrected ones.
template <class Real>
class PaperRateTerms {
 public:
  PaperRateTerms(Real eta, Real notebook)
      : xdot_0_{eta * Real(12.8L), eta * Real(38.9333333333333333333L), eta * Real(4.93333333333333333333L)},
        xdot_2_{eta * horner(eta, Real(-28.3047619047619047619L), Real(-35.2L)),
                eta * horner(eta, Real(208.857142857142857143L), Real(-380)),
                eta * horner(eta, Real(407.233333333333333333L), Real(-337.4L)),
                eta * horner(eta, Real(27.897619047619047619L), Real(-19.7333333333333333333L))},
        xdot_3_{eta * Real(160.849543863797413809L),   eta * Real(1151.91730631657377204L),
                eta * Real(824.144472771278866088L),   eta * Real(43.6637750034510463819L),
                eta * Real(0.421965527258199322853L),  eta * Real(-0.108092273505385895454L),
                eta * Real(0.00691836799721575406076L)},
        xdot_4_{eta * horner(eta, Real(32), Real(-12.8L)),
                eta * horner(eta, Real(1422.66666666666666667L), Real(-569.066666666666666667L)),
                eta * horner(eta, horner(notebook, Real(1462), Real(-1462)),
                             horner(notebook, Real(-584.8L), Real(584.8L))),
                eta * horner(eta, Real(58.3333333333333333333L), Real(-23.3333333333333333333L)),
                eta * horner(eta, Real(-7.94144620811287477954L), Real(99.5365079365079365079L),
                             Real(41.9555555555555555556L)),
                eta * horner(eta, Real(-2046.8818342151675485L), Real(340.933333333333333333L),
                             Real(1351.01481481481481481L)),
                eta * horner(eta, Real(17.278835978835978836L), Real(-4567.99523809523809524L),
                             horner(notebook, Real(3670.76851851851851852L), Real(363406.084656084656085L))),
                eta * horner(eta, Real(1839.1623015873015873L), Real(-2714.03055555555555556L),
                             Real(1429.20740740740740741L)),
                eta * horner(eta, Real(77.6700396825396825397L), Real(-71.8690476190476190476L),
                             Real(43.3037037037037037037L))},
        xdot_5_{
            power<2>(eta) * Real(26.8082573106329023015L),
            eta * horner(eta, Real(975.150359748032897712L), Real(191.986217719428962006L)),
            eta * horner(eta, horner(notebook, Real(123.150428102665419182L), Real(-975.150359748032897712L)),
                         Real(137.357412128546477681L)),
            eta * horner(eta,
                         horner(notebook, Real(-0.85514260602682178221L), Real(-123.150428102665419182L)),
                         Real(7.27729583390850773032L)),
            eta * horner(eta,
                         horner(notebook, Real(-0.238328910144969266161L), Real(0.85514260602682178221L)),
                         Real(0.0703275878763665538089L)),
            eta * horner(eta,
                         horner(notebook, Real(-0.0121885824991802819846L), Real(0.238328910144969266161L)),
                         Real(-0.0180153789175643159089L)),
            eta * horner(eta, notebook * Real(0.0121885824991802819846L), Real(0.00115306133286929234346L)),
            eta * horner(eta, Real(-248.8739780243800015L), Real(-976.825875756186377613L)),
            eta * horner(eta, Real(3822.43918337904432611L), Real(-14310.8406273371360916L)),
            eta * horner(eta, horner(notebook, Real(20949.7774014294734236L), Real(2625.5337003607423717L)),
                         Real(-26324.6295330904464475L)),
            eta * horner(eta, horner(notebook, Real(8745.07758390693627579L), Real(1648.28894554255773218L)),
                         Real(-8445.65381074154062768L)),
            eta * horner(notebook, Real(108.948454744998516293L), Real(87.3275500069020927639L)),
            eta * horner(notebook, Real(1.10895995489819125486L), Real(0.843931054516398645706L)),
            eta * horner(notebook, Real(-0.273689867762072615665L), Real(-0.216184547010771790907L)),
            eta * horner(notebook, Real(0.0172959199930393851519L), Real(0.0138367359944315081215L))},
        xdot_6_{
            eta * horner(eta, Real(-844.633481481481481481L), Real(35.7151447957525785053L),
                         Real(84.2666666666666666667L)),
            eta * horner(eta, Real(1659.47377777777777778L), Real(-22625.4663167397052591L),
                         Real(5567.91111111111111111L)),
            eta * horner(eta, Real(26686.8555873015873016L), Real(-53480.2377601289398776L),
                         Real(14101.0222222222222222L)),
            eta * horner(eta, Real(14871.2636402116402116L), Real(-18067.9244674032617208L),
                         Real(5159.48888888888888889L)),
            eta * horner(eta, Real(335.732142857142857143L), Real(-339.470634920634920635L),
                         Real(105.311111111111111111L)),
            eta * horner(eta, Real(3022.17934003890590781L), Real(-2152.59250934208178818L),
                         Real(-76.5380952380952380952L), Real(-27.6790123456790123457L)),
            eta * horner(eta, horner(notebook, Real(22882.2370317173259713L), Real(5.33333333333333333333L)),
                         horner(notebook, Real(17078.0248609242960953L), Real(90.6666666666666666667L)),
                         Real(-7664.84206349206349206L), Real(-2648.94032921810699588L)),
            eta * horner(eta, horner(notebook, Real(7753.83314506085569342L), Real(49.5333333333333333333L)),
                         horner(notebook, Real(60235.0555169283450715L), Real(842.066666666666666667L)),
                         Real(1296.21924603174603175L), Real(-17371.1918724279835391L)),
            eta * horner(eta, horner(notebook, Real(2525.98161879164571764L), Real(1.8L)),
                         horner(notebook, Real(-179.14068482830695459L), Real(30.6L)),
                         Real(30936.6096230158730159L), Real(-19759.0432098765432099L)),
            eta * horner(eta, Real(5406.14588244913934666L), Real(-8741.0687315790360872L),
                         Real(8434.25952380952380952L), Real(-4043.8065843621399177L)),
            eta * horner(eta, Real(112.732281520562770563L), Real(-123.977711640211640212L),
                         Real(87.0896825396825396825L), Real(-68.2139917695473251029L)),
            eta * Real(-406.677768707482993197L),
            eta * Real(-7706.28632601394988375L),
            eta * Real(-19967.0252733932733933L),
            eta * Real(-4137.32383062612800222L),
            eta * Real(-3691.99621395224756569L),
            eta * Real(12976.4098031746031746L),
            eta * Real(-313.051428571428571429L),
            eta * Real(-4434.89523809523809524L),
            eta * Real(-8431.19238095238095238L),
            eta * Real(-2854.96380952380952381L),
            eta * Real(-90.7971428571428571429L),
            eta * Real(208.700952380952380952L),
            eta * Real(2956.59682539682539683L),
            eta * Real(5620.79492063492063492L),
            eta * Real(1903.30920634920634921L),
            eta * Real(60.5314285714285714286L)},
        edot_0_{eta * Real(-20.2666666666666666667L), eta * Real(-8.06666666666666666667L)},
        edot_2_{eta * horner(eta, Real(26.8285714285714285714L), Real(90.7555555555555555556L)),
                eta * horner(eta, Real(-284.92380952380952381L), Real(258.433333333333333333L)),
                eta * horner(eta, Real(-49.7464285714285714286L), Real(36.9777777777777777778L))},
        edot_3_{eta * Real(243.787589937008224428L),     eta * Real(30.7876070256663547956L),
                eta * Real(-0.213785651506705445552L),   eta * Real(-0.0595822275362423165402L),
                eta * Real(-0.00304714562479507049616L), eta * Real(-656.383425090185592924L),
                eta * Real(-412.072236385639433044L),    eta * Real(-21.831887501725523191L),
                eta * Real(-0.210982763629099661427L),   eta * Real(0.0540461367526929477268L),
                eta * Real(-0.00345918399860787703038L)},
        edot_4_{
            eta * horner(eta, Real(-445.333333333333333333L), Real(178.133333333333333333L)),
            eta * horner(eta, Real(-1160.5L), Real(464.2L)),
            eta * horner(eta, Real(-94.1666666666666666667L), Real(37.6666666666666666667L)),
            eta * horner(eta, Real(502.580423280423280423L), Real(-446.738095238095238095L), Real(-150.4L)),
            eta * horner(eta, Real(1223.32658730158730159L), Real(1176.69404761904761905L), Real(-1610.825L)),
            eta * horner(eta, Real(-1540.33458994708994709L), Real(2583.07757936507936508L),
                         Real(-1415.67777777777777778L)),
            eta * horner(eta, Real(-125.216369047619047619L), Real(143.678968253968253968L),
                         Real(-91.2222222222222222222L))},
        edot_5_{eta * horner(eta, Real(892.101658862899470133L), Real(-3555.07374851299322972L)),
                eta * horner(eta, Real(2604.98101341565998777L), Real(-3036.69981426115526342L)),
                eta * horner(eta, Real(244.834724559933443904L), Real(-239.837572641697051221L)),
                eta * horner(eta, Real(-131.198312283926824141L), Real(40.2736441706155138411L)),
                eta * horner(eta, Real(53.911708482256894937L), Real(0.0440654226347443012072L)),
                eta * horner(eta, Real(-0.00457071843719260574424L), Real(0.0025392880206625587468L)),
                eta * horner(eta, Real(-58.9066432024715042455L), Real(6587.90905408980194357L)),
                eta * horner(eta, Real(-10966.5479510326790707L), Real(13462.7731972950768876L)),
                eta * horner(eta, Real(-5543.25983860520986745L), Real(4938.26754499127914857L)),
                eta * horner(eta, Real(-119.336941586788528735L), Real(39.6383253531767764708L)),
                eta * horner(eta, Real(-1.34956667859447345489L), Real(0.485886317366619783448L)),
                eta * horner(eta, Real(0.309360896134938782104L), Real(-0.105426421377384845388L)),
                eta * horner(eta, Real(-0.0190255119923433236671L), Real(0.00634183733078110788903L))},
        edot_6_{
            eta * Real(-2178.28301861582956536L),
            eta * Real(-3224.1174280912364946L),
            eta * Real(-1996.24932128102382506L),
            eta * Real(639.882051700680272109L),
            eta * Real(-2784.34408839938091639L),
            eta * horner(eta, Real(1442.09834920634920635L), Real(5392.3081835884652467L),
                         Real(-1207.37777777777777778L)),
            eta * horner(eta, Real(-11351.8332698412698413L), Real(29425.0807337644224673L),
                         Real(-7577.65555555555555556L)),
            eta * horner(eta, Real(-14077.8984470899470899L), Real(17503.5396578579759556L),
                         Real(-5002.35555555555555556L)),
            eta * horner(eta, Real(-556.431547619047619048L), Real(574.78373015873015873L),
                         Real(-177.611111111111111111L)),
            eta * horner(eta, horner(notebook, Real(-9748.73664350150193825L), Real(5.04761904761904761905L)),
                         horner(notebook, Real(-1210.6325091235206484L), Real(-373.012823719665579151L)),
                         horner(notebook, Real(1622.5876984126984127L), Real(-432)),
                         Real(125.516460905349794239L)),
            eta * horner(eta, horner(notebook, Real(-11236.5670395978881081L), Real(288.888095238095238095L)),
                         horner(notebook, Real(-29839.3992678945958839L), Real(2703.07651727317943794L)),
                         horner(notebook, Real(7038.32903439153439153L), Real(-7863.63333333333333333L)),
                         Real(4470.70519547325102881L)),
            eta * horner(eta, horner(notebook, Real(5191.33826408944181477L), Real(559.222619047619047619L)),
                         horner(notebook, Real(-11278.4117707608609231L), Real(10284.214633010134698L)),
                         horner(notebook, Real(-15152.201140873015873L), Real(-8598.23333333333333333L)),
                         Real(12351.3388888888888889L)),
            eta * horner(eta, horner(notebook, Real(-4856.27197450371632153L), Real(37.81875L)),
                         horner(notebook, Real(9079.67938786493542452L), Real(785.303472222222222222L)),
                         horner(notebook, Real(-9824.47103174603174603L), Real(-554.508333333333333333L)),
                         Real(4852.70329218106995885L)),
            eta * horner(eta, Real(-170.410674264971139971L), Real(190.61378968253968254L),
                         Real(-190.643518518518518519L), Real(159.173662551440329218L)),
            eta * Real(3853.14316300697494188L),
            eta * Real(9983.51263669663669664L),
            eta * Real(2068.66191531306400111L),
            eta * Real(1845.99810697612378285L),
            eta * Real(-6488.2049015873015873L),
            eta * Real(203.338884353741496599L),
            eta * Real(172.432302343159486017L),
            eta * Real(203.338884353741496599L),
            eta * Real(1253.83619047619047619L),
            eta * Real(4535.98476190476190476L),
            eta * Real(2185.0419047619047619L),
            eta * Real(87.5871428571428571429L),
            eta * Real(-835.890793650793650794L),
            eta * Real(-3023.98984126984126984L),
            eta * Real(-1456.6946031746031746L),
            eta * Real(-58.3914285714285714286L)},
        xdot_7_{eta * horner(eta, Real(-44.0321637003140861835L), Real(2384.78464555834728001L),
                             horner(notebook, Real(2433.3546653138466231L), Real(11.9679720136754028132L)))},
        xdot_8_{eta * horner(eta, Real(2186.23164781035662853L), Real(-9504.6482810803644085L),
                             Real(4738.21590822127021352L), Real(-556.419429747207524985L),
                             Real(-0.319341563786008230453L)),
                eta * horner(eta, Real(181.030022675736961451L), Real(-1928.85841269841269841L))},
        xdot_9_{eta * horner(eta, Real(13404.7856392945349412L), Real(-29191.2189784635281551L),
                             Real(11824.0823605223737902L), Real(291.150839162688361938L)),
                eta * Real(-1311.30675759438653544L)},
        xdot_10_{eta * horner(eta, Real(9148.65388068329293738L), Real(-24786.9698219558348L),
                              Real(39154.5850954186807769L), Real(-6582.88260122860575316L),
                              Real(378.26883450911228689L), Real(-2.3800411522633744856L)),
                 eta * horner(eta, Real(-38.5083272126658370045L), Real(13052.3227815570672714L),
                              Real(14670.4931216931216931L))},
        xdot_11_{eta * horner(eta, Real(46374.3119552988257184L), Real(-147183.601781016487822L),
                              Real(166060.551771745582072L), Real(-20774.398843628583667L),
                              Real(327.038133020362243429L)),
                 eta * horner(eta, Real(1064.23652392349618393L), Real(-24238.7496765928115514L))},
        xdot_12_{eta * horner(eta, Real(148263.441816918012595L), Real(-587242.408740037334489L),
                              Real(427159.365717377154607L), Real(-97920.4970002864207543L),
                              Real(8303.97116921426361921L), Real(-186.353944983343131491L),
                              Real(-1.18409541228471269624L)),
                 eta * horner(eta, Real(-14791.7869067166938116L), Real(89622.9283043513318643L),
                              Real(-27335.6340639959687579L), Real(-30872.5261845972957084L)),
                 eta * Real(425.352417233560090703L)} {}

  template <class T>
  struct Variables {
    T Lxe, Lx, inv_1pw, inv_w, e2;
  };

  /// To 3PN: Hinder et al., arXiv:0806.1037; Arun et al., arXiv:0908.3854; tails of arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T xdot_0(const Variables<T>& p) const {
    return power<7>(p.inv_w) * horner(p.e2, xdot_0_[0], xdot_0_[1], xdot_0_[2]);
  }

  /// To 3PN: Hinder et al., arXiv:0806.1037; Arun et al., arXiv:0908.3854; tails of arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T xdot_2(const Variables<T>& p) const {
    return power<9>(p.inv_w) * horner(p.e2, xdot_2_[0], xdot_2_[1], xdot_2_[2], xdot_2_[3]);
  }

  /// To 3PN: Hinder et al., arXiv:0806.1037; Arun et al., arXiv:0908.3854; tails of arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T xdot_3(const Variables<T>& p) const {
    return power<10>(p.inv_w) *
           horner(p.e2, xdot_3_[0], xdot_3_[1], xdot_3_[2], xdot_3_[3], xdot_3_[4], xdot_3_[5], xdot_3_[6]);
  }

  /// To 3PN: Hinder et al., arXiv:0806.1037; Arun et al., arXiv:0908.3854; tails of arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T xdot_4(const Variables<T>& p) const {
    return power<10>(p.inv_w) *
           horner(p.inv_w, horner(p.e2, xdot_4_[0], xdot_4_[1], xdot_4_[2], xdot_4_[3]),
                  horner(p.e2, xdot_4_[4], xdot_4_[5], xdot_4_[6], xdot_4_[7], xdot_4_[8]));
  }

  /// To 3PN: Hinder et al., arXiv:0806.1037; Arun et al., arXiv:0908.3854; tails of arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T xdot_5(const Variables<T>& p) const {
    return power<10>(p.inv_w) * horner(power<2>(p.inv_w),
                                       horner(p.e2, xdot_5_[0], xdot_5_[1], xdot_5_[2], xdot_5_[3],
                                              xdot_5_[4], xdot_5_[5], xdot_5_[6]),
                                       horner(p.e2, xdot_5_[7], xdot_5_[8], xdot_5_[9], xdot_5_[10],
                                              xdot_5_[11], xdot_5_[12], xdot_5_[13], xdot_5_[14]));
  }

  /// To 3PN: Hinder et al., arXiv:0806.1037; Arun et al., arXiv:0908.3854; tails of arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T xdot_6(const Variables<T>& p) const {
    return horner(
        p.Lxe,
        horner(
            p.Lx,
            power<12>(p.inv_w) *
                horner(p.inv_w, horner(p.e2, xdot_6_[0], xdot_6_[1], xdot_6_[2], xdot_6_[3], xdot_6_[4]),
                       horner(p.e2, xdot_6_[5], xdot_6_[6], xdot_6_[7], xdot_6_[8], xdot_6_[9], xdot_6_[10]),
                       horner(p.e2, xdot_6_[11], xdot_6_[12], xdot_6_[13], xdot_6_[14], xdot_6_[15],
                              xdot_6_[16])),
            power<13>(p.inv_w) *
                horner(p.e2, xdot_6_[17], xdot_6_[18], xdot_6_[19], xdot_6_[20], xdot_6_[21])),
        power<13>(p.inv_w) * horner(p.e2, xdot_6_[22], xdot_6_[23], xdot_6_[24], xdot_6_[25], xdot_6_[26]));
  }

  /// To 3PN: Hinder et al., arXiv:0806.1037; Arun et al., arXiv:0908.3854; tails of arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T edot_0(const Variables<T>& p) const {
    return power<5>(p.inv_w) * horner(p.e2, edot_0_[0], edot_0_[1]);
  }

  /// To 3PN: Hinder et al., arXiv:0806.1037; Arun et al., arXiv:0908.3854; tails of arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T edot_2(const Variables<T>& p) const {
    return power<7>(p.inv_w) * horner(p.e2, edot_2_[0], edot_2_[1], edot_2_[2]);
  }

  /// To 3PN: Hinder et al., arXiv:0806.1037; Arun et al., arXiv:0908.3854; tails of arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T edot_3(const Variables<T>& p) const {
    return power<6>(p.inv_w) *
           horner(power<2>(p.inv_w), horner(p.e2, edot_3_[0], edot_3_[1], edot_3_[2], edot_3_[3], edot_3_[4]),
                  horner(p.e2, edot_3_[5], edot_3_[6], edot_3_[7], edot_3_[8], edot_3_[9], edot_3_[10]));
  }

  /// To 3PN: Hinder et al., arXiv:0806.1037; Arun et al., arXiv:0908.3854; tails of arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T edot_4(const Variables<T>& p) const {
    return power<8>(p.inv_w) * horner(p.inv_w, horner(p.e2, edot_4_[0], edot_4_[1], edot_4_[2]),
                                      horner(p.e2, edot_4_[3], edot_4_[4], edot_4_[5], edot_4_[6]));
  }

  /// To 3PN: Hinder et al., arXiv:0806.1037; Arun et al., arXiv:0908.3854; tails of arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T edot_5(const Variables<T>& p) const {
    return power<8>(p.inv_w) *
           horner(power<2>(p.inv_w),
                  horner(p.e2, edot_5_[0], edot_5_[1], edot_5_[2], edot_5_[3], edot_5_[4], edot_5_[5]),
                  horner(p.e2, edot_5_[6], edot_5_[7], edot_5_[8], edot_5_[9], edot_5_[10], edot_5_[11],
                         edot_5_[12]));
  }

  /// To 3PN: Hinder et al., arXiv:0806.1037; Arun et al., arXiv:0908.3854; tails of arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T edot_6(const Variables<T>& p) const {
    return horner(
        p.Lxe,
        horner(
            p.Lx,
            horner(
                p.inv_1pw,
                power<9>(p.inv_w) *
                    horner(p.inv_w, horner(p.e2, edot_6_[0], edot_6_[1], edot_6_[2], edot_6_[3], edot_6_[4]),
                           horner(p.e2, edot_6_[5], edot_6_[6], edot_6_[7], edot_6_[8]),
                           horner(p.e2, edot_6_[9], edot_6_[10], edot_6_[11], edot_6_[12], edot_6_[13]),
                           horner(p.e2, edot_6_[14], edot_6_[15], edot_6_[16], edot_6_[17], edot_6_[18])),
                power<10>(p.inv_w) * horner(p.inv_w, edot_6_[19], edot_6_[20], edot_6_[21])),
            power<11>(p.inv_w) * horner(p.e2, edot_6_[22], edot_6_[23], edot_6_[24], edot_6_[25])),
        power<11>(p.inv_w) * horner(p.e2, edot_6_[26], edot_6_[27], edot_6_[28], edot_6_[29]));
  }

  /// Circular terms. Huerta et al., arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T xdot_7(const Variables<T>& /*p*/) const {
    return xdot_7_[0];
  }

  /// Circular terms. Huerta et al., arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T xdot_8(const Variables<T>& p) const {
    return horner(p.Lx, xdot_8_[0], xdot_8_[1]);
  }

  /// Circular terms. Huerta et al., arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T xdot_9(const Variables<T>& p) const {
    return horner(p.Lx, xdot_9_[0], xdot_9_[1]);
  }

  /// Circular terms. Huerta et al., arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T xdot_10(const Variables<T>& p) const {
    return horner(p.Lx, xdot_10_[0], xdot_10_[1]);
  }

  /// Circular terms. Huerta et al., arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T xdot_11(const Variables<T>& p) const {
    return horner(p.Lx, xdot_11_[0], xdot_11_[1]);
  }

  /// Circular terms. Huerta et al., arXiv:1609.05933.
  template <class T>
  PERIASTRON_INLINE T xdot_12(const Variables<T>& p) const {
    return horner(p.Lx, xdot_12_[0], xdot_12_[1], xdot_12_[2]);
  }

 private:
  std::array<Real, 3> xdot_0_;
  std::array<Real, 4> xdot_2_;
  std::array<Real, 7> xdot_3_;
  std::array<Real, 9> xdot_4_;
  std::array<Real, 15> xdot_5_;
  std::array<Real, 27> xdot_6_;
  std::array<Real, 2> edot_0_;
  std::array<Real, 3> edot_2_;
  std::array<Real, 11> edot_3_;
  std::array<Real, 7> edot_4_;
  std::array<Real, 13> edot_5_;
  std::array<Real, 30> edot_6_;
  std::array<Real, 1> xdot_7_;
  std::array<Real, 2> xdot_8_;
  std::array<Real, 2> xdot_9_;
  std::array<Real, 2> xdot_10_;
  std::array<Real, 2> xdot_11_;
  std::array<Real, 3> xdot_12_;
};

}  // namespace periastron::detail
