// The command-line program: every field of Params is an option, and the output is three columns of text.
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <random>
#include <regex>
#include <string>
#include <system_error>
#include <vector>

#include <CLI/CLI.hpp>
#include <periastron/periastron.hpp>

namespace {

using periastron::Params;

/// CLI11 alone would read an empty argument as 0, and -1 as a huge unsigned number.
CLI::Validator matching(const std::string& pattern, const std::string& example) {
  return {[pattern, example](const std::string& text) {
            return std::regex_match(text, std::regex(pattern))
                       ? ""
                       : "cannot read '" + text + "'; write it like " + example;
          },
          ""};
}

template <class Enum, class Field>
void add_choice(CLI::App& app, const std::string& option, Field& field,
                const std::map<std::string, Enum>& names, const std::string& help) {
  app.add_option_function<std::string>(
         option, [&field, names](const std::string& name) { field = names.at(name); }, help)
      ->check(CLI::IsMember(names));
}

void add_options(CLI::App& app, Params& p) {
  const auto decimal = matching(R"([-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)", "20, 0.1 or 1e-3");
  const auto number = [&](const char* option, double& field, const char* help) {
    return app.add_option(option, field, help)->check(decimal);
  };
  number("--mass1-msun", p.mass1_msun, "Detector-frame mass")->required();
  number("--mass2-msun", p.mass2_msun, "Detector-frame mass; either may be the heavier")->required();
  app.option_defaults()->always_capture_default();
  number("--spin1z", p.spin1z, "Dimensionless spin along the orbital angular momentum");
  number("--spin2z", p.spin2z, "The same for body 2");
  number("--spin1x", p.spin1x, "Spin along the line from body 2 to body 1, at the reference frequency");
  number("--spin1y", p.spin1y, "Spin along z cross x");
  number("--spin2x", p.spin2x, "As --spin1x, for body 2");
  number("--spin2y", p.spin2y, "As --spin1y, for body 2");
  number("--eccentricity", p.eccentricity, "At the reference frequency; see --eccentricity-kind");
  number("--mean-anomaly", p.mean_anomaly, "Radians at the reference frequency; 0 is periastron");
  number("--f-lower-hz", p.f_lower_hz, "Orbit-averaged (2,2) frequency at the start");
  app.add_option_function<double>(
         "--f-ref-hz", [&p](double f) { p.f_ref_hz = f; }, "Reference frequency; default: --f-lower-hz")
      ->check(decimal);
  number("--sample-rate-hz", p.sample_rate_hz, "Samples a second");
  number("--distance-mpc", p.distance_mpc, "Luminosity distance");
  number("--inclination", p.inclination, "Radians from the orbital angular momentum to the observer");
  number("--phi-ref", p.phi_ref, "Orbital phase at the reference frequency, in radians");
  number("--long-asc-nodes", p.long_asc_nodes, "Turn of the polarisation axes, in radians");
  const auto set_modes = [&p](const std::vector<std::string>& modes) {
    for (const std::string& mode : modes) p.modes.push_back({mode[0] - '0', mode[2] - '0'});
  };
  app.add_option_function<std::vector<std::string>>("--modes", set_modes,
                                                    "Such as 2,2 3,3; default: all that the model has")
      ->check(matching(R"(\d,\d)", "2,2 3,3"));
  using periastron::Conditioning, periastron::EccentricityKind, periastron::KeplerSolver, periastron::Model;
  add_choice<EccentricityKind>(app, "--eccentricity-kind", p.eccentricity_kind,
                               {{"time", EccentricityKind::time}, {"gw", EccentricityKind::gw}},
                               "The model's own e_t, or e_gw as gw_eccentricity measures it; default: time");
  add_choice<Model>(app, "--model", p.model,
                    {{"calibrated", Model::calibrated},
                     {"paper", Model::paper},
                     {"paper_as_published", Model::paper_as_published}},
                    "Default: calibrated");
  add_choice<KeplerSolver>(app, "--kepler", p.kepler,
                           {{"root", KeplerSolver::root}, {"bessel_series", KeplerSolver::bessel_series}},
                           "Default: the model's own");
  add_choice<Conditioning>(app, "--conditioning", p.conditioning,
                           {{"none", Conditioning::none},
                            {"taper", Conditioning::taper},
                            {"early_start", Conditioning::early_start}},
                           "How the signal begins; default: none");
  app.add_option("--nyquist-l-max", p.nyquist_l_max,
                 "Check the sample rate against modes up to this l; 0 checks none")
      ->check(matching(R"(0|[1-9]\d{0,5})", "4"));
  app.add_option("--max-output-bytes", p.max_output_bytes,
                 "Refuse a larger waveform; a sample takes 16 bytes")
      ->check(matching(R"([1-9]\d{0,17})", "4000000000"));
}

void write_columns(const periastron::Waveform& wave, std::ostream& out, const std::string& name) {
  out.precision(17);
  out << "# t_s h_plus h_cross\n";
  const double first = std::round(wave.epoch_s / wave.delta_t_s);
  for (std::size_t i = 0; i < wave.h_plus.size() && out; ++i) {
    out << (first + static_cast<double>(i)) * wave.delta_t_s << ' ' << wave.h_plus[i] << ' '
        << wave.h_cross[i] << '\n';
  }
  if (!out.flush()) throw std::system_error(errno, std::generic_category(), "cannot write " + name);
}

/// Writes beside the target and then renames, so that a failure leaves no half-written file.
void write_file(const periastron::Waveform& wave, const std::string& name) {
  namespace fs = std::filesystem;
  if (fs::exists(name) && !fs::is_regular_file(name)) {  // a pipe or a device must not be replaced
    std::ofstream out(name);
    write_columns(wave, out, "--output " + name);
    return;
  }
  const fs::path target = fs::weakly_canonical(name);
  const fs::path unfinished = target.string() + ".part" + std::to_string(std::random_device()());
  try {
    std::ofstream out(unfinished);
    write_columns(wave, out, "--output " + name);
    out.close();
    fs::rename(unfinished, target);
  } catch (...) {
    std::error_code ignored;
    fs::remove(unfinished, ignored);
    throw;
  }
}

}  // namespace

int main(int argc, char** argv) try {
  CLI::App app("Writes the gravitational wave of an eccentric black-hole binary as columns: t, h+, hx.",
               "periastron");
  Params params;
  std::string output = "-";
  add_options(app, params);
  app.add_option("-o,--output", output, "File to write; - is standard output")
      ->check(matching(".+", "waveform.txt"));
  const CLI::Option* const edge =
      app.add_flag("--max-eccentricity", "Print the largest --eccentricity for this binary, and no waveform")
          ->excludes("--output");
  CLI11_PARSE(app, argc, argv);

  if (*edge) {
    std::cout.precision(17);
    std::cout << periastron::max_eccentricity(params) << '\n';
    return std::cout.flush() ? EXIT_SUCCESS : EXIT_FAILURE;
  }

  const periastron::Waveform wave = periastron::generate(params);
  if (wave.info.extrapolated)
    std::cerr << "periastron: note: this binary is outside the model's validated range\n";
  if (wave.info.ringdown_aliased)
    std::cerr << "periastron: note: the fastest mode's ringdown aliases; raise --sample-rate-hz\n";
  // A limit on file size then fails the write, which is cleaned up, and does not kill the program.
  std::signal(SIGXFSZ, SIG_IGN);
  output == "-" ? write_columns(wave, std::cout, "standard output") : write_file(wave, output);
  return EXIT_SUCCESS;
} catch (const std::exception& error) {
  std::cerr << "periastron: " << error.what() << '\n';
  return EXIT_FAILURE;
}
