// Seeded numbers that are the same with every standard library, as those of <random>'s distributions are not.
#pragma once

#include <cstdint>
#include <random>

namespace support {

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// Even over [low, high).
  double operator()(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace support
