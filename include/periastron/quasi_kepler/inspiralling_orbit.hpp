// The 3PN orbit at any instant of an inspiral.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <periastron/inspiral_ode/inspiral.hpp>
#include <periastron/numerics/track.hpp>
#include <periastron/params.hpp>
#include <periastron/quasi_kepler/bessel_series.hpp>
#include <periastron/quasi_kepler/root_solver.hpp>

namespace periastron {

/// Which Kepler equation is solved, and how.
struct KeplerMethod {
  KeplerSolver solver = KeplerSolver::root;  ///< Or the Bessel series.
  /// `corrected` is kepler_equation, whose series is summed to 1e-12. `notebook` is
  /// notebook_kepler_equation, with ten terms.
  CoefficientSet set = CoefficientSet::corrected;
};

class QuasiKeplerStrain;

/// Puts an Inspiral's x, e and l through Kepler's equation and the OrbitSeries. It tabulates what changes
/// slowly, in double precision, and keeps no reference to the inspiral.
class QuasiKeplerOrbit {
 public:
  /// Covers the inspiral from its first state to the time `end`.
  QuasiKeplerOrbit(const Binary<>& binary, const Inspiral<>& inspiral, double end, KeplerMethod kepler = {})
      : eta_(binary.eta()), kepler_(kepler), terms_(detail::terms_of<detail::OrbitTerms>(binary)) {
    if (kepler.set == CoefficientSet::notebook) detail::require_no_spin(binary);
    detail::require(end > inspiral.first().t && end <= inspiral.last().t, "end", end,
                    "must lie in (first().t, last().t] of the inspiral");
    tabulate(inspiral, end);
  }

  /// The first time that it covers.
  [[nodiscard]] double begin() const { return slow_.begin(); }
  /// The last time that it covers.
  [[nodiscard]] double end() const { return slow_.end(); }

  /// At a time from begin() to end().
  OrbitState<> operator()(double t) const {
    return detail::at_node(at(slow_.index_at(checked(t)), detail::nodes_between(t, t)), 0);
  }

  /// The slope of the angular velocity, at a time from begin() to end().
  [[nodiscard]] double angular_acceleration(double t) const {
    constexpr double reach = 4;  // short beside any periastron passage
    const std::size_t piece = slow_.index_at(checked(t));
    const double first = std::max(slow_[piece].begin, t - reach);
    const double last = std::min(slow_[piece].end, t + reach);
    return detail::dot(detail::jet_weights(first, last, t)[1],
                       at(piece, detail::nodes_between(first, last)).angular_velocity);
  }

 private:
  friend class QuasiKeplerStrain;

  template <class T>
  struct Slow {
    T x, e, l;
  };
  using Values = Slow<detail::Nodes>;

  [[nodiscard]] double checked(double t) const {
    detail::require(t >= begin() && t <= end(), "t", t, "must lie between begin() and end()");
    return t;
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE KeplerEquation<T> equation(const T& v,
                                                             const detail::Shape<T>& shape) const {
    return kepler_.set == CoefficientSet::notebook ? detail::notebook_equation(eta_, v * v, shape)
                                                   : detail::harmonic_equation(terms_, v, shape);
  }

  [[nodiscard]] BesselSeries<> bessel_series(const SecularState<>& state) const {
    constexpr int notebook_terms = 10;
    constexpr double tolerance = 1e-12;
    const auto kepler = equation(std::sqrt(state.x), detail::shape_of(state.e));
    return kepler_.set == CoefficientSet::notebook ? BesselSeries<>::with_terms(kepler, notebook_terms)
                                                   : BesselSeries<>::to_tolerance(kepler, tolerance);
  }

  /// The times between the pieces. The time left before x diverges goes as x^-4 early on, and as x^-10 at
  /// the end. It about halves over each piece, which keeps that singularity at a distance.
  static std::vector<double> edges(const Inspiral<>& inspiral, double end) {
    const auto step_in_log_x = [](double x) { return 0.18 / (1 + 6 * x); };
    const SecularState<> first = inspiral.first();
    std::vector<double> times{end};
    // The first piece takes up to half a step more, so that it is no sliver.
    for (double x = inspiral.at_time(end).x; std::log(x / first.x) > 1.5 * step_in_log_x(x);) {
      x *= std::exp(-step_in_log_x(x));
      times.push_back(inspiral.at_x(x).t);
    }
    times.push_back(first.t);
    return {times.rbegin(), times.rend()};
  }

  /// The Bessel amplitudes change as slowly as x and e do, so they are tabulated too.
  void tabulate(const Inspiral<>& inspiral, double end) {
    const std::vector<double> times = edges(inspiral, end);
    slow_ = detail::Track<Slow<double>>(times[0], times.size());
    amplitudes_.resize(times.size() - 1);
    for (std::size_t piece = 0; piece + 1 < times.size(); ++piece) {
      const detail::Nodes nodes = detail::nodes_between(times[piece], times[piece + 1]);
      std::vector<detail::Nodes>& amplitudes = amplitudes_[piece];
      Values values{};
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        const SecularState<> state = inspiral.at_time(nodes[i]);
        values.x[i] = state.x;
        values.e[i] = state.e;
        values.l[i] = state.l;
        if (kepler_.solver == KeplerSolver::root) continue;
        const std::vector<double> terms = bessel_series(state).amplitudes();
        amplitudes.resize(std::max(amplitudes.size(), terms.size()));
        for (std::size_t n = 0; n < terms.size(); ++n) amplitudes[n][i] = terms[n];
      }
      slow_.append(times[piece + 1], values);
      detail::to_power_series(amplitudes.data(), amplitudes.size());
    }
  }

  template <class T>
  [[nodiscard]] PERIASTRON_INLINE OrbitState<T> state(std::size_t piece, const T& t,
                                                      const Slow<T>& slow) const {
    using namespace detail;  // NOLINT(google-build-using-namespace)
    constexpr double root_tolerance = 1e-6;
    const T v = sqrt(slow.x);
    const Shape<T> shape = shape_of(slow.e);
    const SinCos<T> l = sin_cos(slow.l);
    const T local = slow_[piece].local(t);
    const auto amplitude = [&](std::size_t n) PERIASTRON_INLINE_LAMBDA {
      return polynomial(local, amplitudes_[piece][n - 1]);
    };
    const SinCos<T> u = kepler_.solver == KeplerSolver::root
                            ? kepler_root(equation(v, shape), l, T(root_tolerance)).u
                            : angle_sum(l, sin_cos(sine_sum(l, amplitudes_[piece].size(), amplitude)));
    return orbit_series<6>(terms_, v, 1 / slow.x, shape, anomaly_of(shape, u));
  }

  /// The times lie in the piece.
  [[nodiscard]] OrbitState<detail::Nodes> at(std::size_t piece, const detail::Nodes& times) const {
    return detail::at_nodes_without_dispatch(
        [&](const auto& t, const auto& slow) PERIASTRON_INLINE_LAMBDA { return this->state(piece, t, slow); },
        times, slow_(times));
  }

  double eta_;
  KeplerMethod kepler_;
  detail::OrbitTerms<double> terms_;
  detail::Track<Slow<double>> slow_;
  std::vector<std::vector<detail::Nodes>> amplitudes_;  ///< For each piece, a power series for each A_n.
};

}  // namespace periastron
