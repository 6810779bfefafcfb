// The paper's inspiral: x, e and l from Odeint, and the orbit that they imply at each instant.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <periastron/inspiral_ode/inspiral.hpp>
#include <periastron/models/source.hpp>
#include <periastron/numerics/track.hpp>
#include <periastron/params.hpp>
#include <periastron/quasi_kepler/bessel_series.hpp>
#include <periastron/quasi_kepler/root_solver.hpp>

namespace periastron::detail {

struct PaperOptions {
  CoefficientSet set;
  KeplerSolver solver;
};

struct OrbitNodes {
  Nodes separation, radial_velocity, angular_velocity;
};

/// Its clock is 0 at the join until shift_origin_to moves it.
class PaperEvolution {
 public:
  enum Slow : std::size_t { x, e, l, first_bessel_amplitude };

  PaperEvolution(const Source& source, const PaperOptions& options)
      : binary_(source.binary),
        options_(options),
        terms_(terms_of<OrbitTerms>(source.binary)),
        track_(0, 0, 0) {
    const PaperRates<double> rates(binary_, options.set);
    // The join depends little on e, so the circular one rejects a late start before any work.
    const double x_ref = x_of(source.omega_ref);
    const double x_first = std::min({x_of(source.omega_start), x_ref, 0.1});
    if (std::max(source.omega_ref, source.omega_lower) > omega22_of(0.25)) {
      const Inspiral<double> inspiral(rates, {0.1}, 0.1, 1, 1e-8);
      require_before_join(source, inspiral.at_time(inspiral.last().t - lead()).x);
    }
    // Long signals need a tighter tolerance to hold their phase to the same fraction of a radian.
    const double radians = std::pow(x_first, -2.5) / (32 * binary_.eta());
    const Inspiral<double> inspiral(rates, {x_ref, source.eccentricity, source.mean_anomaly}, x_first, 1,
                                    std::clamp(1e-5 / radians, 1e-13, 1e-8));
    require_bound(source, inspiral.first().e);
    if (options.set == CoefficientSet::corrected && options.solver == KeplerSolver::bessel_series &&
        inspiral.first().e > 0.8) {
      throw_out_of_domain(
          format("kepler = bessel_series: the eccentricity reaches %.3g, and above 0.8 the series needs over "
                 "300 terms; use the root solver",
                 inspiral.first().e));
    }
    const double join_time = inspiral.last().t - lead();
    if (join_time <= inspiral.first().t) throw_too_eccentric(source, "merges at once");
    join_ = inspiral.at_time(join_time);
    require_before_join(source, join_.x);
    require_circularised(source, join_.e, highest_join_eccentricity);
    join_rates_ = rates(join_.x, join_.e);
    reference_ = -join_time;
    tabulate(inspiral, join_time);
  }

  void shift_origin_to(double t) {
    track_.shift_origin_to(t);
    reference_ -= t;
  }

  [[nodiscard]] const Track& track() const { return track_; }
  [[nodiscard]] double reference_time() const { return reference_; }
  [[nodiscard]] const SecularState<double>& join() const { return join_; }
  [[nodiscard]] const Rates<double>& join_rates() const { return join_rates_; }

  /// The times lie in `piece`.
  [[nodiscard]] OrbitNodes orbit(const Track::Piece& piece, const Nodes& times) const {
    OrbitNodes out;
#pragma GCC unroll 1
    for (std::size_t i = 0; i < node_count; i += BaseLanes::size) {
      const auto state = orbit_at(piece, piece.local(BaseLanes::load(&times[i])));
      state.separation.store(&out.separation[i]);
      state.radial_velocity.store(&out.radial_velocity[i]);
      state.angular_velocity.store(&out.angular_velocity[i]);
    }
    return out;
  }

 private:
  /// Beyond this the 3PN angular velocity can turn negative at apastron just before the join.
  static constexpr double highest_join_eccentricity = 0.2;
  static constexpr int notebook_terms = 10;

  /// The inspiral ends this long before x diverges: Peters' time from a separation of 4.
  [[nodiscard]] double lead() const { return 5 / binary_.eta(); }

  static void require_before_join(const Source& source, double x_join) {
    require_below(source, omega22_of(x_join), "lies past the start of the merger");
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE KeplerEquation<T> equation(const T& v, const Shape<T>& shape) const {
    return options_.set == CoefficientSet::notebook ? notebook_equation(binary_.eta(), v * v, shape)
                                                    : harmonic_equation(terms_, v, shape);
  }

  [[nodiscard]] std::vector<double> bessel_amplitudes(const SecularState<double>& state) const {
    const auto kepler = equation(std::sqrt(state.x), shape_of(state.e));
    return (options_.set == CoefficientSet::notebook
                ? BesselSeries<double>::with_terms(kepler, notebook_terms)
                : BesselSeries<double>::to_tolerance(kepler, 1e-12))
        .amplitudes();
  }

  /// The time left before x diverges halves over each piece, which keeps that singularity at a distance.
  /// The Bessel amplitudes change as slowly as x and e do, so they are tabulated too.
  void tabulate(const Inspiral<double>& inspiral, double join_time) {
    const double first = inspiral.first().t - join_time;
    const double ratio = 1 - first / lead();
    const auto pieces = static_cast<std::size_t>(std::ceil(std::log2(ratio)));
    std::vector<std::vector<Nodes>> values(pieces, std::vector<Nodes>(first_bessel_amplitude));
    std::vector<double> edges{first};
    for (auto& channels : values) {
      const double left = 1 - static_cast<double>(edges.size()) / static_cast<double>(pieces);
      edges.push_back(lead() * (1 - std::pow(ratio, left)));
      const Nodes times = nodes_between(edges[edges.size() - 2], edges.back());
      for (std::size_t i = 0; i < node_count; ++i) {
        const auto state = inspiral.at_time(join_time + times[i]);
        channels[x][i] = state.x;
        channels[e][i] = state.e;
        channels[l][i] = state.l;
        if (options_.solver == KeplerSolver::root) continue;
        const auto amplitudes = bessel_amplitudes(state);
        bessel_terms_ = std::max(bessel_terms_, amplitudes.size());
        channels.resize(first_bessel_amplitude + bessel_terms_);
        for (std::size_t n = 0; n < amplitudes.size(); ++n)
          channels[first_bessel_amplitude + n][i] = amplitudes[n];
      }
    }
    track_ = Track(first_bessel_amplitude + bessel_terms_, first, pieces);
    for (std::size_t k = 0; k < pieces; ++k) {
      values[k].resize(first_bessel_amplitude + bessel_terms_);
      track_.append(edges[k + 1], values[k]);
    }
  }

  template <class L>
  [[nodiscard]] PERIASTRON_INLINE OrbitState<L> orbit_at(const Track::Piece& piece, const L& local) const {
    const L pn_x = polynomial(local, piece.series[x]);
    const L v = sqrt(pn_x);
    const auto shape = shape_of(polynomial(local, piece.series[e]));
    const auto mean = sin_cos(polynomial(local, piece.series[l]));
    const auto amplitude = [&](std::size_t n) PERIASTRON_INLINE_LAMBDA {
      return polynomial(local, piece.series[first_bessel_amplitude + n - 1]);
    };
    const L offset = options_.solver == KeplerSolver::root
                         ? kepler_root_offset(equation(v, shape), shape, mean, 1e-6 * (1 - shape.e))
                         : sine_sum(mean, bessel_terms_, amplitude);
    return orbit_series<6>(terms_, v, 1 / pn_x, shape, anomaly_of(shape, angle_sum(mean, sin_cos(offset))));
  }

  Binary<double> binary_;
  PaperOptions options_;
  OrbitTerms<double> terms_;
  Track track_;
  std::size_t bessel_terms_ = 0;
  double reference_{};
  SecularState<double> join_;
  Rates<double> join_rates_{};
};

}  // namespace periastron::detail
