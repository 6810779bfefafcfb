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
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
};
inline constexpr Table<RemnantConstants> remnant{remnant_degrees, remnant_coefficients};
// clang-format on

}  // namespace periastron::detail::tables
