// The two spins as the orbit sees them: z is its normal. Units are G = c = M = 1, and body 1 is the heavier.
#pragma once

#include <periastron/numerics/vector3.hpp>

namespace periastron::detail {

/// Dimensionless: chi_i = S_i/m_i^2.
template <class T>
struct SpinPair {
  Vector3<T> first, second;
};

/// The masses, and the sums of the spins that they weight.
template <class Real>
struct Masses {
  Real m1, m2;

  [[nodiscard]] PERIASTRON_INLINE Real eta() const { return m1 * m2; }
  [[nodiscard]] PERIASTRON_INLINE Real delta() const { return m1 - m2; }

  /// S_1 and S_2
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE SpinPair<T> momenta(const SpinPair<T>& chi) const {
    return {T(m1 * m1) * chi.first, T(m2 * m2) * chi.second};
  }
  /// S_1 + S_2
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Vector3<T> total(const SpinPair<T>& chi) const {
    return T(m1 * m1) * chi.first + T(m2 * m2) * chi.second;
  }
  /// S_1/m_1 + S_2/m_2, whose z part is the effective spin.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Vector3<T> plus(const SpinPair<T>& chi) const {
    return T(m1) * chi.first + T(m2) * chi.second;
  }
  /// S_2/m_2 - S_1/m_1
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE Vector3<T> minus(const SpinPair<T>& chi) const {
    return T(-m1) * chi.first + T(m2) * chi.second;
  }

  /// The three quadratic forms of the in-plane spins that exchanging the bodies leaves alone.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE std::array<T, 3> in_plane_squares(const SpinPair<T>& chi) const {
    const Complex<T> sum = in_plane(plus(chi));
    const Complex<T> difference = in_plane(minus(chi));
    return {squared_size(sum), squared_size(difference), delta() * (sum * conjugate(difference)).re};
  }
};

}  // namespace periastron::detail
