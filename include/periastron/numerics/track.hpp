// Several functions of time, held as polynomials on consecutive pieces.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <periastron/numerics/chebyshev.hpp>
#include <periastron/numerics/roots.hpp>

namespace periastron::detail {

class Track {
 public:
  /// One piece: its ends, and for each channel a polynomial in local(t), which runs from -1 to 1.
  struct Piece {
    double begin, end;
    const Nodes* series;

    template <class T>
    [[nodiscard]] PERIASTRON_INLINE T local(const T& t) const {
      return (t - (begin + end) / 2) * (2 / (end - begin));
    }
    [[nodiscard]] double value(std::size_t channel, double t) const {
      return polynomial(local(t), series[channel]);
    }
    [[nodiscard]] double slope(std::size_t channel, double t) const {
      return polynomial(local(t), derivative(series[channel])) * 2 / (end - begin);
    }
  };

  Track(std::size_t channels, double begin, std::size_t expected_pieces) : channels_(channels) {
    edges_.reserve(expected_pieces + 1);
    edges_.push_back(begin);
    series_.reserve(expected_pieces * channels);
  }

  /// Adds a piece up to `end`, from each channel's values at nodes_between(this->end(), end).
  template <class Channels>
  void append(double end, const Channels& values) {
    edges_.push_back(end);
    series_.insert(series_.end(), values.begin(), values.end());
    to_power_series(&series_[series_.size() - channels_], channels_);
  }

  void shift_origin_to(double t) {
    for (double& edge : edges_) edge -= t;
  }

  [[nodiscard]] double begin() const { return edges_.front(); }
  [[nodiscard]] double end() const { return edges_.back(); }
  [[nodiscard]] std::size_t size() const { return edges_.size() - 1; }
  [[nodiscard]] Piece operator[](std::size_t i) const {
    return {edges_[i], edges_[i + 1], &series_[i * channels_]};
  }

  /// The piece with begin <= t < end; outside the track, the nearest.
  [[nodiscard]] std::size_t index_at(double t) const {
    const auto inner = edges_.begin() + 1;
    return static_cast<std::size_t>(std::upper_bound(inner, edges_.end() - 1, t) - inner);
  }
  [[nodiscard]] Piece at(double t) const { return (*this)[index_at(t)]; }
  [[nodiscard]] double value(std::size_t channel, double t) const { return at(t).value(channel, t); }

  /// Every channel at rising times, which may lie in several pieces.
  void evaluate(const Nodes& times, Nodes* out) const {
    const std::size_t first = index_at(times.front());
    vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
      using L = typename decltype(tag)::Type;
#pragma GCC unroll 1
      for (std::size_t i = 0; i < node_count; i += L::size) {
        const L t = L::load(&times[i]);
        for (std::size_t k = first; k == first || (k < size() && edges_[k] <= times[i + L::size - 1]); ++k) {
          const Piece piece = (*this)[k];
          const L local = piece.local(t);
#pragma GCC unroll 1
          for (std::size_t c = 0; c < channels_; ++c) {
            const L value = polynomial(local, piece.series[c]);
            (k == first ? value : select(t < piece.begin, L::load(&out[c][i]), value)).store(&out[c][i]);
          }
        }
      }
    });
  }

  /// When a rising channel reaches `target`.
  [[nodiscard]] double time_of(std::size_t channel, double target) const {
    std::size_t i = 0;
    while (i + 1 < size() && polynomial(1.0, (*this)[i].series[channel]) < target) ++i;
    const Piece piece = (*this)[i];
    return rising_root([&](double t) { return piece.value(channel, t) - target; }, piece.begin, piece.end);
  }

 private:
  std::size_t channels_;
  std::vector<double> edges_;
  std::vector<Nodes> series_;
};

}  // namespace periastron::detail
