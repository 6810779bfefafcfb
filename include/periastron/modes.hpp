// The one list of modes. Internally a mode is its index in it.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <type_traits>
#include <utility>

#include <periastron/errors.hpp>
#include <periastron/numerics/complex.hpp>
#include <periastron/params.hpp>

namespace periastron::detail {

/// Every mode that any model has; (2,2) comes first, and a mode comes after any that mixes into it.
inline constexpr std::array known_modes{Mode{2, 2}, Mode{2, 1}, Mode{3, 3}, Mode{3, 2},
                                        Mode{4, 4}, Mode{4, 3}, Mode{5, 5}};
inline constexpr std::size_t mode_count = known_modes.size();

template <class Value>
using PerMode = std::array<Value, mode_count>;

/// mode_count if it is not in the list.
constexpr std::size_t index_of(Mode mode) {
  std::size_t index = 0;
  while (index < mode_count && known_modes[index] != mode) ++index;
  return index;
}

constexpr std::size_t l_of(std::size_t mode) { return static_cast<std::size_t>(known_modes[mode].l); }
constexpr std::size_t m_of(std::size_t mode) { return static_cast<std::size_t>(known_modes[mode].m); }

/// Also bounds m.
inline constexpr std::size_t highest_l = [] {
  std::size_t highest = 0;
  for (std::size_t mode = 0; mode < mode_count; ++mode) highest = l_of(mode) > highest ? l_of(mode) : highest;
  return highest;
}();

template <class Visit, std::size_t... K>
PERIASTRON_INLINE void for_each_higher_mode(const Visit& visit, std::index_sequence<K...> /*all*/) {
  (visit(std::integral_constant<std::size_t, K + 1>()), ...);
}

/// Calls visit(mode) for each mode after (2,2), with an index that is known to the compiler.
template <class Visit>
PERIASTRON_INLINE void for_each_higher_mode(const Visit& visit) {
  for_each_higher_mode(visit, std::make_index_sequence<mode_count - 1>());
}

/// The same from (2,2) on.
template <class Visit>
PERIASTRON_INLINE void for_each_mode(const Visit& visit) {
  visit(std::integral_constant<std::size_t, 0>());
  for_each_higher_mode(visit);
}

/// h(l,-m) of a source that is symmetric about its orbital plane.
template <class T>
PERIASTRON_INLINE Complex<T> mirror_mode(int l, const Complex<T>& h) {
  return T(l % 2 == 0 ? 1 : -1) * conjugate(h);
}

/// The first `count` modes in words, for messages.
[[gnu::cold]] inline std::string listed_modes(std::size_t count) {
  std::string words;
  for (std::size_t i = 0; i < count; ++i) {
    const char* before = i + 1 < count ? ", " : " and ";
    words += format("%s(%d,%d)", i == 0 ? "" : before, known_modes[i].l, known_modes[i].m).data();
  }
  return words;
}

}  // namespace periastron::detail
