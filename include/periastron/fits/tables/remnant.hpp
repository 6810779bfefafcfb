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
    -0.0417668066, -0.0363738625, -0.0134884004, -0.746132328, -0.0284086534, -0.72084243, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0,
    0.00950096554, -0.0159767144, -0.0815007918, -0.600576337, 0.0776751576, -0.66070773, 0, 0, 0, 0, 0, 0, 0,
      0, 0, 0,
    -0.0436652544, -0.0182856919, 0.0550450222, -0.0371308985, -0.110815748, 0.0917265531, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0,
};
inline constexpr Table<RemnantConstants> remnant{remnant_degrees, remnant_coefficients};
// clang-format on

}  // namespace periastron::detail::tables
