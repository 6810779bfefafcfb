// Complex arithmetic on vectors, which std::complex does not allow.
#pragma once

#include <array>
#include <complex>
#include <cstddef>

#include <periastron/numerics/polynomial.hpp>

namespace periastron::detail {

template <class T>
struct Complex {
  T re, im;

  friend PERIASTRON_INLINE Complex operator+(const Complex& a, const Complex& b) {
    return {a.re + b.re, a.im + b.im};
  }
  friend PERIASTRON_INLINE Complex operator-(const Complex& a, const Complex& b) {
    return {a.re - b.re, a.im - b.im};
  }
  friend PERIASTRON_INLINE Complex operator*(const Complex& a, const Complex& b) {
    return {mul_add(a.re, b.re, -(a.im * b.im)), mul_add(a.re, b.im, a.im * b.re)};
  }
  friend PERIASTRON_INLINE Complex operator*(const T& a, const Complex& b) { return {a * b.re, a * b.im}; }
};

template <class T, class Real>
PERIASTRON_INLINE Complex<T> broadcast(const Complex<Real>& z) {
  return {T(z.re), T(z.im)};
}

template <class Real>
std::complex<Real> to_standard(const Complex<Real>& z) {
  return {z.re, z.im};
}

template <class Real>
Complex<Real> from_standard(const std::complex<Real>& z) {
  return {z.real(), z.imag()};
}

/// The real parts apart from the imaginary ones.
template <std::size_t N>
Complex<std::array<double, N>> split(const std::array<Complex<double>, N>& numbers) {
  Complex<std::array<double, N>> parts{};
  for (std::size_t k = 0; k < N; ++k) {
    parts.re[k] = numbers[k].re;
    parts.im[k] = numbers[k].im;
  }
  return parts;
}

template <class T>
PERIASTRON_INLINE Complex<T> conjugate(const Complex<T>& z) {
  return {z.re, -z.im};
}

template <class T>
PERIASTRON_INLINE T squared_size(const Complex<T>& z) {
  return mul_add(z.re, z.re, z.im * z.im);
}

template <class T>
PERIASTRON_INLINE Complex<T> reciprocal(const Complex<T>& z) {
  const T scale = T(1) / squared_size(z);
  return {z.re * scale, -z.im * scale};
}

/// exp(-i phase)
template <class T>
PERIASTRON_INLINE Complex<T> phasor(const T& phase) {
  const auto angle = sin_cos(phase);
  return {angle.cos, -angle.sin};
}

/// 1, z, ..., z^Highest
template <std::size_t Highest, class T>
PERIASTRON_INLINE std::array<Complex<T>, Highest + 1> powers(const Complex<T>& z) {
  return powers_from<Highest>(Complex<T>{T(1), T(0)}, z);
}

}  // namespace periastron::detail
