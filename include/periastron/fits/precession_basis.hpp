// The basis of the tables of precession.
#pragma once

#include <cmath>

#include <periastron/fits/table.hpp>

namespace periastron::detail {

/// Their training waveforms end at a mass ratio of 10, so the constants level off beyond that.
inline Basis precession_basis(const Binary<double>& backbone) {
  constexpr double highest_log_q = 2.7;
  const double q = std::exp(highest_log_q * std::tanh(std::log(backbone.q()) / highest_log_q));
  return Basis({q, 1, backbone.spin_sum(), backbone.spin_sum()});
}

}  // namespace periastron::detail
