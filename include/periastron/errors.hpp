// The two exceptions that the library throws. Each names a field, its value and the remedy.
#pragma once

#include <array>
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <string>

#include <periastron/numerics/compiler.hpp>

namespace periastron {

/// No model could take this input: a NaN, e >= 1, a mode that does not exist.
class InvalidParameter : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// A real binary that the chosen model cannot give faithfully, or not within the limits asked for.
class OutOfDomain : public std::domain_error {
 public:
  using std::domain_error::domain_error;
};

namespace detail {

template <class Real>
std::string text(Real value, int digits = 15) {
  std::array<char, 40> buffer{};
  std::snprintf(buffer.data(), buffer.size(), "%.*g", digits, static_cast<double>(value));
  return buffer.data();
}

/// A positive upper limit in few digits, rounded so that the printed value is itself allowed.
inline std::string text_below(double limit) { return text(limit * (1 - 6e-4), 4); }
inline std::string text_above(double limit) { return text(limit * (1 + 6e-4), 4); }

[[noreturn]] inline void throw_invalid(const std::string& field, const std::string& value, const std::string& remedy) {
  throw InvalidParameter(field + " = " + value + ": " + remedy);
}

/// The opening words are those by which bilby recognises a point that it may skip.
[[noreturn]] inline void throw_out_of_domain(const std::string& field, const std::string& value,
                                             const std::string& remedy) {
  throw OutOfDomain("Input domain error: " + field + " = " + value + ": " + remedy);
}

/// Phrase `holds` so that NaN fails it.
template <class Real>
void require(bool holds, const char* field, Real value, const char* remedy) {
  if (!holds) throw_invalid(field, text(value), remedy);
}

template <class Real>
void require_finite(const char* field, Real value) {
  require(std::isfinite(value), field, value, "must be a finite number");
}

template <class Real>
void require_positive(const char* field, Real value) {
  require(value > 0 && std::isfinite(value), field, value, "must be finite and greater than 0");
}

template <class Real>
void require_eccentricity(const char* field, Real value) {
  require(value >= 0 && value < 1, field, value, "must lie in [0, 1)");
}

template <class Real>
void require_spin(const char* field, Real value) {
  require(value >= -1 && value <= 1, field, value, "must lie in [-1, 1]");
}

/// The post-Newtonian parameter and the eccentricity of a public function.
template <class Real>
void require_orbit(Real x, Real e) {
  require(x > 0 && x <= 1, "x", x, "must lie in (0, 1]");
  require_eccentricity("e", e);
}

}  // namespace detail
}  // namespace periastron
