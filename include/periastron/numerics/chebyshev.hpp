// Interpolation, differentiation and integration on sixteen Chebyshev nodes in [-1, 1].
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/numerics/nodes.hpp>

namespace periastron::detail {

/// A linear map of Nodes, stored by column.
using NodeMap = std::array<Nodes, node_count>;

/// cos(k pi/64) for a whole turn, which covers every node and degree in use.
inline constexpr std::array<double, 128> cosines = [] {
  std::array<double, 128> table{};
  for (std::size_t k = 0; k < table.size(); ++k) {
    const long double angle = pi_v<long double> * (static_cast<long double>(k) / 64 - 1);
    long double sum = 0;
    long double term = -1;
    for (int n = 2; n < 34; n += 2) {
      sum += term;
      term *= -angle * angle / (n * (n - 1));
    }
    table[k] = static_cast<double>(sum);
  }
  return table;
}();

/// T_degree at a node. The nodes rise from -1 to 1, and include neither.
constexpr double chebyshev_at(std::size_t degree, std::size_t node) {
  return cosines[2 * degree * (2 * (node_count - node) - 1) % cosines.size()];
}

template <class Entry>
constexpr NodeMap make_map(Entry entry) {
  NodeMap map{};
  for (std::size_t column = 0; column < node_count; ++column) {
    for (std::size_t row = 0; row < node_count; ++row) map[column][row] = entry(row, column);
  }
  return map;
}

constexpr NodeMap compose(const NodeMap& second, const NodeMap& first) {
  return make_map([&](std::size_t row, std::size_t column) {
    double sum = 0;
    for (std::size_t k = 0; k < node_count; ++k) sum += second[k][row] * first[column][k];
    return sum;
  });
}

/// Row k holds the coefficients of T_k(offset + scale x) as a polynomial in x.
template <std::size_t N>
constexpr std::array<std::array<double, N>, N> chebyshev_polynomials(double offset, double scale) {
  std::array<std::array<double, N>, N> t{{{1}, {offset, scale}}};
  for (std::size_t k = 2; k < N; ++k) {
    for (std::size_t j = 0; j <= k; ++j) {
      t[k][j] = 2 * offset * t[k - 1][j] + (j > 0 ? 2 * scale * t[k - 1][j - 1] : 0) - t[k - 2][j];
    }
  }
  return t;
}

inline constexpr NodeMap chebyshev_to_values =
    make_map([](std::size_t node, std::size_t degree) { return chebyshev_at(degree, node); });
inline constexpr Nodes unit_nodes = chebyshev_to_values[1];
inline constexpr NodeMap values_to_chebyshev = make_map([](std::size_t degree, std::size_t node) {
  return chebyshev_to_values[degree][node] * (degree == 0 ? 1 : 2) / node_count;
});
inline constexpr NodeMap chebyshev_to_powers = [] {
  constexpr auto polynomials = chebyshev_polynomials<node_count>(0, 1);
  return make_map([&](std::size_t power, std::size_t degree) { return polynomials[degree][power]; });
}();

/// From the coefficients of 1, u, ..., u^(N - 1), u^N T_0(z), u^N T_1(z), ... to powers of z = 2u - 1.
template <std::size_t N>
inline constexpr NodeMap powers_then_chebyshev = [] {
  NodeMap map{};
  for (std::size_t column = 0; column < node_count; ++column) {
    Nodes& series = map[column];
    series = chebyshev_to_powers[column < N ? 0 : column - N];
    for (std::size_t factor = 0; factor < column && factor < N; ++factor) {
      for (std::size_t k = node_count; k-- > 0;) series[k] = (series[k] + (k > 0 ? series[k - 1] : 0)) / 2;
    }
  }
  return map;
}();

/// From the coefficients of T_k(2x - 1) to those of x^k.
template <class Coefficient, std::size_t N>
std::array<Coefficient, N> shifted_chebyshev_to_powers(const std::array<Coefficient, N>& chebyshev) {
  constexpr auto polynomials = chebyshev_polynomials<N>(-1, 2);
  std::array<Coefficient, N> series{};
  for (std::size_t k = 0; k < N; ++k) {
    for (std::size_t j = k; j < N; ++j) series[k] = series[k] + polynomials[j][k] * chebyshev[j];
  }
  return series;
}

/// The integral of T_degree from -1 to 1.
constexpr double chebyshev_area(std::size_t degree) {
  return degree % 2 == 1 ? 0 : 2 / (1 - static_cast<double>(degree * degree));
}

/// The integral of T_degree from -1 to a node.
constexpr double chebyshev_integral_at(std::size_t node, std::size_t degree) {
  const double x = unit_nodes[node];
  if (degree < 2) return degree == 0 ? x + 1 : (x * x - 1) / 2;
  const auto n = static_cast<double>(degree);
  return chebyshev_at(degree + 1, node) / (2 * n + 2) - chebyshev_at(degree - 1, node) / (2 * n - 2) -
         (degree % 2 == 0 ? 1 : -1) / (n * n - 1);
}

constexpr double chebyshev_slope_at(std::size_t node, std::size_t degree) {
  if (degree == 0) return 0;
  const double x = unit_nodes[node];
  return static_cast<double>(degree) *
         (chebyshev_to_values[degree - 1][node] - x * chebyshev_to_values[degree][node]) / (1 - x * x);
}

inline constexpr NodeMap values_to_integral = compose(make_map(chebyshev_integral_at), values_to_chebyshev);
inline constexpr NodeMap values_to_slope = compose(make_map(chebyshev_slope_at), values_to_chebyshev);

/// From what a linear functional makes of each T_k, to its weights on the values.
inline constexpr NodeMap chebyshev_to_weights =
    make_map([](std::size_t node, std::size_t degree) { return values_to_chebyshev[node][degree]; });
inline constexpr Nodes area_weights =
    compose(chebyshev_to_weights,
            make_map([](std::size_t degree, std::size_t /*column*/) { return chebyshev_area(degree); }))[0];

/// As values_to_integral, but from 1 down to each node.
inline constexpr NodeMap values_to_integral_from_top = make_map([](std::size_t node, std::size_t value) {
  return values_to_integral[value][node] - area_weights[value];
});

/// The map of each of the vectors, one after the other.
template <class L, std::size_t Count>
PERIASTRON_INLINE auto mapped(const NodeMap& map, const std::array<const Nodes*, Count>& vectors) {
  constexpr std::size_t groups = node_count / L::size;
  std::array<L, Count * groups> sums;
  PERIASTRON_UNROLL(8)
  for (L& sum : sums) sum = 0;
  PERIASTRON_UNROLL(1)
  for (std::size_t column = 0; column < node_count; ++column) {
    PERIASTRON_UNROLL(8)
    for (std::size_t k = 0; k < Count * groups; ++k) {
      sums[k] = mul_add(L::load(&map[column][k % groups * L::size]), (*vectors[k / groups])[column], sums[k]);
    }
  }
  return sums;
}

/// Applies the map to each of the vectors, in place.
template <class L, class... Vectors>
PERIASTRON_INLINE void apply_with(const NodeMap& map, Vectors&... vectors) {
  constexpr std::size_t groups = node_count / L::size;
  const auto sums = mapped<L, sizeof...(vectors)>(map, {&vectors...});
  const std::array<Nodes*, sizeof...(vectors)> targets{&vectors...};
  PERIASTRON_UNROLL(8)
  for (std::size_t k = 0; k < sums.size(); ++k) sums[k].store(&(*targets[k / groups])[k % groups * L::size]);
}

inline Nodes apply(const NodeMap& map, const Nodes& given) {
  Nodes values = given;
  vectorised([&](auto tag)
                 PERIASTRON_INLINE_LAMBDA { apply_with<typename decltype(tag)::Type>(map, values); });
  return values;
}

/// In place. Two vectors take little longer than one, which waits on its own sums.
inline void apply_to_both(const NodeMap& map, Nodes& first, Nodes& second) {
  vectorised([&](auto tag)
                 PERIASTRON_INLINE_LAMBDA { apply_with<typename decltype(tag)::Type>(map, first, second); });
}

/// The interpolant's coefficients of 1, x, x^2... One composed map would lose four digits.
inline Nodes power_series(const Nodes& values) {
  return detail::apply(chebyshev_to_powers, detail::apply(values_to_chebyshev, values));
}

/// To each of `count` sets of values, in place.
inline void apply_to_each(const NodeMap& map, Nodes* values, std::size_t count) {
  for (std::size_t i = 0; i + 1 < count; i += 2) apply_to_both(map, values[i], values[i + 1]);
  if (count % 2 == 1) values[count - 1] = detail::apply(map, values[count - 1]);
}

/// power_series of each of `count` sets of values, in place.
inline void to_power_series(Nodes* values, std::size_t count) {
  apply_to_each(values_to_chebyshev, values, count);
  apply_to_each(chebyshev_to_powers, values, count);
}

/// Sets each of `count` sets of values to its offset, plus `scale` times the map of its source. Returns the
/// sum of the changes' sizes.
inline double replace_by_map(const NodeMap& map, double scale, const Nodes* sources, const double* offsets,
                             std::size_t count, Nodes* values) {
  return vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
    using L = typename decltype(tag)::Type;
    L change = 0;
    const auto replace = [&](std::size_t k, const L* mapped) PERIASTRON_INLINE_LAMBDA {
      for (std::size_t group = 0; group < node_count / L::size; ++group) {
        const L value = mul_add(mapped[group], scale, offsets[k]);
        change = change + abs(value - L::load(&values[k][group * L::size]));
        value.store(&values[k][group * L::size]);
      }
    };
    for (std::size_t k = 0; k + 1 < count; k += 2) {
      const auto sums = mapped<L, 2>(map, {&sources[k], &sources[k + 1]});
      replace(k, sums.data());
      replace(k + 1, sums.data() + sums.size() / 2);
    }
    if (count % 2 == 1) replace(count - 1, mapped<L, 1>(map, {&sources[count - 1]}).data());
    std::array<double, L::size> parts;
    change.store(parts.data());
    double sum = 0;
    for (std::size_t i = 0; i < L::size; i += 4)
      sum += (parts[i] + parts[i + 1]) + (parts[i + 2] + parts[i + 3]);
    return sum;
  });
}

/// The sum of the differences' sizes.
inline double distance(const Nodes& a, const Nodes& b) {
  std::array<double, 4> sums{};
  for (std::size_t i = 0; i < node_count; i += 4) {
    for (std::size_t k = 0; k < 4; ++k) sums[k] += std::abs(a[i + k] - b[i + k]);
  }
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

inline double dot(const Nodes& a, const Nodes& b) {
  std::array<double, 4> sums{};
  for (std::size_t i = 0; i < node_count; i += 4) {
    for (std::size_t k = 0; k < 4; ++k) sums[k] += a[i + k] * b[i + k];
  }
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/// The integral over [-1, 1].
inline double area(const Nodes& values) { return dot(area_weights, values); }

/// Weights on the values at nodes_between(first, last) that give the value, slope and curvature at t.
inline std::array<Nodes, 3> jet_weights(double first, double last, double t) {
  const double scale = 2 / (last - first);
  const double x = (t - first) * scale - 1;
  std::array<Nodes, 3> jet{Nodes{{1, x}}, Nodes{{0, scale}}, Nodes{}};
  for (std::size_t k = 2; k < node_count; ++k) {
    jet[0][k] = 2 * x * jet[0][k - 1] - jet[0][k - 2];
    jet[1][k] = 2 * (x * jet[1][k - 1] + scale * jet[0][k - 1]) - jet[1][k - 2];
    jet[2][k] = 2 * (x * jet[2][k - 1] + 2 * scale * jet[1][k - 1]) - jet[2][k - 2];
  }
  for (Nodes& weights : jet) weights = detail::apply(chebyshev_to_weights, weights);
  return jet;
}

inline Nodes nodes_between(double first, double last) {
  Nodes nodes;
  for (std::size_t i = 0; i < node_count; ++i)
    nodes[i] = (first + last) / 2 + (last - first) / 2 * unit_nodes[i];
  return nodes;
}

/// The interpolant through the values at nodes_between(first, last), at t.
inline double interpolate(const Nodes& values, double first, double last, double t) {
  return polynomial((2 * t - first - last) / (last - first), power_series(values));
}

}  // namespace periastron::detail
