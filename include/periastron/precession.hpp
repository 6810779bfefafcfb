// How tilted spins and the orbit's plane turn, and what a turn does to the modes.
#pragma once

#include <periastron/precession/precession.hpp>
#include <periastron/precession/wigner_matrix.hpp>
