// Lets the fits run the library's own code with trial constants, so that what is fitted is what ships.
#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstring>
#include <exception>

#include <periastron/fits/table.hpp>
#include <periastron/models/calibrated/signal.hpp>

namespace {

using namespace periastron;
using namespace periastron::detail;

Binary<double> binary_of(const double* q_chi1_chi2) {
  return {q_chi1_chi2[0], 1, q_chi1_chi2[1], q_chi1_chi2[2]};
}

Constants constants_of(const double* numbers) {
  Constants constants{};
  std::memcpy(&constants, numbers, sizeof constants);
  return constants;
}

Backbone backbone_of(const double* binary, const double* constants) {
  return {binary_of(binary), terms_of<CircularTerms>(binary_of(binary)), constants_of(constants)};
}

/// Sixteen of the times from `first` on; the last repeats to fill the nodes.
Nodes take(const double* times, std::size_t first, std::size_t count) {
  Nodes nodes{};
  for (std::size_t i = 0; i < node_count; ++i) nodes[i] = times[first + std::min(i, count - 1)];
  return nodes;
}

}  // namespace

extern "C" {

/// The doubles in Constants, in its phase, its amplitude, one envelope, one ringdown and its eccentric part.
void layout(std::size_t* sizes) {
  const Constants c{};
  for (const std::size_t bytes : {sizeof c, sizeof c.phase, sizeof c.amplitude, sizeof c.envelopes[0],
                                  sizeof c.ringdowns[0], sizeof c.eccentric}) {
    *sizes++ = bytes / sizeof(double);
  }
}

void basis(const double* binary, const Degrees* degrees, std::size_t count, double* values) {
  std::transform(degrees, degrees + count, values, Basis(binary_of(binary)));
}

/// The backbone's (2,2) phase and frequency, two to a time.
void backbone_phase(const double* binary, const double* constants, const double* times, std::size_t count,
                    double* out) {
  const Backbone backbone = backbone_of(binary, constants);
  for (std::size_t i = 0; i < count; ++i) {
    out[2 * i] = backbone.phase(Backbone::instant(times[i]));
    out[2 * i + 1] = backbone.frequency(times[i]);
  }
}

void backbone_envelope(const double* binary, const double* constants, std::size_t mode, const double* times,
                       std::size_t count, std::complex<double>* out) {
  const Backbone backbone = backbone_of(binary, constants);
  for (std::size_t i = 0; i < count; ++i) {
    const double u = Backbone::instant(times[i]).u;
    const auto envelope = std::pow(u, leading_power(known_modes[mode])) * backbone.envelope(mode, 2 * u - 1);
    out[i] = mode == 0 ? backbone.amplitude(u) : std::complex(envelope.re, envelope.im);
  }
}

void ringdown(const double* binary, const double* constants, std::size_t mode, const double* times,
              std::size_t count, std::complex<double>* out) {
  const Constants fit = constants_of(constants);
  const Ringdown merger(remnant(binary_of(binary)), backbone_of(binary, constants), fit);
  for (std::size_t first = 0; first < count; first += node_count) {
    const std::size_t size = std::min(node_count, count - first);
    ModeNodes modes{};
    merger.evaluate(take(times, first, size), mode + 1, modes);
    for (std::size_t i = 0; i < size; ++i) out[first + i] = {modes[mode].re[i], modes[mode].im[i]};
  }
}

/// ln h22 with its phase unwrapped, at rising times that lie 1 M apart from just before the peak on.
/// `orbit` is e, l, the frequency at which they hold, and a frequency before the first time.
/// Returns the eccentricity at the plunge, or -1 if the model refuses.
double log_strain(const double* binary, const double* constants, const double* orbit, const double* times,
                  std::size_t count, std::complex<double>* out) try {
  const Constants fit = constants_of(constants);
  const Source source{binary_of(binary), orbit[0], orbit[1], orbit[2], orbit[3], orbit[3], 0, 1, "f_ref_hz"};
  const CalibratedInspiral inspiral(source, fit);
  const Ringdown merger(remnant(source.binary), inspiral.backbone(), fit);
  const CalibratedSignal signal(inspiral, merger);
  if (times[0] < inspiral.track().begin()) return -1;
  for (std::size_t first = 0, size = 0; first < count; first += size) {
    const double limit = times[first] < 0 ? 0 : HUGE_VAL;
    size = static_cast<std::size_t>(
        std::lower_bound(times + first, times + std::min(count, first + node_count), limit) -
        (times + first));
    const Nodes nodes = take(times, first, size);
    ModeNodes modes{};
    Nodes phase{};
    if (nodes[0] < 0) phase = inspiral.evaluate(nodes, false, modes);
    if (nodes[0] >= 0) signal.evaluate(nodes, 1, modes);
    for (std::size_t i = 0; i < size; ++i) {
      const double near = nodes[0] < 0 ? -2 * phase[i] : out[first + i - 1].imag();
      const std::complex<double> h(modes[0].re[i], modes[0].im[i]);
      const double angle = std::arg(h);
      out[first + i] = {std::log(std::norm(h)) / 2, angle + 2 * pi * std::rint((near - angle) / (2 * pi))};
    }
  }
  return inspiral.plunge_eccentricity();
} catch (const std::exception&) {
  return -1;
}
}
