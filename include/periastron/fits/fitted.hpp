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
  const double excess = binary.spin_sum() - 0.9;
  if (excess <= 0) return binary;
  const double scale = (0.9 + 0.015 * std::tanh(excess / 0.015)) / binary.spin_sum();
  return {binary.q(), 1, scale * binary.chi1(), scale * binary.chi2()};
}

inline Constants fitted_constants(const Binary<double>& binary) {
  using namespace tables;
  constexpr std::array envelopes{&envelope_21, &envelope_33, &envelope_32,
                                 &envelope_44, &envelope_43, &envelope_55};
  constexpr std::array ringdowns{&ringdown_22, &ringdown_21, &ringdown_33, &ringdown_32,
                                 &ringdown_44, &ringdown_43, &ringdown_55};
  const Basis basis(binary);
  Constants constants;
  reduce(phase, basis, constants.phase);
  reduce(amplitude, basis, constants.amplitude);
  for (std::size_t i = 0; i < envelopes.size(); ++i) reduce(*envelopes[i], basis, constants.envelopes[i]);
  for (std::size_t i = 0; i < ringdowns.size(); ++i) reduce(*ringdowns[i], basis, constants.ringdowns[i]);
  reduce(eccentric, Basis(with_tempered_spins(binary)), constants.eccentric);
  return constants;
}

}  // namespace periastron::detail
