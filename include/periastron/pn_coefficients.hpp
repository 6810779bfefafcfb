// Post-Newtonian series: the rates at which an orbit decays, the orbit itself, and Peters' times.
#pragma once

#include <periastron/pn_coefficients/orbit.hpp>
#include <periastron/pn_coefficients/paper_rates.hpp>
#include <periastron/pn_coefficients/peters.hpp>
#include <periastron/pn_coefficients/rates.hpp>
