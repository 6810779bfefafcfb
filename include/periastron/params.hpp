// What a user asks for. docs/conventions.md fixes the frames and signs.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace periastron {

/// Which model makes the waveform.
enum class Model {
  calibrated,          ///< Fitted to SEOBNRv5EHM and numerical relativity; any spins, seven modes.
  paper,               ///< arXiv:2203.08998 with its errata corrected; no spins, (2,2) only.
  paper_as_published,  ///< The same, as its authors computed it.
};

/// How the eccentric anomaly is found from the mean anomaly.
enum class KeplerSolver {
  root,           ///< By iteration.
  bessel_series,  ///< By a Fourier series of Bessel functions; for the paper's models only.
};

/// How the signal begins.
enum class Conditioning {
  none,         ///< Abruptly, at f_lower_hz.
  taper,        ///< At f_lower_hz, rising from zero over its first cycles.
  early_start,  ///< Early enough that all which lies above f_lower_hz comes after the taper.
};

/// What Params::eccentricity means.
enum class EccentricityKind {
  time,  ///< The model's own post-Newtonian time eccentricity, e_t.
  gw,    ///< e_gw, as gw_eccentricity measures it on the (2,2) mode; for the calibrated model only.
};

/// A spherical harmonic with m > 0. Its mirror (l, -m) is implied.
struct Mode {
  int l;  ///< The degree, from 2.
  int m;  ///< The order, from 1 to l.
};

/// Both indices agree.
constexpr bool operator==(Mode a, Mode b) { return a.l == b.l && a.m == b.m; }
/// An index differs.
constexpr bool operator!=(Mode a, Mode b) { return !(a == b); }

/// A binary, its observer, and how the signal is to be sampled.
struct Params {
  double mass1_msun{};                 ///< Detector frame; either body may be the heavier.
  double mass2_msun{};                 ///< Detector frame.
  double spin1z = 0;                   ///< Of body 1: dimensionless, along the orbital angular momentum.
  double spin2z = 0;                   ///< The same of body 2.
  double eccentricity = 0;             ///< At f_ref_hz; see eccentricity_kind.
  double mean_anomaly = 0;             ///< At f_ref_hz; 0 is periastron.
  double f_lower_hz = 20;              ///< Orbit-averaged (2,2) frequency at the start.
  std::optional<double> f_ref_hz;      ///< Unset: f_lower_hz. May lie on either side of it.
  double sample_rate_hz = 4096;        ///< For a spectrum, twice the default top frequency.
  double distance_mpc = 100;           ///< Luminosity distance.
  double inclination = 0;              ///< From the orbital angular momentum to the observer.
  double phi_ref = 0;                  ///< Orbital phase at f_ref_hz.
  double long_asc_nodes = 0;           ///< Turns the polarisation axes.
  std::vector<Mode> modes;             ///< Empty: all. In the frame that follows the orbit.
  Model model = Model::calibrated;     ///< Which model makes the waveform.
  std::optional<KeplerSolver> kepler;  ///< Unset: the model's own.
  /// Unset: none in the time domain, early_start in the frequency domain.
  std::optional<Conditioning> conditioning;
  /// The sample rate must resolve the ringdown of each chosen mode with l up to this; 0 checks none.
  int nyquist_l_max = 4;
  /// A larger result is refused before it is allocated. A sample takes 16 bytes.
  std::size_t max_output_bytes = std::size_t{4} << 30U;
  /// Body 1's spin along the line from body 2 to body 1. With any spin in the orbit's plane the orbit
  /// precesses, and all spins, the inclination and the other angles hold at f_ref_hz.
  double spin1x = 0;
  double spin1y = 0;  ///< Body 1's spin along z cross x.
  double spin2x = 0;  ///< As spin1x, for body 2.
  double spin2y = 0;  ///< As spin1y, for body 2.
  /// With in-plane spins, e_gw is that of the frame that follows the orbit.
  EccentricityKind eccentricity_kind = EccentricityKind::time;
};

/// The instant to which the phases of a spectrum refer.
enum class TimeOrigin {
  epoch,   ///< As in LAL: the inverse FFT starts at epoch_s and ends with the whole ringdown.
  merger,  ///< As in bilby and PyCBC: the Fourier transform of h(t) itself.
};

/// What generate_fd does when the signal is longer than 1/delta_f_hz.
enum class LongSignal {
  refuse,  ///< Shorten the early start to fit; throw if the signal from f_lower_hz on does not.
  cut,     ///< Keep the last 1/delta_f_hz seconds, tapered.
  fold,    ///< Keep it all: the bins are exact, and the inverse FFT overlaps itself.
};

/// The bins of a spectrum.
struct FrequencyGrid {
  std::optional<double> delta_f_hz;  ///< Unset: the largest power of two that holds the whole signal.
  std::optional<double> f_max_hz;    ///< Unset: half of sample_rate_hz.
  TimeOrigin time_origin = TimeOrigin::epoch;   ///< The instant to which the phases refer.
  LongSignal long_signal = LongSignal::refuse;  ///< For a signal longer than 1/delta_f_hz.
};

}  // namespace periastron
