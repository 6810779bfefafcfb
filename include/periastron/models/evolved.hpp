// What every model offers once it has evolved a source, in units G = c = M = 1 with the peak at t = 0.
#pragma once

#include <cmath>
#include <cstddef>
#include <memory>

#include <periastron/bob_merger/remnant.hpp>
#include <periastron/models/precessing_radiation.hpp>
#include <periastron/modes.hpp>
#include <periastron/numerics/track.hpp>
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
  PerMode<double> ringdown_frequencies;
  bool extrapolated;
  double corner;                ///< Where inspiral and merger are joined, so some derivative jumps.
  double plunge_advance;        ///< The frequency may run up this much sooner than the mean orbit's does.
  double earliest = -HUGE_VAL;  ///< The model cannot follow the orbit further back. At most `lower`.
};

struct MeanOrbit {
  double omega22, e;
};

template <class T>
struct OrbitPoint {
  T x, e, l, separation, phase;
};

/// r h_lm/M with LAL's sign, the heavier body being body 1.
using ModeNodes = PerMode<ComplexNodes>;

/// The waves and the orbit at any time. Times do not fall, and either all are negative or none is.
class Radiation : public Interface {
 public:
  [[nodiscard]] virtual Span span_from(double t) const = 0;
  /// Only the modes that it was made for are set.
  [[nodiscard]] virtual ModeNodes modes(const Nodes& times) const = 0;
  /// Up to Timeline::inspiral_end.
  [[nodiscard]] virtual OrbitPoint<Nodes> orbit(const Nodes& times) const = 0;
};

/// Building one does only the slow evolution, whose cost does not grow with the signal's length.
class Evolved : public Interface {
 public:
  [[nodiscard]] virtual Timeline timeline() const = 0;
  /// When the orbit-averaged (2,2) frequency is omega22.
  [[nodiscard]] virtual double time_at(double omega22) const = 0;
  [[nodiscard]] virtual MeanOrbit mean_orbit(double t) const = 0;
  /// The first `modes` of known_modes, from `begin` on. It refers to this model.
  [[nodiscard]] virtual std::unique_ptr<Radiation> radiation(double begin, std::size_t modes) const = 0;
  /// What takes its place where there are in-plane spins; null otherwise.
  [[nodiscard]] virtual std::unique_ptr<PrecessingRadiation> precessing_radiation(
      std::size_t /*modes*/) const {
    return nullptr;
  }
  /// Only with in-plane spins, and up to Timeline::inspiral_end.
  [[nodiscard]] virtual const Track<Attitude<double>>* attitude() const { return nullptr; }
};

}  // namespace periastron::detail
