// Fitted constants, written by calibration/run. Do not edit them; run it again.
#pragma once

#include <array>

#include <periastron/fits/table.hpp>

namespace periastron::detail::tables {

// clang-format off
inline constexpr std::array<Degrees, 3> remnant_degrees{{
    {0,0,0}, {2,0,0}, {0,1,0},
}};
alignas(32) inline constexpr std::array<double, 48> remnant_coefficients{
    -0.0420870916, -0.0376081018, -0.0150856681, -0.630711671, -0.110522721, -0.702374415, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0,
    0.0086380942, -0.0167642253, -0.0835147741, -0.475314135, -0.0147317047, -0.649329637, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0,
    -0.042350859, -0.0196468925, 0.0558152869, -0.0490232555, -0.10054454, 0.0685299366, 0, 0, 0, 0, 0, 0, 0,
      0, 0, 0,
};
inline constexpr Table<RemnantConstants> remnant{remnant_degrees, remnant_coefficients};
// clang-format on

}  // namespace periastron::detail::tables
