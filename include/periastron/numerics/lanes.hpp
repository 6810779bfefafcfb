// Several doubles that behave as one number. Eigen's packets cannot serve: their width is fixed by the
// compiler's flags, while this one is chosen at run time, and Eigen 3.4 has no sine for doubles.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

#include <periastron/numerics/compiler.hpp>

namespace periastron::detail {

template <int Width>
struct Register;

template <>
struct Register<2> {
  using Doubles [[gnu::vector_size(16)]] = double;
  using Bits [[gnu::vector_size(16)]] = std::uint64_t;
  using Unaligned [[gnu::vector_size(16), gnu::aligned(8), gnu::may_alias]] = double;

  static PERIASTRON_INLINE void fill(Doubles& out, double x) { out = Doubles{x, x}; }
  static PERIASTRON_INLINE void reverse(Doubles& out, const Doubles& x) { out = Doubles{x[1], x[0]}; }
  static PERIASTRON_INLINE void sqrt(Doubles& out, const Doubles& x) {
#if defined(__SSE2__)
    out = __builtin_ia32_sqrtpd(x);
#else
    out = Doubles{std::sqrt(x[0]), std::sqrt(x[1])};
#endif
  }
};

#if defined(__x86_64__)
// These take references, since the way to pass 32 bytes by value depends on the instruction set.
template <>
struct Register<4> {
  using Doubles [[gnu::vector_size(32)]] = double;
  using Bits [[gnu::vector_size(32)]] = std::uint64_t;
  using Unaligned [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;

  // Outside a function that has AVX, GCC would build the vector in memory, piece by piece.
  [[gnu::target("avx")]] static void fill(Doubles& out, double x) { out = Doubles{x, x, x, x}; }
  [[gnu::target("avx")]] static void reverse(Doubles& out, const Doubles& x) {
    out = Doubles{x[3], x[2], x[1], x[0]};
  }
  [[gnu::target("avx")]] static void sqrt(Doubles& out, const Doubles& x) {
    out = __builtin_ia32_sqrtpd256(x);
  }
};
#endif

/// Two registers of Width doubles each: two chains of dependent operations hide each other's latency.
template <int Width>
struct Lanes {
  using Unit = Register<Width>;
  using Doubles = typename Unit::Doubles;
  using Bits = typename Unit::Bits;
  static constexpr std::size_t size = 2 * std::size_t{Width};

  /// The bit patterns of the lanes; as a mask, all ones where a comparison holds.
  struct Pattern {
    Bits low, high;

    friend PERIASTRON_INLINE Pattern operator&(const Pattern& a, const Pattern& b) {
      return {a.low & b.low, a.high & b.high};
    }
    friend PERIASTRON_INLINE Pattern operator^(const Pattern& a, const Pattern& b) {
      return {a.low ^ b.low, a.high ^ b.high};
    }
    friend PERIASTRON_INLINE Pattern operator+(const Pattern& a, const Pattern& b) {
      return {a.low + b.low, a.high + b.high};
    }
    friend PERIASTRON_INLINE Pattern operator<<(const Pattern& a, int n) { return {a.low << n, a.high << n}; }
    friend PERIASTRON_INLINE Pattern operator>>(const Pattern& a, int n) { return {a.low >> n, a.high >> n}; }
    friend PERIASTRON_INLINE bool all(const Pattern& mask) {
      const Bits both = mask.low & mask.high;
      std::uint64_t every = both[0] & both[1];
      if constexpr (Width == 4) every &= both[2] & both[3];
      return every != 0;
    }
  };

  Doubles low, high;

  Lanes() = default;
  PERIASTRON_INLINE Lanes(const Doubles& first, const Doubles& second) : low(first), high(second) {}
  PERIASTRON_INLINE Lanes(double x) {  // NOLINT(google-explicit-constructor): formulas mix in numbers
    Unit::fill(low, x);
    high = low;
  }
  PERIASTRON_INLINE explicit Lanes(const Pattern& p) : low(Doubles(p.low)), high(Doubles(p.high)) {}

  static PERIASTRON_INLINE Lanes load(const double* from) {
    Lanes x;
    x.low = *reinterpret_cast<const typename Unit::Unaligned*>(from);
    x.high = *reinterpret_cast<const typename Unit::Unaligned*>(from + Width);
    return x;
  }
  PERIASTRON_INLINE void store(double* to) const {
    *reinterpret_cast<typename Unit::Unaligned*>(to) = low;
    *reinterpret_cast<typename Unit::Unaligned*>(to + Width) = high;
  }
  [[nodiscard]] PERIASTRON_INLINE Pattern bits() const { return {Bits(low), Bits(high)}; }
  [[nodiscard]] PERIASTRON_INLINE Lanes reversed() const {
    Lanes x;
    Unit::reverse(x.low, high);
    Unit::reverse(x.high, low);
    return x;
  }

  friend PERIASTRON_INLINE Lanes operator-(const Lanes& a) { return {-a.low, -a.high}; }
  friend PERIASTRON_INLINE Lanes operator+(const Lanes& a, const Lanes& b) {
    return {a.low + b.low, a.high + b.high};
  }
  friend PERIASTRON_INLINE Lanes operator-(const Lanes& a, const Lanes& b) {
    return {a.low - b.low, a.high - b.high};
  }
  friend PERIASTRON_INLINE Lanes operator*(const Lanes& a, const Lanes& b) {
    return {a.low * b.low, a.high * b.high};
  }
  friend PERIASTRON_INLINE Lanes operator/(const Lanes& a, const Lanes& b) {
    return {a.low / b.low, a.high / b.high};
  }
  friend PERIASTRON_INLINE Lanes mul_add(const Lanes& a, const Lanes& b, const Lanes& c) {
    return {a.low * b.low + c.low, a.high * b.high + c.high};
  }
  friend PERIASTRON_INLINE Pattern operator<(const Lanes& a, const Lanes& b) {
    return {Bits(a.low < b.low), Bits(a.high < b.high)};
  }
  friend PERIASTRON_INLINE Pattern operator<=(const Lanes& a, const Lanes& b) {
    return {Bits(a.low <= b.low), Bits(a.high <= b.high)};
  }
  friend PERIASTRON_INLINE Lanes select(const Pattern& mask, const Lanes& if_true, const Lanes& if_false) {
    return Lanes(if_false.bits() ^ (mask & (if_true.bits() ^ if_false.bits())));
  }
  friend PERIASTRON_INLINE Lanes abs(const Lanes& a) {
    return Lanes(a.bits() ^ (a.bits() & Lanes(-0.0).bits()));
  }
  friend PERIASTRON_INLINE Lanes sqrt(const Lanes& a) {
    Lanes root;
    Unit::sqrt(root.low, a.low);
    Unit::sqrt(root.high, a.high);
    return root;
  }
};

}  // namespace periastron::detail
