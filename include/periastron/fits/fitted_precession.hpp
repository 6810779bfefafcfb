// Reduces the tables of precession to the constants of one binary.
#pragma once

#include <cmath>

#include <periastron/fits/precession_basis.hpp>
#include <periastron/fits/tables/precession.hpp>
#include <periastron/fits/tables/remnant.hpp>

namespace periastron::detail {

inline PrecessionConstants fitted_precession_constants(const Binary<double>& backbone) {
  return tables::precession(precession_basis(backbone));
}

inline RemnantConstants fitted_remnant_constants(const Binary<double>& backbone) {
  return tables::remnant(precession_basis(backbone));
}

}  // namespace periastron::detail
