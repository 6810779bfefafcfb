// A record that changes with time, held as polynomials on consecutive pieces.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <periastron/numerics/chebyshev.hpp>
#include <periastron/numerics/roots.hpp>

namespace periastron::detail {

struct Interval {
  double begin, end;

  /// Runs from -1 to 1 over the interval.
  template <class T>
  [[nodiscard]] PERIASTRON_INLINE T local(const T& t) const {
    return (t - (begin + end) / 2) * (2 / (end - begin));
  }
};

/// Evaluates `count` power series of an interval at those of the rising times that are not before `from`.
/// Those after `to` may be left unset.
inline void evaluate_series(const Interval& interval, const Nodes* series, std::size_t count,
                            const Nodes& times, double from, double to, Nodes* out) {
  vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
    using L = typename decltype(tag)::Type;
    for (std::size_t i = 0; i < rolled(node_count); i += L::size) {
      if (times[i + L::size - 1] < from || times[i] > to) continue;
      const bool whole = from <= times[i];
      const L t = L::load(&times[i]);
      const L local = interval.local(t);
      PERIASTRON_UNROLL(1)
      for (std::size_t c = 0; c < count; ++c) {
        const L value = polynomial(local, series[c]);
        (whole ? value : select(t < from, L::load(&out[c][i]), value)).store(&out[c][i]);
      }
    }
  });
}

/// `Record` is a record of doubles; see nodes.hpp.
template <class Record>
class Track {
 public:
  using Values = AtNodes<Record>;
  /// Names one number of the record, as in &Values::e.
  using Channel = Nodes Values::*;

  struct Piece : Interval {
    const Values& series;  ///< In powers of local(t).

    [[nodiscard]] double value(Channel channel, double t) const {
      return polynomial(local(t), series.*channel);
    }
    [[nodiscard]] double slope(Channel channel, double t) const {
      return polynomial(local(t), derivative(series.*channel)) * 2 / (end - begin);
    }
  };

  explicit Track(double begin = 0, std::size_t expected_pieces = 0) {
    edges_.reserve(expected_pieces + 1);
    edges_.push_back(begin);
    series_.reserve(expected_pieces);
  }

  /// Adds a piece up to `end`, from the values at nodes_between(this->end(), end).
  void append(double end, const Values& values) {
    edges_.push_back(end);
    series_.push_back(values);
    to_power_series(&field<Nodes>(series_.back(), 0), channels);
  }

  void shift_origin_to(double t) {
    for (double& edge : edges_) edge -= t;
  }

  [[nodiscard]] double begin() const { return edges_.front(); }
  [[nodiscard]] double end() const { return edges_.back(); }
  [[nodiscard]] std::size_t size() const { return series_.size(); }
  [[nodiscard]] Piece operator[](std::size_t i) const { return {{edges_[i], edges_[i + 1]}, series_[i]}; }

  /// The piece with begin <= t < end; outside the track, the nearest.
  [[nodiscard]] std::size_t index_at(double t) const {
    const auto inner = edges_.begin() + 1;
    return static_cast<std::size_t>(std::upper_bound(inner, edges_.end() - 1, t) - inner);
  }
  [[nodiscard]] Piece piece_at(double t) const { return (*this)[index_at(t)]; }
  [[nodiscard]] double value(Channel channel, double t) const { return piece_at(t).value(channel, t); }

  /// At rising times, which may lie in several pieces.
  [[nodiscard]] Values operator()(const Nodes& times) const {
    Values values;
    const std::size_t first = index_at(times.front());
    for (std::size_t k = first; k == first || (k < size() && edges_[k] <= times.back()); ++k) {
      evaluate_series((*this)[k], &field<Nodes>(series_[k], 0), channels, times,
                      k == first ? times.front() : edges_[k], k + 1 < size() ? edges_[k + 1] : HUGE_VAL,
                      &field<Nodes>(values, 0));
    }
    return values;
  }

  [[nodiscard]] Record at(double t) const { return at_node((*this)(counting(t, 0)), 0); }

  /// When a rising channel reaches `target`.
  [[nodiscard]] double time_of(Channel channel, double target) const {
    std::size_t i = 0;
    while (i + 1 < size() && polynomial(1.0, series_[i].*channel) < target) ++i;
    const Piece piece = (*this)[i];
    return rising_root([&](double t) { return piece.value(channel, t) - target; }, piece.begin, piece.end);
  }

 private:
  static constexpr std::size_t channels = field_count<Nodes, Values>;

  std::vector<double> edges_;
  std::vector<Values> series_;
};

}  // namespace periastron::detail
