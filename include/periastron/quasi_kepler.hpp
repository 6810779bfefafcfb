// Kepler's equation at 3PN, two ways to solve it, and the orbit and strain that follow.
#pragma once

#include <periastron/quasi_kepler/bessel_series.hpp>
#include <periastron/quasi_kepler/equation.hpp>
#include <periastron/quasi_kepler/inspiralling_orbit.hpp>
#include <periastron/quasi_kepler/root_solver.hpp>
#include <periastron/quasi_kepler/strain.hpp>
