// Physical constants, equal to those of LALSuite's LALConstants.h.
#pragma once

namespace periastron {

/// G M_sun/c^3, in seconds.
inline constexpr double solar_mass_s = 4.925490947641266978197229498498379006e-6;
/// G M_sun/c^2, in metres.
inline constexpr double solar_mass_m = 1.476625038050124729627979840144936351e3;
/// One megaparsec, in metres.
inline constexpr double megaparsec_m = 3.085677581491367278913937957796471611e22;

}  // namespace periastron
