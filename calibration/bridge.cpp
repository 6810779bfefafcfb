// Lets the fits run the library's own code with trial constants, so that what is fitted is what ships.
#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <exception>

#include <periastron/fits/table.hpp>
#include <periastron/models/calibrated/radiation.hpp>

namespace {

using namespace periastron;
using namespace periastron::detail;

Binary<double> binary_of(const double* q_chi1_chi2) {
  return {q_chi1_chi2[0], 1, q_chi1_chi2[1], q_chi1_chi2[2]};
}

struct Constants {
  InspiralConstants inspiral;
  ModeConstants modes;
};

/// In the order of `layout`.
Constants constants_of(const double* numbers) {
  Constants c{};
  numbers = take(take(numbers, c.inspiral.phase), c.modes.amplitude);
  take(take(take(numbers, c.modes.envelopes), c.modes.ringdowns), c.inspiral.eccentric);
  return c;
}

CircularPhase phase_of(const Binary<double>& binary, const Constants& fit) {
  return {binary, terms_of<CircularTerms>(binary), fit.inspiral.phase};
}

CircularEnvelopes envelopes_of(const Binary<double>& binary, const Constants& fit, std::size_t count) {
  return {binary, terms_of<CircularTerms>(binary), phase_of(binary, fit).v0(), fit.modes, count};
}

/// Sixteen of the times from `first` on; the last repeats to fill the nodes.
Nodes nodes_from(const double* times, std::size_t first, std::size_t count) {
  Nodes nodes{};
  for (std::size_t i = 0; i < node_count; ++i) nodes[i] = times[first + std::min(i, count - 1)];
  return nodes;
}

}  // namespace

extern "C" {

/// The count of all the constants, and of those of the phase, the amplitude, one envelope, one ringdown and
/// the eccentricity.
void layout(std::size_t* sizes) {
  for (const std::size_t bytes :
       {sizeof(Constants), sizeof(PhaseConstants), sizeof(AmplitudeConstants), sizeof(EnvelopeConstants),
        sizeof(RingdownConstants), sizeof(EccentricConstants)}) {
    *sizes++ = bytes / sizeof(double);
  }
}

void basis(const double* binary, const Degrees* degrees, std::size_t count, double* values) {
  std::transform(degrees, degrees + count, values, Basis(binary_of(binary)));
}

/// The circular (2,2) phase and frequency, two to a time.
void circular_phase(const double* binary, const double* constants, const double* times, std::size_t count,
                    double* out) {
  const CircularPhase phase = phase_of(binary_of(binary), constants_of(constants));
  for (std::size_t i = 0; i < count; ++i) {
    out[2 * i] = phase(instant_at(times[i]));
    out[2 * i + 1] = phase.frequency(times[i]);
  }
}

void circular_envelope(const double* binary, const double* constants, std::size_t mode, const double* times,
                       std::size_t count, std::complex<double>* out) {
  const CircularEnvelopes envelopes = envelopes_of(binary_of(binary), constants_of(constants), mode + 1);
  for (std::size_t i = 0; i < count; ++i) {
    const double u = instant_at(times[i]).u;
    out[i] = mode == 0 ? envelopes.dominant(u)
                       : to_standard(std::pow(u, leading_power(mode)) * envelopes.higher(mode, u));
  }
}

void ringdown(const double* binary, const double* constants, std::size_t mode, const double* times,
              std::size_t count, std::complex<double>* out) {
  const Constants fit = constants_of(constants);
  const CircularRingdown merger(remnant(binary_of(binary)),
                                envelopes_of(binary_of(binary), fit, 1).dominant(1.0), fit.modes, mode + 1);
  for (std::size_t i = 0; i < count; ++i) out[i] = to_standard(merger(times[i])[mode]);
}

/// ln h22 with its phase unwrapped, at rising times that lie 1 M apart from just before the peak on.
/// `orbit` is e, l, the frequency at which they hold, and a frequency before the first time.
/// Returns the eccentricity at the plunge, or -1 if the model refuses.
double log_strain(const double* binary, const double* constants, const double* orbit, const double* times,
                  std::size_t count, std::complex<double>* out) try {
  const Constants fit = constants_of(constants);
  const Source source{binary_of(binary), orbit[0], orbit[1], orbit[2], orbit[3], orbit[3], 0, 1, "f_ref_hz"};
  const EccentricInspiral inspiral(source, fit.inspiral);
  const CalibratedRadiation radiation(source.binary, inspiral, fit.modes, 1);
  if (times[0] < inspiral.slow().begin()) return -1;
  for (std::size_t first = 0, size = 0; first < count; first += size) {
    const double limit = times[first] < 0 ? 0 : HUGE_VAL;
    size = static_cast<std::size_t>(
        std::lower_bound(times + first, times + std::min(count, first + node_count), limit) -
        (times + first));
    const Nodes nodes = nodes_from(times, first, size);
    const ModeNodes modes = radiation.modes(nodes);
    const Nodes phase = nodes[0] < 0 ? inspiral(nodes).phi : Nodes{};
    for (std::size_t i = 0; i < size; ++i) {
      const double near = nodes[0] < 0 ? -2 * phase[i] : out[first + i - 1].imag();
      const std::complex<double> h(modes[0].re[i], modes[0].im[i]);
      const double angle = std::arg(h);
      out[first + i] = {std::log(std::norm(h)) / 2, angle + 2 * pi * std::rint((near - angle) / (2 * pi))};
    }
  }
  return inspiral.eccentricity_at(inspiral.plunge_time());
} catch (const std::exception&) {
  return -1;
}
}
