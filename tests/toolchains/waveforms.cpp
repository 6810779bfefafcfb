// With no argument, prints samples of each model's waveform and spectrum. Given a file of those from another
// build, fails unless its own agree. It opens as an awkward host program would.

// As LAL's headers do. In the GNU dialects this defines the macro I.
#include <complex.h>  // NOLINT(modernize-deprecated-headers)

// This changes Eigen's FFT for the whole program, to one whose plans are not thread-safe.
#define EIGEN_FFTW_DEFAULT

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <fstream>
#include <future>
#include <iostream>
#include <vector>

#include <periastron/bob_merger.hpp>
#include <periastron/hybrid_stitcher.hpp>
#include <periastron/inspiral_ode.hpp>
#include <periastron/periastron.hpp>
#include <periastron/pn_coefficients.hpp>
#include <periastron/quasi_kepler.hpp>

#if defined(__GLIBC__) && !defined(__STRICT_ANSI__) && !defined(I)
#error "The library must leave the program's macro I defined."
#endif

namespace {

/// The real parts of 200 evenly spread values, over the largest.
template <class Value>
void append_samples(const std::vector<Value>& values, std::vector<double>& samples) {
  double peak = 0;
  for (const Value& value : values) peak = std::max(peak, std::abs(value));
  for (std::size_t i = 0; i < 200; ++i) samples.push_back(std::real(values[i * values.size() / 200]) / peak);
}

std::vector<double> samples_of(periastron::Model model, periastron::KeplerSolver kepler) {
  periastron::Params params;
  params.mass1_msun = 30;
  params.mass2_msun = 20;
  params.eccentricity = 0.1;
  params.inclination = 1;
  params.model = model;
  params.kepler = kepler;
  std::vector<double> samples;
  append_samples(periastron::generate(params).h_plus, samples);
  append_samples(periastron::generate_fd(params, {0.25, 512.0}).h_cross, samples);
  return samples;
}

std::vector<double> all_samples() {
  using periastron::KeplerSolver;
  using periastron::Model;
  std::vector<std::future<std::vector<double>>> parts;
  parts.push_back(std::async(std::launch::async, samples_of, Model::calibrated, KeplerSolver::root));
  parts.push_back(std::async(std::launch::async, samples_of, Model::paper, KeplerSolver::root));
  parts.push_back(
      std::async(std::launch::async, samples_of, Model::paper_as_published, KeplerSolver::bessel_series));
  std::vector<double> samples;
  for (auto& part : parts) {
    for (const double sample : part.get()) samples.push_back(sample);
  }
  return samples;
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<double> samples = all_samples();
  if (argc == 1) {
    std::cout.precision(17);
    for (const double sample : samples) std::cout << sample << '\n';
    return 0;
  }
  // Rounding may tip an adaptive step, which moves a waveform by up to the sampler's own error.
  const double tolerance = 2e-6;
  std::ifstream file(argv[1]);
  double largest = 0;
  for (const double sample : samples) {
    double expected = 0;
    if (!(file >> expected && std::abs(sample - expected) < tolerance)) {
      std::cerr << "Got " << sample << " for " << expected << '\n';
      return 1;
    }
    largest = std::max(largest, std::abs(sample - expected));
  }
  std::cout << "agrees to " << largest << " of the peak\n";
}
