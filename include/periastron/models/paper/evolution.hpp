// The paper's inspiral: x, e and l up to the join, and the orbit that they imply at each instant.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include <periastron/models/paper/secular.hpp>
#include <periastron/params.hpp>
#include <periastron/quasi_kepler/bessel_amplitudes.hpp>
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
  PaperEvolution(const Source& source, const PaperOptions& options)
      : binary_(source.binary),
        options_(options),
        terms_(terms_of<OrbitTerms>(source.binary)),
        track_(0, 0, 0) {
    const PaperRates<double> rates(binary_, options.set);
    constexpr double early_x = 0.1;  // before any join
    if (std::max(source.omega_ref, source.omega_lower) >= omega22_of(PaperSecular::last_x)) {
      // Far too late. The join depends little on e, so the circular one serves for the message.
      Source circular = source;
      circular.eccentricity = 0;
      require_before_join(
          source, PaperSecular::evolve(circular, rates, early_x, early_x).track.value(secular::x, -lead()));
    }
    const double x_ref = x_of(source.omega_ref);
    const double x_first = std::min({x_of(source.omega_start), x_ref, early_x});
    TabulatedOrbit orbit = PaperSecular::evolve(source, rates, x_first, x_ref);
    orbit.track.shift_origin_to(-lead());
    reference_ = orbit.reference_time + lead();
    const double first = orbit.track.time_of(secular::x, x_first);
    if (!(first < -10 && orbit.track.end() > 0)) throw_too_eccentric(source, "merges at once");
    join_x_ = orbit.track.value(secular::x, 0);
    join_e_ = std::abs(orbit.track.value(secular::e, 0));
    require_circularised(source, join_e_, highest_join_eccentricity);
    require_before_join(source, join_x_);
    join_x_dot_ = rates(join_x_, join_e_).x_dot;

    const double first_e = orbit.track.value(secular::e, first);
    require_bound(source, first_e);
    if (options.set == CoefficientSet::corrected && options.solver == KeplerSolver::bessel_series &&
        first_e > 0.8) {
      throw_out_of_domain(
          format("kepler = bessel_series: the eccentricity reaches %.3g, and above 0.8 the series needs over "
                 "300 terms; use the root solver",
                 first_e));
    }
    tabulate_to_join(orbit.track, first);
  }

  void shift_origin_to(double t) {
    track_.shift_origin_to(t);
    reference_ -= t;
  }

  [[nodiscard]] const Track& track() const { return track_; }
  [[nodiscard]] double reference_time() const { return reference_; }
  [[nodiscard]] double join_x() const { return join_x_; }
  [[nodiscard]] double join_e() const { return join_e_; }
  [[nodiscard]] double join_x_dot() const { return join_x_dot_; }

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
  /// The merger is a circular one, so a limit is needed; the paper's own runs leave at most 0.06.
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

  [[nodiscard]] std::vector<double> bessel_amplitudes(double x, double e) const {
    const auto kepler = equation(std::sqrt(x), shape_of(std::abs(e)));
    const BesselFunction<double> bessel = [](int order, double at) { return ::jn(order, at); };
    return options_.set == CoefficientSet::notebook ? fixed_amplitudes(bessel, kepler, notebook_terms)
                                                    : converged_amplitudes(bessel, kepler, 1e-12);
  }

  /// The time left before x diverges halves over each piece, which keeps that singularity at a distance.
  /// The Bessel amplitudes change as slowly as x and e do, so they follow as further channels.
  void tabulate_to_join(const Track& slow, double first) {
    const double ratio = 1 - first / lead();
    const auto pieces = static_cast<std::size_t>(std::ceil(std::log2(ratio)));
    std::vector<std::vector<Nodes>> values(pieces, std::vector<Nodes>(secular::count));
    std::vector<double> edges{first};
    for (auto& channels : values) {
      const double left = 1 - static_cast<double>(edges.size()) / static_cast<double>(pieces);
      edges.push_back(lead() * (1 - std::pow(ratio, left)));
      const Nodes times = nodes_between(edges[edges.size() - 2], edges.back());
      std::array<Nodes, panel_channels> state;
      slow.evaluate(times, state.data());
      std::copy_n(state.begin(), secular::count, channels.begin());
      for (std::size_t i = 0; i < node_count && options_.solver == KeplerSolver::bessel_series; ++i) {
        const auto amplitudes = bessel_amplitudes(state[secular::x][i], state[secular::e][i]);
        bessel_terms_ = std::max(bessel_terms_, amplitudes.size());
        channels.resize(secular::count + bessel_terms_);
        for (std::size_t n = 0; n < amplitudes.size(); ++n) channels[secular::count + n][i] = amplitudes[n];
      }
    }
    track_ = Track(secular::count + bessel_terms_, first, pieces);
    for (std::size_t k = 0; k < pieces; ++k) {
      values[k].resize(secular::count + bessel_terms_);
      track_.append(edges[k + 1], values[k]);
    }
  }

  template <class L>
  [[nodiscard]] PERIASTRON_INLINE OrbitState<L> orbit_at(const Track::Piece& piece, const L& local) const {
    const L pn_x = polynomial(local, piece.series[secular::x]);
    const L v = sqrt(pn_x);
    const auto shape = shape_of(polynomial(local, piece.series[secular::e]));
    const auto mean = sin_cos(polynomial(local, piece.series[secular::l]));
    const auto amplitude = [&](std::size_t n) PERIASTRON_INLINE_LAMBDA {
      return polynomial(local, piece.series[secular::count + n - 1]);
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
  double join_x_{}, join_e_{}, join_x_dot_{};
};

}  // namespace periastron::detail
