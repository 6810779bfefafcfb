// The entry points. Each is reentrant, prints nothing, reads no file, and throws InvalidParameter or
// OutOfDomain with the field, its value and the remedy.
#pragma once

#include <optional>
#include <vector>

#include <periastron/errors.hpp>
#include <periastron/params.hpp>
#include <periastron/units.hpp>
#include <periastron/waveform.hpp>

// A large project defines PERIASTRON_SEPARATE_COMPILATION everywhere, and includes
// <periastron/implementation.hpp> in one file.
#ifdef PERIASTRON_SEPARATE_COMPILATION
#define PERIASTRON_ENTRY
#else
#define PERIASTRON_ENTRY inline
#endif

namespace periastron {

/// h+ and hx from f_lower_hz to the end of the ringdown.
[[nodiscard]] PERIASTRON_ENTRY Waveform generate(const Params& params);

/// The same, reusing the memory of `out`. On a throw, `out` is unchanged or empty.
PERIASTRON_ENTRY void generate(const Params& params, Waveform& out);

/// The modes h_lm. They belong to the source, so inclination, phi_ref and long_asc_nodes do not enter.
[[nodiscard]] PERIASTRON_ENTRY ModeSet generate_modes(const Params& params);

/// The one-sided spectra of h+ and hx. Unless params.conditioning says otherwise, the signal starts early
/// and is tapered, so that the band above f_lower_hz is complete.
[[nodiscard]] PERIASTRON_ENTRY Spectrum generate_fd(const Params& params, const FrequencyGrid& grid = {});

/// The same, reusing the memory of `out`. On a throw, `out` is unchanged or empty.
PERIASTRON_ENTRY void generate_fd_into(const Params& params, const FrequencyGrid& grid, Spectrum& out);

/// The spectra at any frequencies, in any order; the phases refer to the merger. With a duration, the signal
/// is what LongSignal::cut gives for data of that length.
[[nodiscard]] PERIASTRON_ENTRY SpectrumAt generate_fd_at(const Params& params,
                                                         const std::vector<double>& frequencies_hz,
                                                         std::optional<double> max_duration_s = {});

/// generate_fd for each entry, on one grid. The threads and the order are as in generate_batch.
[[nodiscard]] PERIASTRON_ENTRY std::vector<SpectrumResult> generate_fd_batch(const std::vector<Params>& batch,
                                                                             const FrequencyGrid& grid = {},
                                                                             int threads = 0);

/// generate for each entry, on `threads` threads; 0 means one for each core that this thread may use, up
/// to OMP_NUM_THREADS. The results are in order.
[[nodiscard]] PERIASTRON_ENTRY std::vector<BatchResult> generate_batch(const std::vector<Params>& batch,
                                                                       int threads = 0);

/// The orbit behind the waveform, up to the plunge.
[[nodiscard]] PERIASTRON_ENTRY Orbit generate_orbit(const Params& params);

/// Both spins and the orbit's normal, on the samples of generate_orbit.
[[nodiscard]] PERIASTRON_ENTRY SpinSeries generate_spins(const Params& params);

/// The remnant's mass, spin and recoil. They belong to the source, so the start, the sampling, the observer
/// and the choice of modes do not enter.
[[nodiscard]] PERIASTRON_ENTRY FinalState final_state(const Params& params);

/// The length in seconds of what generate would return, to within two samples, without generating it.
[[nodiscard]] PERIASTRON_ENTRY double duration(const Params& params);

/// The same binary and observer, described at another frequency, earlier or later: the eccentricity, the
/// anomaly, the spins and the angles. If the model's domain ends on the way, OutOfDomain says where.
[[nodiscard]] PERIASTRON_ENTRY Params at_reference(const Params& params, double f_ref_hz,
                                                   EccentricityKind kind);

/// The largest eccentricity, of params.eccentricity_kind, that no entry point refuses, whatever the anomaly.
/// params.eccentricity is not read. It is 0 if the reference lies in the plunge.
[[nodiscard]] PERIASTRON_ENTRY double max_eccentricity(const Params& params);

}  // namespace periastron

#ifndef PERIASTRON_SEPARATE_COMPILATION
#include <periastron/implementation.hpp>
#endif
