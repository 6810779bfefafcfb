// Reduces the fitted tables to the constants of one binary.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/fits/constants.hpp>
#include <periastron/fits/tables/amplitude.hpp>
#include <periastron/fits/tables/eccentric.hpp>
#include <periastron/fits/tables/envelope.hpp>
#include <periastron/fits/tables/phase.hpp>
#include <periastron/fits/tables/ringdown.hpp>

namespace periastron::detail {

/// Above an effective spin of 0.9, little eccentricity reaches the plunge, so the training waveforms leave
/// the eccentric constants loose. They level off there.
inline Binary<double> with_tempered_spins(const Binary<double>& binary) {
  constexpr double knee = 0.9;
  constexpr double reach = 0.015;
  if (binary.spin_sum() <= knee) return binary;
  const double scale = (knee + reach * std::tanh((binary.spin_sum() - knee) / reach)) / binary.spin_sum();
  return {binary.q(), 1, scale * binary.chi1(), scale * binary.chi2()};
}

inline InspiralConstants fitted_inspiral_constants(const Binary<double>& binary) {
  return {tables::phase(Basis(binary)), tables::eccentric(Basis(with_tempered_spins(binary)))};
}

/// For the first `count` modes.
inline ModeConstants fitted_mode_constants(const Binary<double>& binary, std::size_t count) {
  static_assert(tables::ringdowns.size() == mode_count, "a new mode needs calibration/run");
  const Basis basis(binary);
  ModeConstants constants{tables::amplitude(basis), {}, {}};
  for (std::size_t mode = 0; mode < count; ++mode) {
    if (mode > 0) constants.envelopes[mode - 1] = tables::envelopes[mode - 1](basis);
    constants.ringdowns[mode] = tables::ringdowns[mode](basis);
  }
  return constants;
}

}  // namespace periastron::detail
