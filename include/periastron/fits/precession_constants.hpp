// The constants that in-plane spins bring, for one binary. docs/precession.md says where each enters.
#pragma once

#include <array>
#include <cstddef>

#include <periastron/fits/constants.hpp>

namespace periastron::detail {

struct SpinClockConstants {
  std::array<Cubic, 3> clock;  ///< In y, for each quadratic form of the in-plane spins.
  /// In y^2: for both spins' rates, for their difference, and for the normal's.
  std::array<std::array<double, 2>, 3> rates;
};

struct MergerTurnConstants {
  double centre;
  std::array<double, 2> rate;  ///< In J^2.
  double quickening, last_turn;
};

/// Coefficients of powers of 2g - 1.
template <std::size_t N>
using ComplexSeries = Complex<std::array<double, N>>;

struct AsymmetryConstants {
  ComplexSeries<5> leading22;
  std::array<ComplexSeries<3>, 3> others22;
  std::array<ComplexSeries<3>, 2> all33;
  ComplexSeries<5> lean;
};

struct PrecessionConstants {
  SpinClockConstants clock;
  MergerTurnConstants merger_turn;
  AsymmetryConstants asymmetry;
};

/// The remnant's mass, and the size of its spin, gain eta times these times the same three forms.
struct RemnantConstants {
  std::array<double, 3> mass, spin;
};

template <std::size_t N>
constexpr const double* take(const double* from, ComplexSeries<N>& c) {
  return take(take(from, c.re), c.im);
}

constexpr const double* take(const double* from, SpinClockConstants& c) {
  return take(take(from, c.clock), c.rates);
}

constexpr const double* take(const double* from, MergerTurnConstants& c) {
  return take(take(take(take(from, c.centre), c.rate), c.quickening), c.last_turn);
}

constexpr const double* take(const double* from, AsymmetryConstants& c) {
  return take(take(take(take(from, c.leading22), c.others22), c.all33), c.lean);
}

constexpr const double* take(const double* from, PrecessionConstants& c) {
  return take(take(take(from, c.clock), c.merger_turn), c.asymmetry);
}

constexpr const double* take(const double* from, RemnantConstants& c) {
  return take(take(from, c.mass), c.spin);
}

}  // namespace periastron::detail
