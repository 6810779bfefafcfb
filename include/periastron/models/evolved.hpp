// What every model offers once it has evolved a source, in units G = c = M = 1 with the peak at t = 0.
#pragma once

#include <array>
#include <cstddef>
#include <memory>

#include <periastron/bob_merger/remnant.hpp>
#include <periastron/sampling/signal.hpp>

namespace periastron::detail {

/// The ringdown runs for this many damping times, by when it is under 1e-6 of the peak.
inline constexpr double ringdown_damping_times = 16.5;

struct Timeline {
  double lower;         ///< When the frequency is omega_lower.
  double reference;     ///< When it is omega_ref.
  double inspiral_end;  ///< The orbit has a meaning up to here.
  double end;
  double merger_eccentricity;
  Remnant<double> remnant;
  std::size_t modes;  ///< The model has the first so many of known_modes.
  std::array<double, mode_count> ringdown_frequencies;
  bool extrapolated;
};

struct OrbitPoint {
  double x, e, l, separation, phase;
};

class ModelSignal : public Signal {
 public:
  /// Up to Timeline::inspiral_end.
  [[nodiscard]] virtual OrbitPoint orbit_at(double t) const = 0;
};

/// Building one does only the slow evolution, whose cost does not grow with the signal's length.
class Evolved {
 public:
  Evolved() = default;
  Evolved(const Evolved&) = delete;
  Evolved(Evolved&&) = delete;
  Evolved& operator=(const Evolved&) = delete;
  Evolved& operator=(Evolved&&) = delete;
  virtual ~Evolved() = default;

  [[nodiscard]] virtual Timeline timeline() const = 0;
  /// Between time and the orbit-averaged (2,2) frequency.
  [[nodiscard]] virtual double time_at(double omega22) const = 0;
  [[nodiscard]] virtual double frequency_at(double t) const = 0;
  /// The signal from `begin` on. It refers to this model.
  [[nodiscard]] virtual std::unique_ptr<ModelSignal> signal(double begin) const = 0;
};

}  // namespace periastron::detail
