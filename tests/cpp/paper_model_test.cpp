// The tables of arXiv:2203.08998. "Computed" values come from an independent implementation and hold to
// 1e-5 or their last digit. The paper's own hold only as far as its interpolation between solver steps.
#include <array>
#include <cmath>
#include <complex>

#include "../../examples/paper/run.hpp"
#include "plain_hybrid.hpp"
#include "support.hpp"

using namespace support;

namespace {

using paper::notebook_solar_mass_s, paper::Run;

constexpr auto notebook = CoefficientSet::notebook;
constexpr auto corrected = CoefficientSet::corrected;

/// To 1e-5, or to `digit`, the unit of the last place shown.
Approx computed(double value, double digit = 0) { return Approx(value).epsilon(1e-5).margin(digit); }

}  // namespace

TEST_CASE("the paper's Table 1") {
  struct Column {
    double e, x, omega, seconds;
  };
  struct Row {
    double e0;
    Column printed, notebook, corrected;
  };
  const Row row = GENERATE(Row{0.1,
                               {5.952e-3, 0.1782, 0.07525, 7.746},
                               {5.94860e-3, 0.178329, 0.075307, 7.745881},
                               {6.01295e-3, 0.178331, 0.075308, 7.746777}},
                           Row{0.25,
                               {1.671e-2, 0.1782, 0.07526, 6.074},
                               {1.67077e-2, 0.178282, 0.075277, 6.074201},
                               {1.68196e-2, 0.178282, 0.075277, 6.106168}},
                           Row{0.5,
                               {5.779e-2, 0.1776, 0.07483, 2.010},
                               {5.77670e-2, 0.177682, 0.074897, 2.009530},
                               {5.28022e-2, 0.177793, 0.074967, 2.280312}});
  const auto set = GENERATE(notebook, corrected);
  const Run run(1, 0.0391248787, row.e0, set);
  const auto join = run.state(run.join_time());
  const double seconds = run.join_time() * 50 * notebook_solar_mass_s;
  const Column& expected = set == notebook ? row.notebook : row.corrected;
  CHECK(join.e == computed(expected.e));
  CHECK(join.x == computed(expected.x));
  CHECK(std::pow(join.x, 1.5) == computed(expected.omega, 1e-6));
  CHECK(seconds == computed(expected.seconds));
  if (set == corrected) return;
  CHECK(relative_error(join.e, row.printed.e) < 2e-3);
  CHECK(relative_error(join.x, row.printed.x) < 2e-3);
  CHECK(relative_error(std::pow(join.x, 1.5), row.printed.omega) < 2e-3);
  CHECK(std::abs(seconds - row.printed.seconds) < 1e-3);
  CHECK(50 / std::pow(pi * 10 * 50 * notebook_solar_mass_s, 2.0 / 3) == Approx(1277.96).margin(0.01));
}

TEST_CASE("the paper's Table 2") {
  // chi, Mf, omega_Q, Q, tau, Omega_i, its rate, T_s
  using Column = std::array<double, 8>;
  struct Row {
    double q;
    Column printed, notebook, corrected;
  };
  const Row row =
      GENERATE(Row{1,
                   {0.6865, 0.9516, 0.5698, 3.301, 11.586, 0.07529, 8.577e-4, 4712.948073},
                   {0.686527, 0.951589, 0.569823, 3.300910, 11.585743, 0.0753020, 8.5752e-4, 4712.9481},
                   {0.686370, 0.951589, 0.556171, 3.230335, 11.616332, 0.0753031, 8.5755e-4, 4712.9889}},
               Row{2,
                   {0.6231, 0.9612, 0.5385, 3.056, 11.349, 0.07414, 7.399e-4},
                   {0.623104, 0.961213, 0.538488, 3.055635, 11.348947, 0.0741443, 7.4080e-4, 5245.1214},
                   {0.623394, 0.961213, 0.525817, 3.009526, 11.447037, 0.0741454, 7.4081e-4, 5245.1565}},
               Row{4,
                   {0.4637, 0.9779, 0.4782, 2.642, 11.049, 0.07169, 5.046e-4},
                   {0.463659, 0.977896, 0.478148, 2.641572, 11.049184, 0.0716924, 5.0565e-4, 7111.6473},
                   {0.471623, 0.977896, 0.470216, 2.650479, 11.273447, 0.0716926, 5.0565e-4, 7111.6707}});
  const auto set = GENERATE(notebook, corrected);
  const Run run(row.q, 0.0621068735377, 0.001, set);
  const auto hole = run.hybrid().remnant();
  const auto ring = run.hybrid().ringdown();
  const Column ours{hole.spin,
                    hole.mass,
                    ring.frequency,
                    ring.frequency * ring.damping_time / 2,
                    ring.damping_time,
                    run.phi_dot(run.join_time()),
                    run.phi_ddot(run.join_time()),
                    run.stiff_time()};
  const Column paper_margin{1e-4, 1e-4, 1e-4, 1e-3, 1e-3, 5e-4 * row.printed[5], 5e-3 * row.printed[6], 1e-4};
  for (std::size_t i = 0; i < ours.size(); ++i) {
    CAPTURE(row.q, i);
    CHECK(ours[i] == computed((set == notebook ? row.notebook : row.corrected)[i], 1e-8));
    if (set == notebook && row.printed[i] != 0) CHECK(std::abs(ours[i] - row.printed[i]) <= paper_margin[i]);
  }
}

TEST_CASE("the paper's section 4.5") {
  // T_s, e and the angular velocity at the time to which the paper rounds T_s, and the latter 20 earlier
  using Column = std::array<double, 4>;
  struct Row {
    double e0, t;
    Column printed, paper_tolerance, notebook, corrected, last_digit;
  };
  const Row row = GENERATE(Row{0.001,
                               530,
                               {531.205262, 1.7e-4, 0.13407, 0.074085},
                               {1e-4 / 531, 5e-3, 3e-3, 3e-3},
                               {531.20526, 1.70457e-4, 0.134265, 0.0742354},
                               {531.21983, 1.73791e-4, 0.133960, 0.0742243},
                               {0, 1e-9, 1e-6, 1e-7}},
                           Row{0.15,
                               460,
                               {460, 1.988e-2, 0.19466, 0.075837},
                               {0.5 / 460, 2e-3, 3e-3, 1e-2},
                               {460.11162, 1.9875e-2, 0.19480, 0.0752591},
                               {461.47508, 2.8188e-2, 0.12154, 0.0742821},
                               {0, 1e-6, 1e-5, 1e-7}});
  const auto set = GENERATE(notebook, corrected);
  const Run run(1, 0.1, row.e0, set);
  const Column ours{run.stiff_time(), run.state(row.t).e, run.phi_dot(row.t), run.phi_dot(row.t - 20)};
  for (std::size_t i = 0; i < ours.size(); ++i) {
    CAPTURE(row.e0, i);
    CHECK(ours[i] == computed((set == notebook ? row.notebook : row.corrected)[i], row.last_digit[i]));
    if (set == notebook) CHECK(relative_error(ours[i], row.printed[i]) < row.paper_tolerance[i]);
  }
}

TEST_CASE("the whole hybrid matches an independent implementation") {
  struct Row {
    double e0;
    bool averaged;
    double join, seed, seed_time, peak_time, peak, phase;
  };
  const Row row = GENERATE(Row{0.001, false, 511.2198, 0.0752345, -38.0550, 533.1945, 0.490338, -43.7114},
                           Row{0.001, true, 511.2198, 0.0753121, -38.0388, 533.1917, 0.490602, -43.7142},
                           Row{0.15, false, 441.4751, 0.0749554, -41.3495, 467.1145, 0.642237, -39.7353},
                           Row{0.15, true, 441.4751, 0.0749947, -38.0651, 463.4111, 0.486998, -39.0708});
  const Run run(1, 0.1, row.e0, corrected,
                row.averaged ? MergerSeed::orbit_averaged : MergerSeed::instantaneous);
  const auto& merger = run.hybrid().merger();
  const auto inspiral = run.inspiral_strain();
  const double join = run.hybrid().join_time();
  const double phase =
      pi + std::arg(inspiral.envelope(join)) - 2 * (inspiral.phase(join) + merger.phase(merger.peak_time()));
  CHECK(relative_error(run.join_time(), row.join) < 1e-4);
  CHECK(relative_error(merger.frequency(merger.seed_time()), row.seed) < 1e-4);
  CHECK(relative_error(merger.seed_time(), row.seed_time) < 1e-4);
  CHECK(relative_error(run.peak_time(), row.peak_time) < 1e-4);
  CHECK(relative_error(std::abs(run.h22(run.peak_time())), row.peak) < 1e-4);
  CHECK(relative_error(phase, row.phase) < 1e-4);
  CHECK(relative_error(run.h22(run.peak_time()), std::polar(row.peak, phase)) < 1e-4);
}

TEST_CASE("generate_modes gives the hybrid that a plain use of the parts gives") {
  const auto model = GENERATE(Model::paper, Model::paper_as_published);
  const double q = GENERATE(1.0, 3.0);
  Params p = base(model);
  p.mass2_msun = p.mass1_msun / q;
  p.eccentricity = 0.15;
  p.mean_anomaly = pi;
  p.f_lower_hz = hertz(p, 2 * std::pow(0.1, 1.5));
  const ModeSet set = generate_modes(p);
  const Strain ours = Strain(set, 0).times(1 / strain_unit(p));

  const PlainHybrid run(q, 0.1, 0.15, model == Model::paper ? corrected : notebook);
  const auto hybrid = run.hybrid(model == Model::paper);
  CHECK(relative_error(-set.info.t_ref_s / mass_s(p), hybrid.peak_time()) < 1e-7);
  // LAL's sign is the opposite, and the phase that the infall gives the strain at the reference is removed.
  const std::complex<double> turn = -std::polar(1.0, -std::arg(-run.envelope(0)));
  for (long k = ours.first; k < 60; k += 47) {
    const auto expected =
        turn * hybrid(hybrid.peak_time() + static_cast<double>(k) * set.delta_t_s / mass_s(p));
    CHECK(relative_error(ours.at(k), expected) < 1e-5);  // the finite differences in PlainHybrid
  }
}

TEST_CASE("either Kepler solver can be chosen for either paper model") {
  Params p = base(GENERATE(Model::paper, Model::paper_as_published));
  const Waveform usual = generate(p);
  p.kepler = KeplerSolver::root;
  const Waveform root = generate(p);
  p.kepler = KeplerSolver::bessel_series;
  const Waveform series = generate(p);
  CHECK(usual.h_plus == (p.model == Model::paper ? root : series).h_plus);
  // They differ at order e x^4, which reaches 1e-3 in u by the join.
  CHECK(distance(root, series) > 1e-6);
  CHECK(distance(root, series) < 1e-2);
}

TEST_CASE("the paper's models refuse spins and higher modes by name") {
  const Params p = base(GENERATE(Model::paper, Model::paper_as_published));
  CHECK_THAT(refusal<OutOfDomain>(changed(p, [](Params& c) { c.spin1z = 0.3; })), Contains("spin1z = 0.3"));
  CHECK_THAT(refusal<OutOfDomain>(changed(p, [](Params& c) { c.spin2z = -1e-9; })),
             Contains("spin2z = -1e-09"));
  CHECK_THAT(refusal<OutOfDomain>(changed(p,
                                          [](Params& c) {
                                            c.modes = {{2, 2}, {3, 3}};
                                          })),
             Contains("modes = (3,3)"));
}

TEST_CASE("the hybrid's parts refuse times that they do not cover, and an orbit that is too eccentric") {
  const PaperHybrid hybrid({2, 1}, {0.06, 0.1}, 0.05, {});
  const QuasiKeplerStrain early = hybrid.early_strain(-1000);
  CHECK(early.phase(-1000) < early.phase(-999));
  CHECK_THAT(message_of<InvalidParameter>([&] { early(-3000); }), Contains("t = -3000"));
  CHECK_THAT(message_of<InvalidParameter>([&] { hybrid.orbit()(-1); }), Contains("t = -1"));
  CHECK_THAT(message_of<InvalidParameter>([&] {
               QuasiKeplerOrbit({2, 1}, hybrid.inspiral(), 5);
             }),
             Contains("end = 5"));
  CHECK_THAT(message_of<OutOfDomain>([] {
               PaperHybrid({2, 1}, {0.1, 0.55}, 0.1, {});
             }),
             Contains("eccentricity"));
}
