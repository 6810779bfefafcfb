// Kepler's equation at 3PN, and two ways to solve it.
#pragma once

#include <periastron/quasi_kepler/bessel_series.hpp>
#include <periastron/quasi_kepler/equation.hpp>
#include <periastron/quasi_kepler/root_solver.hpp>
