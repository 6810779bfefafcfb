// The calibrated model's constants for one binary. docs/model.md says where each enters.
#pragma once

#include <array>
#include <cstddef>

namespace periastron::detail {

inline constexpr std::size_t phase_terms = 16;
inline constexpr std::size_t amplitude_terms = 10;
inline constexpr std::size_t envelope_terms = 8;
inline constexpr std::size_t ringdown_terms = 8;

struct ComplexConstant {
  double re, im;
};

/// (y/(1 - e^2))^3.5 (circular(y) + e^2 eccentric(y)), with two cubics.
struct RateCorrection {
  std::array<double, 4> circular, eccentric;
};

/// The orbit enters its corrections through e cos l, e sin l, e^2 cos 2l, e^2 sin 2l and e^2.
inline constexpr std::size_t orbit_harmonics = 5;

struct EccentricConstants {
  RateCorrection clock, decay, mean_motion;
  std::array<double, orbit_harmonics> plunge_shift;
  std::array<std::array<double, 5>, orbit_harmonics> log_amplitude, phase;  ///< Quartics in y.
};

/// Nothing but doubles, so that a table's rows can be copied into a member.
struct Constants {
  std::array<double, phase_terms> phase;
  std::array<double, amplitude_terms> amplitude;
  std::array<std::array<ComplexConstant, envelope_terms>, 6> envelopes;  ///< The modes after (2,2).
  std::array<std::array<ComplexConstant, ringdown_terms>, 7> ringdowns;
  EccentricConstants eccentric;
};

}  // namespace periastron::detail
