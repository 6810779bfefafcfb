// As bridge.cpp, for precession, which rests on the aligned tables that the headers hold.
// A binary is the mass ratio, both spins, and the (2,2) frequency at which they hold.
#include <algorithm>
#include <complex>
#include <cstddef>
#include <vector>

#include <periastron/fits/precession_basis.hpp>
#include <periastron/models/calibrated/precessing/backbone.hpp>
#include <periastron/models/calibrated/precessing/radiation.hpp>
#include <periastron/models/calibrated/precessing/remnant.hpp>
#include <periastron/pipeline/precessing_projection.hpp>

namespace {

using namespace periastron;
using namespace periastron::detail;

Source source_of(const double* binary) {
  constexpr double lead = 0.9;  // leaves room to shift the waveform in time
  const SpinPair<double> spins{{binary[1], binary[2], binary[3]}, {binary[4], binary[5], binary[6]}};
  const double omega22 = binary[7];
  Source source{{binary[0], 1, spins.first.z, spins.second.z},
                0,
                0,
                omega22,
                omega22,
                lead * omega22,
                HUGE_VAL,
                1,
                "f_ref_hz"};
  source.spins = spins;
  return source;
}

template <class Constants>
Constants constants_of(const double* numbers) {
  Constants constants{};
  take(numbers, constants);
  return constants;
}

}  // namespace

extern "C" {

/// The counts of the constants of the clock, of the merger's turn, of all precession, and of the remnant.
void precessing_layout(std::size_t* sizes) {
  for (const std::size_t bytes : {sizeof(SpinClockConstants), sizeof(MergerTurnConstants),
                                  sizeof(PrecessionConstants), sizeof(RemnantConstants)}) {
    *sizes++ = bytes / sizeof(double);
  }
}

void precessing_basis(const double* binary, const Degrees* degrees, std::size_t count, double* values) {
  std::transform(degrees, degrees + count, values, precession_basis(source_of(binary).binary));
}

/// Every mode up to l = 4, at rising times; those of one time lie together.
void precessing_modes(const double* binary, const double* constants, const double* times, std::size_t count,
                      std::complex<double>* out) {
  const auto fit = constants_of<PrecessionConstants>(constants);
  Request request{on_backbone(source_of(binary), fit), 1, 1, false, {}};
  for (std::size_t mode = 0; l_of(mode) <= 4; ++mode) request.modes.push_back(mode);
  const Binary<double>& backbone = request.source.binary;
  const EccentricInspiral inspiral(request.source, fitted_inspiral_constants(backbone), fit);
  const CalibratedPrecessingRadiation radiation(
      backbone, inspiral, fitted_mode_constants(backbone, request.modes.size()), fit, request.modes.size());
  const InertialModes signal(radiation, request);
  std::vector<ComplexNodes> h(inertial_modes(request.modes).size());
  for (std::size_t first = 0, size = 0; first < count; first += size) {
    const double* end = std::lower_bound(times + first, times + std::min(count, first + node_count),
                                         times[first] < 0 ? 0 : HUGE_VAL);
    size = static_cast<std::size_t>(end - (times + first));
    Nodes nodes{};
    for (std::size_t i = 0; i < node_count; ++i) nodes[i] = times[first + std::min(i, size - 1)];
    signal.evaluate(nodes, h.data());
    for (std::size_t i = 0; i < size; ++i) {
      for (const ComplexNodes& mode : h) *out++ = to_standard(at_node(mode, i));
    }
  }
}

/// The remnant's mass and the size of its spin.
void precessing_remnant(const double* binary, const double* precession, const double* constants,
                        double* out) {
  const auto fit = constants_of<PrecessionConstants>(precession);
  const Source source = on_backbone(source_of(binary), fit);
  const EccentricInspiral inspiral(source, fitted_inspiral_constants(source.binary), fit);
  const Remnant<double> hole =
      tilted_remnant(source.binary, inspiral.attitude().at(inspiral.plunge_time()).spins,
                     constants_of<RemnantConstants>(constants));
  out[0] = hole.mass;
  out[1] = std::abs(hole.spin);
}
}
