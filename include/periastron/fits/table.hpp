// A table of fitted constants, each a polynomial in the mass ratio and the spins.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include <periastron/binary.hpp>
#include <periastron/fits/constants.hpp>
#include <periastron/fits/precession_constants.hpp>
#include <periastron/numerics/nodes.hpp>

namespace periastron::detail {

/// The tables were fitted up to this.
inline constexpr double fitted_mass_ratio = 50;
inline constexpr std::size_t max_basis_terms = 256;

/// Of the Chebyshev polynomials in mass ratio, effective spin and spin difference. Exchanging the bodies
/// negates the first and the last, so their sum is even for modes with even m, and odd for the others.
using Degrees = std::array<std::uint8_t, 3>;

/// Products of Chebyshev polynomials in three coordinates that fill [-1, 1].
class Basis {
 public:
  explicit Basis(const Binary<double>& binary) {
    const auto skew = [](double q) { return (std::sqrt(q) - 1) / (std::sqrt(q) + 1); };
    // Everything changes fastest as the effective spin nears 1, so that end is given more room.
    constexpr double singular_spin = 1.35;
    const auto warp = [](double spin) { return std::log(singular_spin - spin); };
    const std::array<double, 3> coordinates{
        skew(binary.q()) / skew(fitted_mass_ratio),
        (2 * warp(binary.spin_sum()) - warp(1) - warp(-1)) / (warp(1) - warp(-1)),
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

/// Each constant of a `Row` as a sum over terms of the basis.
template <class Row>
class Table {
 public:
  static constexpr std::size_t numbers = sizeof(Row) / sizeof(double);
  /// Zeros pad each term's row to this, so that vectors can sum it.
  static constexpr std::size_t width = (numbers + node_count - 1) / node_count * node_count;

  template <std::size_t Terms>
  constexpr Table(const std::array<Degrees, Terms>& degrees,
                  const std::array<double, Terms * width>& coefficients)
      : terms_(Terms), degrees_(degrees.data()), coefficients_(coefficients.data()) {
    static_assert(Terms <= max_basis_terms);
  }

  Row operator()(const Basis& basis) const {
    std::array<double, max_basis_terms> weights;
    for (std::size_t term = 0; term < terms_; ++term) weights[term] = basis(degrees_[term]);
    std::array<double, width> sums;
    sum_rows(coefficients_, width, weights.data(), terms_, sums.data());
    Row row{};
    take(sums.data(), row);
    return row;
  }

 private:
  std::size_t terms_;
  const Degrees* degrees_;
  const double* coefficients_;
};

}  // namespace periastron::detail
