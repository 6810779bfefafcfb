// The two exceptions that the library throws. Each names a field, its value and the remedy.
#pragma once

#include <array>
#include <cmath>
#include <cstdarg>
#include <cstdio>
#include <stdexcept>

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

// Messages read "field = value: remedy". They are built by printf, which the compiler checks, and which
// costs a user's build far less time than joining strings at every place that can throw.
using Message = std::array<char, 512>;

// Under MinGW, `printf` would mean Microsoft's, which lacks %zu and is not the one that is called.
#ifdef __MINGW_PRINTF_FORMAT
#define PERIASTRON_PRINTF __MINGW_PRINTF_FORMAT
#else
#define PERIASTRON_PRINTF printf
#endif

[[gnu::cold, gnu::format(PERIASTRON_PRINTF, 1, 2)]] inline Message format(const char* pattern, ...) {
  Message message{};
  std::va_list values;
  va_start(values, pattern);
  std::vsnprintf(message.data(), message.size(), pattern, values);
  va_end(values);
  return message;
}

[[noreturn, gnu::cold]] inline void throw_invalid(const Message& message) {
  throw InvalidParameter(message.data());
}

/// The opening words are those by which bilby recognises a point that it may skip.
[[noreturn, gnu::cold]] inline void throw_out_of_domain(const Message& message) {
  throw OutOfDomain(format("Input domain error: %s", message.data()).data());
}

/// An orbit that a part cannot follow. The part does not know what the user wrote, so an entry point
/// catches this and words `reason` again, with the eccentricity and its frequency.
class TooEccentric : public OutOfDomain {
 public:
  explicit TooEccentric(const char* why)
      : OutOfDomain(format("Input domain error: eccentricity: this %s; lower it", why).data()),
        reason(format("%s", why)) {}

  Message reason;
};

/// `reason` goes on from "this", as in "merges at once".
[[noreturn, gnu::cold]] inline void throw_too_eccentric(const char* reason) { throw TooEccentric(reason); }

/// An iteration reached its cap. Only an extreme orbit is known to do that.
[[noreturn, gnu::cold]] inline void throw_unconverged(const char* iteration) {
  throw_too_eccentric(format("keeps %s from converging", iteration).data());
}

/// Moves a positive limit so that, printed to four digits, it is itself allowed.
inline double just_below(double limit) { return limit * (1 - 6e-4); }
inline double just_above(double limit) { return limit * (1 + 6e-4); }

[[noreturn, gnu::cold]] inline void throw_invalid(const char* field, double value, const char* remedy) {
  throw_invalid(format("%s = %.15g: %s", field, value, remedy));
}

[[noreturn, gnu::cold]] inline void throw_out_of_domain(const char* field, double value, const char* remedy) {
  throw_out_of_domain(format("%s = %.15g: %s", field, value, remedy));
}

/// Phrase `holds` so that NaN fails it.
template <class Real>
void require(bool holds, const char* field, Real value, const char* remedy) {
  if (!holds) throw_invalid(field, static_cast<double>(value), remedy);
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
