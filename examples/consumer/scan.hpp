#pragma once

#include <periastron/periastron.hpp>

/// Prints how eccentricity shortens the signal.
void scan_eccentricity(periastron::Params params);
