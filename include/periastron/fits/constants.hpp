// The calibrated model's constants for one binary. docs/model.md says where each enters.
#pragma once

#include <array>
#include <cstddef>

#include <periastron/modes.hpp>

namespace periastron::detail {

inline constexpr std::size_t envelope_terms = 8;
inline constexpr std::size_t ringdown_terms = 8;

// Coefficients of Chebyshev polynomials.
using PhaseConstants = std::array<double, 16>;
using AmplitudeConstants = std::array<double, 10>;
using EnvelopeConstants = std::array<Complex<double>, envelope_terms>;
using RingdownConstants = std::array<Complex<double>, ringdown_terms>;

// Coefficients of powers of y.
using Cubic = std::array<double, 4>;
using Quartic = std::array<double, 5>;

/// (y/(1 - e^2))^3.5 (circular(y) + e^2 eccentric(y))
struct RateCorrection {
  Cubic circular, eccentric;
};

/// The orbit enters its corrections through e cos l, e sin l, e^2 cos 2l, e^2 sin 2l and e^2.
inline constexpr std::size_t orbit_harmonics = 5;

struct EccentricConstants {
  RateCorrection clock, decay, mean_motion;
  std::array<double, orbit_harmonics> plunge_shift;
  std::array<Quartic, orbit_harmonics> log_amplitude, phase;
};

/// What the slow evolution needs.
struct InspiralConstants {
  PhaseConstants phase;
  EccentricConstants eccentric;
};

/// What only the waves need.
struct ModeConstants {
  AmplitudeConstants amplitude;
  std::array<EnvelopeConstants, mode_count - 1> envelopes;  ///< The modes after (2,2).
  PerMode<RingdownConstants> ringdowns;
};

// A table's row lists a type's numbers in the order in which these take them. Each returns the next number.

constexpr const double* take(const double* from, double& number) {
  number = *from;
  return from + 1;
}

constexpr const double* take(const double* from, Complex<double>& z) { return take(take(from, z.re), z.im); }

template <class Element, std::size_t N>
constexpr const double* take(const double* from, std::array<Element, N>& elements) {
  for (Element& element : elements) from = take(from, element);
  return from;
}

constexpr const double* take(const double* from, RateCorrection& c) {
  return take(take(from, c.circular), c.eccentric);
}

constexpr const double* take(const double* from, EccentricConstants& c) {
  from = take(take(take(from, c.clock), c.decay), c.mean_motion);
  return take(take(take(from, c.plunge_shift), c.log_amplitude), c.phase);
}

}  // namespace periastron::detail
