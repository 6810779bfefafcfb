// Prints the runs of arXiv:2203.08998 from the code that generate runs, for figures.py to draw.
//   paper_curves tables                                      its Tables 1 and 2, in both coefficient sets
//   paper_curves run Q X0 E0 notebook|corrected              one hybrid from apastron, as columns
//   paper_curves bob OMEGA_Q TAU SEED SEED_RATE              the merger alone, as columns
#include <cmath>
#include <complex>
#include <cstdio>
#include <exception>
#include <string>
#include <vector>

#include "run.hpp"

namespace {

using paper::Run;
using periastron::CoefficientSet, periastron::MergerSeed;

const char* name_of(CoefficientSet set) { return set == CoefficientSet::notebook ? "notebook" : "corrected"; }

void print_tables() {
  constexpr double mass_s = 50 * paper::notebook_solar_mass_s;
  constexpr double x0 = 0.0391248787;  // 50 solar masses at 10 Hz
  std::printf("| e0 | Set | e | x | Omega | t_LR (s) | T_c (s) |\n|---|---|---|---|---|---|---|\n");
  for (const double e0 : {0.1, 0.25, 0.5}) {
    for (const auto set : {CoefficientSet::notebook, CoefficientSet::corrected}) {
      const Run run(1, x0, e0, set);
      const auto join = run.state(run.join_time());
      std::printf("| %g | %s | %.6f | %.5f | %.5f | %.4f | %.4f |\n", e0, name_of(set), join.e, join.x,
                  std::pow(join.x, 1.5), join.t * mass_s,
                  periastron::peters_time_small_e<double>({1, 1}, x0, e0) * mass_s);
    }
  }
  std::printf(
      "\n| q | Set | chi | Mf | omega_Q | Q | tau | Omega_i | dOmega_i/dt "
      "|\n|---|---|---|---|---|---|---|---|---|\n");
  for (const double q : {1, 2, 4}) {
    for (const auto set : {CoefficientSet::notebook, CoefficientSet::corrected}) {
      const Run run(q, 0.0621068735377, 0.001, set);
      const auto ring = run.hybrid().ringdown();
      std::printf("| %g | %s | %.4f | %.4f | %.4f | %.3f | %.3f | %.5f | %.3e |\n", q, name_of(set),
                  run.hybrid().remnant().spin, run.hybrid().remnant().mass, ring.frequency,
                  ring.frequency * ring.damping_time / 2, ring.damping_time, run.phi_dot(run.join_time()),
                  run.phi_ddot(run.join_time()));
    }
  }
}

/// The orbit goes on past the join until x diverges, as in the paper's figures, and is NaN from there.
void print_run(const Run& run) {
  const auto& merger = run.hybrid().merger();
  const auto inspiral = run.inspiral_strain();
  std::printf("t x e r phi phi_dot inspiral_re inspiral_im hybrid_omega hybrid_re hybrid_im\n");
  for (int i = 0; i < run.peak_time() + 100; ++i) {
    const double t = i;
    const bool orbiting = t < run.stiff_time() - 0.5;
    const double now = orbiting ? t : 0;
    const auto state = run.state(now);
    const double phi = inspiral.phase(now - run.stiff_time());
    const auto h22 = -inspiral.envelope(now - run.stiff_time()) * std::polar(1.0, -2 * phi);
    std::printf("%.12g", t);
    for (const double value :
         {state.x, state.e, run.orbit(now).separation, phi, run.phi_dot(now), h22.real(), h22.imag()}) {
      std::printf(" %.12g", orbiting ? value : NAN);
    }
    const double omega =
        t <= run.join_time() ? run.phi_dot(t) : merger.frequency(merger.seed_time() + (t - run.join_time()));
    std::printf(" %.12g %.12g %.12g\n", 2 * omega, run.h22(t).real(), run.h22(t).imag());
  }
}

void print_merger(const periastron::Psi4Bob<>& merger) {
  std::printf("t omega amplitude phase\n");
  for (int i = 0; i < 8000; ++i) {
    const double t = merger.seed_time() + 0.02 * i;
    std::printf("%.15g %.15g %.15g %.15g\n", t, 2 * merger.frequency(t), merger.amplitude(t),
                2 * merger.phase(t));
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  const auto number = [&](std::size_t i) { return std::stod(words.at(i)); };
  if (words.size() == 1 && words[0] == "tables") {
    print_tables();
  } else if (words.size() == 5 && words[0] == "run" && (words[4] == "notebook" || words[4] == "corrected")) {
    const bool corrected = words[4] == "corrected";
    print_run(Run(number(1), number(2), number(3),
                  corrected ? CoefficientSet::corrected : CoefficientSet::notebook,
                  corrected ? MergerSeed::orbit_averaged : MergerSeed::instantaneous));
  } else if (words.size() == 5 && words[0] == "bob") {
    print_merger({{number(1), number(2)}, number(3), number(4)});
  } else {
    std::fprintf(
        stderr,
        "usage: paper_curves tables | run Q X0 E0 notebook|corrected | bob OMEGA_Q TAU SEED SEED_RATE\n");
    return 2;
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "paper_curves: %s\n", error.what());
  return 1;
}
