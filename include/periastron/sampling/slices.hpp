// The spectrum of a chirp, from slices in time that are each sampled at their own rate.
// docs/performance.md explains the method.
//
// Every edge and rate is a continuous function of the signal, and the signal is evaluated at every sample, so
// the spectrum is as smooth in the signal's parameters as the filters are exact.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include <periastron/numerics/roots.hpp>
#include <periastron/sampling/fourier_sum.hpp>
#include <periastron/sampling/taper.hpp>

namespace periastron::detail {

/// What the slices must know of a signal. Frequencies are in cycles per unit of time.
struct Chirp {
  Rise taper;              ///< Half a Hann window, or abrupt.
  double start_frequency;  ///< Of the carrier, as the taper begins.
  double corner;           ///< The signal is smooth up to here. About here it takes the highest rate.
  bool has_kink;           ///< The signal's slope jumps at the corner, not only a higher derivative.
  double end;
  /// The highest frequency present at a time up to the corner, with room for a crossfade. It hardly falls.
  std::function<double(double)> bandwidth;
  double corner_bandwidth;  ///< The same about the corner.
  double final_bandwidth;   ///< The same once the corner has passed.
};

class Slices {
 public:
  /// For frequencies up to `top`.
  Slices(Chirp chirp, double top) : chirp_(std::move(chirp)) {
    const auto [rate, top_share] = top_rate(top);
    const double first_bandwidth = chirp_.bandwidth(chirp_.taper.begin);
    place_opening(first_bandwidth, rate * (1 + top_share) / 2);
    const Rise never{HUGE_VAL, HUGE_VAL};
    Window faster{never, never, 0};
    double step = 1 / rate;
    for (; faithful_band / (2 * step) > first_bandwidth; step *= 2) {
      const double slower_band = faithful_band / (2 * step);
      // Far above the ringdown there is room for a quicker crossfade.
      const double crossfade =
          std::min(crossfade_samples * 2 * step,
                   Rise::smooth_spread / std::max(slower_band - chirp_.final_bandwidth, slower_band / 4));
      const double begin = time_of_bandwidth(slower_band, std::min(faster.rise.end, chirp_.corner));
      // Where the slower slice holds the ringdown, it takes over again after the corner.
      const double ringing =
          std::clamp(handover * chirp_.final_bandwidth / slower_band - 1, 0.0, handover - 1);
      const double end =
          chirp_.corner + corner_length + (chirp_.end - chirp_.corner) * ringing / (handover - 1);
      const Window window{
          {begin - crossfade, begin}, {end, end + crossfade}, slices_.empty() ? top_share : 1};
      slices_.push_back({step, window, faster});
      faster = window;
    }
    slices_.push_back({step, {{-HUGE_VAL, -HUGE_VAL}, never, 1}, faster});
  }

  /// A bound on the samples that are held at once. It is a double because a careless request overflows any
  /// integer.
  [[nodiscard]] double samples() const {
    double most = (opening_.end - opening_.begin) / opening_step_;
    for (const Slice& slice : slices_) most = std::max(most, (end_of(slice) - begin_of(slice)) / slice.step);
    return 2 * most;
  }

  /// Adds the Fourier transform of the tapered signal.
  void add_spectrum(const Signal& signal, const SpectrumTarget& target) const {
    // From the fastest slice to the slowest. Each series holds its own slice and all the later ones.
    Series later({});
    for (const Slice& slice : slices_) {
      const bool fastest = &slice == &slices_.front();
      const SampleGrid own = samples_between(begin_of(slice), end_of(slice), slice.step);
      Series series(fastest ? own : covering(own, halved(later.grid)));
      // In the gap, the faster slices hold all of the signal.
      const auto weights = [&](const Nodes& times) { return window(slice, times); };
      const bool has_gap = slice.faster.height == 1;
      evaluate(signal, begin_of(slice),
               has_gap ? std::min(slice.faster.rise.end, end_of(slice)) : end_of(slice), weights, series);
      if (has_gap) evaluate(signal, slice.faster.fall.begin, end_of(slice), weights, series);
      if (!fastest) add_at_half_rate(later, series);
      const double low = &slice == &slices_.back() ? 0 : nudge * faithful_band / (2 * slice.step);
      add_fourier_sum(series, low, nudge * (fastest ? 0.5 : faithful_band) / slice.step, target);
      later = std::move(series);
    }
    if (opening_share_ == 0) return;
    Series opening(samples_between(opening_.begin, std::min(opening_.end, chirp_.end), opening_step_));
    evaluate(
        signal, opening_.begin, std::min(opening_.end, chirp_.end),
        [&](const Nodes& times) { return opening_window(times); }, opening);
    add_fourier_sum(opening, 0, nudge * 0.5 / opening_step_, target);
  }

 private:
  /// Of the slower slice. A crossfade then widens the band by 0.18 of that rate.
  static constexpr double crossfade_samples = 24;
  /// Above half of this the spectrum is left at zero. It is 400 times the ringdown's frequency.
  static constexpr double highest_rate = 64;
  /// About how long the frequency takes to run up to the corner.
  static constexpr double merger_length = 100;
  /// The signal is rough for this long after the corner.
  static constexpr double corner_length = 8;
  /// A choice that depends on the ratio of two frequencies is phased in as that goes from 1 to this.
  static constexpr double handover = 1.25;
  /// A band's edge is often a bin, which rounding must not toss from one side to the other.
  static constexpr double nudge = 1 + 1e-12;

  struct Window {
    Rise rise, fall;
    double height;

    Nodes operator()(const Nodes& times) const {
      Nodes weights = rise.smooth(times);
      const Nodes fallen = fall.smooth(times);
      for (std::size_t i = 0; i < node_count; ++i) weights[i] = height * (weights[i] - fallen[i]);
      return weights;
    }
  };

  /// The signal times its own window less that of the next faster slice, which lies inside. So they sum to 1.
  struct Slice {
    double step;
    Window own, faster;
  };

  [[nodiscard]] double begin_of(const Slice& slice) const {
    return std::max(slice.own.rise.begin, chirp_.taper.begin);
  }
  [[nodiscard]] double end_of(const Slice& slice) const { return std::min(slice.own.fall.end, chirp_.end); }

  /// The fastest slice's rate, and the height of its window. The rates depend only on `top`, so that no
  /// frequency passes from one slice to another as the signal changes; a slice is phased in instead.
  [[nodiscard]] std::pair<double, double> top_rate(double top) const {
    // A signal that is not smooth aliases; at this rate it does so as the user's own samples of it do.
    const bool rough = chirp_.has_kink || chirp_.taper.begin == chirp_.taper.end;
    const double least = rough ? 2 * top : top / faithful_band;
    if (least >= highest_rate) return {highest_rate, 1};
    // Aliases must land above `top`.
    const double doublings =
        std::log2((top + std::max(chirp_.corner_bandwidth, chirp_.final_bandwidth)) / least);
    if (doublings <= 0) return {least, 1};
    const double excess = doublings - (std::ceil(doublings) - 1);
    return {least * std::exp2(std::ceil(doublings)), std::min(1.0, excess / std::log2(handover))};
  }

  static SampleGrid samples_between(double begin, double end, double step) {
    const double first = std::ceil(begin / step);
    return {static_cast<std::int64_t>(first),
            static_cast<std::size_t>(std::max(0.0, std::floor(end / step) - first + 1)), step};
  }

  static SampleGrid covering(const SampleGrid& a, const SampleGrid& b) {
    const std::int64_t first = std::min(a.first, b.first);
    const auto size = [&](const SampleGrid& grid) {
      return static_cast<std::size_t>(grid.first - first) + grid.size;
    };
    return {first, std::max(size(a), size(b)), a.step};
  }

  /// The search is in the logarithms, in which a chirp is nearly a straight line.
  [[nodiscard]] double time_of_bandwidth(double bandwidth, double latest) const {
    const double pole = chirp_.corner + merger_length / 4;
    const auto room = [&](double log_left) {
      return std::log(bandwidth / chirp_.bandwidth(pole - std::exp(log_left)));
    };
    return std::min(latest, pole - std::exp(rising_root(room, std::log(pole - latest),
                                                        std::log(pole - chirp_.taper.begin))));
  }

  /// The corners of a short taper reach frequencies that the first slice lacks. The slices then open
  /// smoothly, and the difference from the taper is a series of its own, at a rate that holds the corners to
  /// 1e-6.
  void place_opening(double first_bandwidth, double top_rate) {
    constexpr double reach_of_four_cycles = 15;  // in multiples of the carrier
    const Rise& taper = chirp_.taper;
    const double cycles = (taper.end - taper.begin) * chirp_.start_frequency;
    const double reach =
        cycles > 0 ? chirp_.start_frequency * (1 + reach_of_four_cycles * std::cbrt(power<2>(4 / cycles)))
                   : top_rate;
    opening_share_ = std::clamp((handover - first_bandwidth / reach) / (handover - 1), 0.0, 1.0);
    const double length =
        std::max(taper.end - taper.begin, crossfade_samples * faithful_band / first_bandwidth);
    opening_ = {taper.begin, opening_share_ > 0 ? taper.begin + length : taper.begin};
    const double bandwidth = std::max(reach, chirp_.bandwidth(std::min(opening_.end, chirp_.corner)));
    const double into_merger = std::clamp(1 + (opening_.end - chirp_.corner) / merger_length, 0.0, 1.0);
    opening_step_ = 1 / std::clamp(bandwidth / faithful_band, into_merger * top_rate, top_rate);
  }

  [[nodiscard]] Nodes opening_window(const Nodes& times) const {
    Nodes weights = chirp_.taper.hann(times);
    const Nodes smooth = opening_.smooth(times);
    for (std::size_t i = 0; i < node_count; ++i) weights[i] = opening_share_ * (weights[i] - smooth[i]);
    return weights;
  }

  [[nodiscard]] Nodes window(const Slice& slice, const Nodes& times) const {
    Nodes weights = chirp_.taper.hann(times);
    const Nodes apart = times.front() < opening_.end ? opening_window(times) : Nodes{};
    const Nodes own = slice.own(times);
    const Nodes faster = slice.faster(times);
    for (std::size_t i = 0; i < node_count; ++i) weights[i] = (weights[i] - apart[i]) * (own[i] - faster[i]);
    return weights;
  }

  /// Sets the samples between two times to the signal times a window.
  static void evaluate(const Signal& signal, double from, double to,
                       const std::function<Nodes(const Nodes&)>& window, Series& series) {
    if (from > to) return;
    const SampleGrid grid = samples_between(from, to, series.grid.step);
    const auto offset = static_cast<std::size_t>(grid.first - series.grid.first);
    const auto before_zero = static_cast<std::size_t>(std::max<std::int64_t>(-grid.first, 0));
    for (std::size_t first = 0, end = 0; first < grid.size; first = end) {
      end = std::min({first + node_count, grid.size, first < before_zero ? before_zero : grid.size});
      const Nodes times = grid.times(first, end);
      const Nodes weights = window(times);
      ComplexNodes values;
      signal.evaluate(times, &values);
      require_finite_values(times, values);
      for (std::size_t i = 0; i < end - first; ++i) {
        series.re[offset + first + i] = weights[i] * values.re[i];
        series.im[offset + first + i] = weights[i] * values.im[i];
      }
    }
  }

  Chirp chirp_;
  std::vector<Slice> slices_;  ///< From the fastest and latest, each at half the rate of the one before.
  Rise opening_{};
  double opening_share_{}, opening_step_{};
};

}  // namespace periastron::detail
