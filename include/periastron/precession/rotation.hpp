// Rotations as spinors, and what they do to modes. Unlike Euler angles, a spinor is regular for every
// orientation. Boyle, arXiv:1302.2919.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include <periastron/numerics/vector3.hpp>

namespace periastron::detail {

/// The quaternion (w, x, y, z) is alpha = w - iz, beta = y - ix.
template <class T>
struct Spinor {
  Complex<T> alpha, beta;

  /// First b, then a.
  friend PERIASTRON_INLINE Spinor operator*(const Spinor& a, const Spinor& b) {
    return {a.alpha * b.alpha - conjugate(a.beta) * b.beta, a.beta * b.alpha + conjugate(a.alpha) * b.beta};
  }
};

inline constexpr Spinor<double> no_rotation{{1, 0}, {0, 0}};

template <class T, class Real>
PERIASTRON_INLINE Spinor<T> broadcast(const Spinor<Real>& u) {
  return {broadcast<T>(u.alpha), broadcast<T>(u.beta)};
}

template <class T>
PERIASTRON_INLINE Spinor<T> inverse(const Spinor<T>& u) {
  return {conjugate(u.alpha), T(-1) * u.beta};
}

/// For a spinor of size 1.
template <class T>
Vector3<T> rotated(const Spinor<T>& u, const Vector3<T>& v) {
  const Vector3<T> axis{-u.beta.im, u.beta.re, -u.alpha.im};
  const Vector3<T> across = T(2) * cross(axis, v);
  return v + u.alpha.re * across + cross(axis, across);
}

/// By as many radians as the vector is long.
template <class T>
PERIASTRON_INLINE Spinor<T> rotation_about(const Vector3<T>& axis) {
  using std::sqrt;
  constexpr double under_rounding = 1e-100;  // keeps the quotient finite
  const T angle = sqrt(dot(axis, axis) + under_rounding);
  const SinCos<T> half = sin_cos(T(angle * 0.5));
  const Vector3<T> part = half.sin / angle * axis;
  return {{half.cos, -part.z}, {part.y, -part.x}};
}

/// u, after a turn about z by twice the angle of which `half_turn` is the phasor.
template <class T>
PERIASTRON_INLINE Spinor<T> after_turn_about_z(const Spinor<T>& u, const Complex<T>& half_turn) {
  return {u.alpha * half_turn, u.beta * half_turn};
}

/// Of a frame whose angular velocity, in its own axes, is W_x + i W_y.
template <class T>
PERIASTRON_INLINE Spinor<T> rate_of_change(const Spinor<T>& u, const Complex<T>& w) {
  const Complex<T> half_i_w{w.im * -0.5, w.re * 0.5};
  return {conjugate(u.beta) * half_i_w, T(-1) * (conjugate(u.alpha) * half_i_w)};
}

inline constexpr int highest_rotated_l = 8;

struct Factorial {
  double inverse, root;
};

inline constexpr auto factorials = [] {
  std::array<Factorial, 2 * highest_rotated_l + 1> table{};
  double factorial = 1;
  for (std::size_t n = 0; n < table.size(); factorial *= static_cast<double>(++n)) {
    long double root = factorial;
    for (int step = 0; step < 40; ++step) root = (root + factorial / root) / 2;  // Heron's method
    table[n] = {1 / factorial, static_cast<double>(root)};
  }
  return table;
}();

/// Wigner's matrices of one rotation, for l up to Highest. The rotation takes h_lm to the sum over k of
/// D(l, m, k) h_lk. They are of degree 2l in the spinor, so one whose size is not 1 also scales the modes.
template <class T, std::size_t Highest>
class Wigner {
 public:
  PERIASTRON_INLINE explicit Wigner(const Spinor<T>& u)
      : alpha_(powers<2 * Highest>(u.alpha)),
        beta_(powers<2 * Highest>(u.beta)),
        cosine2_(powers<Highest>(squared_size(u.alpha))),
        sine2_(powers<Highest>(squared_size(u.beta))) {}

  /// D(l, m, k), times a factor that costs nothing where it is a constant.
  PERIASTRON_INLINE Complex<T> operator()(int l, int m, int k, double factor = 1) const {
    const int first = k > m ? k - m : 0;
    const int last = m + k > 0 ? l - m : l + k;
    const double norm = factor * root_factorial(l + m) * root_factorial(l - m) * root_factorial(l + k) *
                        root_factorial(l - k);
    T sum(-0.0);  // which, unlike 0, the compiler may drop from a sum
    PERIASTRON_UNROLL(4)
    for (int j = first; j <= last; ++j) {
      const double weight = ((j + m - k) % 2 == 0 ? norm : -norm) * per_factorial(l + k - j) *
                            per_factorial(j) * per_factorial(m - k + j) * per_factorial(l - m - j);
      sum = sum + T(weight) * cosine2_[index(last - j)] * sine2_[index(j - first)];
    }
    if (k == m) return sum * signed_power(alpha_, m + k);
    if (k == -m) return sum * signed_power(beta_, k - m);
    return sum * (signed_power(alpha_, m + k) * signed_power(beta_, k - m));
  }

 private:
  using Powers = std::array<Complex<T>, 2 * Highest + 1>;

  static PERIASTRON_INLINE std::size_t index(int n) { return static_cast<std::size_t>(n); }
  static PERIASTRON_INLINE double root_factorial(int n) { return factorials[index(n)].root; }
  static PERIASTRON_INLINE double per_factorial(int n) { return factorials[index(n)].inverse; }

  /// A negative exponent stands for a power of the conjugate.
  static PERIASTRON_INLINE Complex<T> signed_power(const Powers& z, int exponent) {
    return exponent < 0 ? conjugate(z[index(-exponent)]) : z[index(exponent)];
  }

  Powers alpha_, beta_;
  std::array<T, Highest + 1> cosine2_, sine2_;  ///< Powers of |alpha|^2 and of |beta|^2.
};

/// The spherical harmonic of spin weight -2, where `seen` is Wigner's matrix of the rotation that takes the
/// observer's axes to those of the modes.
template <class T, std::size_t Highest>
PERIASTRON_INLINE Complex<T> spin_weighted_harmonic(const Wigner<T, Highest>& seen, int l, int m) {
  return seen(l, 2, m, std::sqrt((2 * l + 1) / (4 * pi)));
}

}  // namespace periastron::detail
