// The slow evolution of x, e, the mean anomaly and the phase.
#pragma once

#include <periastron/inspiral_ode/inspiral.hpp>
