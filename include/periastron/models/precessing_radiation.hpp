// What a model with in-plane spins offers: modes in a frame that turns, and that frame.
#pragma once

#include <array>
#include <cstddef>

#include <periastron/modes.hpp>
#include <periastron/precession/rotation.hpp>
#include <periastron/precession/spins.hpp>
#include <periastron/sampling/signal.hpp>

namespace periastron::detail {

template <class T>
struct Attitude {
  Spinor<T> frame;    ///< Takes the axes of the reference to those that follow the orbit.
  SpinPair<T> spins;  ///< In the latter.
};

/// Those in which h(l,-m) is not the mirror image of h(l,m).
inline constexpr std::array asymmetric_modes{index_of({2, 2}), index_of({3, 3})};

/// Their count if the mode is not among them.
constexpr std::size_t place_among_asymmetric(std::size_t mode) {
  std::size_t place = 0;
  while (place < asymmetric_modes.size() && asymmetric_modes[place] != mode) ++place;
  return place;
}

/// All that in-plane spins add to the modes of an aligned binary.
template <class T>
struct Tilt {
  Spinor<T> frame;  ///< Takes the axes of the reference to those of the modes.
  std::array<Complex<T>, asymmetric_modes.size()> odd;
};

template <class T>
struct TiltedModes {
  PerMode<Complex<T>> symmetric;
  Tilt<T> tilt;
};

/// Calls visit(l, m, h_lm) for each mode of the turning frame that belongs to known_modes[Index].
template <std::size_t Index, class T, class Visit>
PERIASTRON_INLINE void for_each_order(const TiltedModes<T>& h, const Visit& visit) {
  constexpr int l = known_modes[Index].l;
  constexpr int m = known_modes[Index].m;
  constexpr std::size_t place = place_among_asymmetric(Index);
  if constexpr (place < asymmetric_modes.size()) {
    visit(l, m, h.symmetric[Index] + h.tilt.odd[place]);
    visit(l, -m, mirror_mode(l, h.symmetric[Index] - h.tilt.odd[place]));
  } else {
    visit(l, m, h.symmetric[Index]);
    visit(l, -m, mirror_mode(l, h.symmetric[Index]));
  }
}

/// As Radiation.
class PrecessingRadiation : public Interface {
 public:
  [[nodiscard]] virtual Span span_from(double t) const = 0;
  [[nodiscard]] virtual TiltedModes<Nodes> modes(const Nodes& times) const = 0;
};

}  // namespace periastron::detail
