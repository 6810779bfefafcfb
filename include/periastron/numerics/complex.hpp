// Complex arithmetic on vectors, which std::complex does not allow.
#pragma once

#include <array>

#include <periastron/numerics/scalar.hpp>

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

template <class T>
PERIASTRON_INLINE Complex<T> broadcast(const Complex<double>& z) {
  return {T(z.re), T(z.im)};
}

template <class T>
PERIASTRON_INLINE Complex<T> reciprocal(const Complex<T>& z) {
  const T scale = T(1) / mul_add(z.re, z.re, z.im * z.im);
  return {z.re * scale, -z.im * scale};
}

/// exp(-i phase)
template <class T>
PERIASTRON_INLINE Complex<T> phasor(const T& phase) {
  const auto angle = sin_cos(phase);
  return {angle.cos, -angle.sin};
}

/// exp(-i m phase) for m = 0, ..., 5.
template <class T>
PERIASTRON_INLINE std::array<Complex<T>, 6> turns(const T& phase) {
  const Complex<T> one = phasor(phase);
  const Complex<T> two = one * one;
  const Complex<T> three = two * one;
  return {Complex<T>{1, 0}, one, two, three, two * two, three * two};
}

}  // namespace periastron::detail
