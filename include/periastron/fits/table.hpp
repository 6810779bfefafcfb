// A table of fitted constants, each a polynomial in the mass ratio and the spins.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include <periastron/binary.hpp>
#include <periastron/numerics/dispatch.hpp>

namespace periastron::detail {

/// The tables were fitted up to these, and are not used beyond.
inline constexpr double highest_mass_ratio = 50;
inline constexpr double highest_spin = 0.99;

/// Of the Chebyshev polynomials in mass ratio, effective spin and spin difference. Exchanging the bodies
/// negates the first and the last, so their sum is even for modes with even m, and odd for the others.
using Degrees = std::array<std::uint8_t, 3>;

/// Products of Chebyshev polynomials in three coordinates that fill [-1, 1].
class Basis {
 public:
  explicit Basis(const Binary<double>& binary) {
    const auto skew = [](double q) { return (std::sqrt(q) - 1) / (std::sqrt(q) + 1); };
    // Everything changes fastest as the effective spin nears 1, so that end is stretched.
    const auto stretch = [](double spin) { return std::log(1.35 - spin); };
    const std::array<double, 3> coordinates{
        skew(binary.q()) / skew(highest_mass_ratio),
        (2 * stretch(binary.spin_sum()) - stretch(1) - stretch(-1)) / (stretch(1) - stretch(-1)),
        (binary.chi1() - binary.chi2()) / 2};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      auto& t = chebyshev_[axis];
      t[0] = 1;
      t[1] = coordinates[axis];
      for (std::size_t k = 2; k < t.size(); ++k) t[k] = 2 * t[1] * t[k - 1] - t[k - 2];
    }
  }

  [[nodiscard]] PERIASTRON_INLINE double operator()(const Degrees& d) const {
    return chebyshev_[0][d[0]] * chebyshev_[1][d[1]] * chebyshev_[2][d[2]];
  }

 private:
  std::array<std::array<double, 20>, 3> chebyshev_{};
};

inline constexpr std::size_t widest_row = 80;

/// One row of `width` coefficients for each term of the basis. Zeros pad it to a multiple of 16, so that
/// vectors can sum it.
struct Table {
  std::size_t terms, width;
  const Degrees* degrees;
  const double* coefficients;
};

inline std::array<double, widest_row> sum_rows(const Table& table, const Basis& basis) {
  std::array<double, widest_row> sums{};
  vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
    using L = typename decltype(tag)::Type;
    for (std::size_t column = 0; column < table.width; column += 2 * L::size) {
      L first = 0;
      L second = 0;
      for (std::size_t term = 0; term < table.terms; ++term) {
        const double* row = table.coefficients + term * table.width + column;
        const L weight = basis(table.degrees[term]);
        first = mul_add(L::load(row), weight, first);
        second = mul_add(L::load(row + L::size), weight, second);
      }
      first.store(&sums[column]);
      second.store(&sums[column + L::size]);
    }
  });
  return sums;
}

/// `Member` is a member of Constants.
template <class Member>
void reduce(const Table& table, const Basis& basis, Member& out) {
  static_assert(sizeof(Member) <= widest_row * sizeof(double));
  std::memcpy(&out, sum_rows(table, basis).data(), sizeof(Member));
}

}  // namespace periastron::detail
