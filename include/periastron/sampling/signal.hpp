// What can be sampled: one or more complex functions of time, which are smooth on consecutive pieces.
#pragma once

#include <periastron/numerics/nodes.hpp>

namespace periastron::detail {

/// A base for classes that are used through references.
class Interface {
 public:
  Interface() = default;
  Interface(const Interface&) = delete;
  Interface(Interface&&) = delete;
  Interface& operator=(const Interface&) = delete;
  Interface& operator=(Interface&&) = delete;
  virtual ~Interface() = default;
};

/// The signal from some time on.
struct Span {
  double length;  ///< A guess at how much one polynomial can follow.
  double limit;   ///< Where the current piece ends. No piece has t = 0 inside it.
};

class Signal : public Interface {
 public:
  [[nodiscard]] virtual Span span_from(double t) const = 0;

  /// Sets one entry of `out` for each of the functions. The times do not fall, and either all are negative or
  /// none is.
  virtual void evaluate(const Nodes& times, ComplexNodes* out) const = 0;
};

}  // namespace periastron::detail
