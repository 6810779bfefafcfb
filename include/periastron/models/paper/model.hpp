// Offers the paper's hybrid as every model is offered, with the peak at t = 0.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <memory>

#include <periastron/models/evolved.hpp>
#include <periastron/models/paper/hybrid.hpp>

namespace periastron::detail {

class PaperRadiation final : public Radiation {
 public:
  PaperRadiation(const PaperHybrid& hybrid, double begin)
      : hybrid_(hybrid),
        early_(hybrid.early_strain(std::max(hybrid.orbit().begin(), begin + hybrid.peak_time() - margin))),
        strain_(hybrid.strain(early_)) {}

  [[nodiscard]] Span span_from(double t) const override {
    const double now = hybrid_time(t);
    if (now >= hybrid_.join_time())
      return {merger_span * hybrid_.ringdown().damping_time, std::numeric_limits<double>::infinity()};
    const double end = early_.smooth_until(now);
    // The polynomials behind the strain are shorter than those that sample it could be.
    return {end - now, end - hybrid_.peak_time()};
  }

  [[nodiscard]] ModeNodes modes(const Nodes& times) const override {
    ModeNodes h;
    const Nodes now = at_each_node([&](double t) { return hybrid_time(t); }, times);
    // Up to the join the stitch is its inspiral, which can take all the nodes at once.
    h[0] = now.back() <= hybrid_.join_time()
               ? Unchecked::at(early_, now)
               : at_each_node([&](double t) { return from_standard(strain_(t)); }, now);
    return h;
  }

  [[nodiscard]] OrbitPoint<Nodes> orbit(const Nodes& times) const override {
    const auto point = [&](double t) {
      const double now = std::min(hybrid_time(t), hybrid_.join_time());
      const SecularState<> slow = hybrid_.inspiral().at_time(now);
      return OrbitPoint<double>{slow.x, slow.e, slow.l, early_.separation(now), early_.phase(now)};
    };
    return at_each_node(point, times);
  }

 private:
  static constexpr double merger_span = 4;  ///< In damping times.
  /// Tabulated before the start, against rounding between the two origins of time.
  static constexpr double margin = 1;

  [[nodiscard]] double hybrid_time(double t) const {
    return std::max(t + hybrid_.peak_time(), hybrid_.orbit().begin());
  }

  const PaperHybrid& hybrid_;
  QuasiKeplerStrain early_;
  ContinuousStitch<> strain_;
};

class PaperModel final : public Evolved {
 public:
  PaperModel(const Source& source, const PaperOptions& options)
      : source_(source),
        hybrid_(hybrid_of(source, options)),
        join_(hybrid_.inspiral().at_time(hybrid_.join_time())) {
    require_before_join(source, join_.x);
    domain::require_bound(source, hybrid_.inspiral().first().e);
  }

  [[nodiscard]] Timeline timeline() const override {
    const double peak = hybrid_.peak_time();
    const SecularState<> lower = hybrid_.inspiral().at_x(x_of(source_.omega_lower));
    return {lower.t - peak,
            hybrid_.inspiral().reference().t - peak,
            join_.t - peak,
            ringdown_damping_times * hybrid_.ringdown().damping_time - hybrid_.merger().peak_time(),
            join_.e,
            hybrid_.remnant(),
            1,
            {hybrid_.ringdown().frequency},
            !domain::is_validated_for_paper(source_, lower.e),
            join_.t - peak,
            0};
  }

  [[nodiscard]] double time_at(double omega22) const override {
    const double x = std::clamp(x_of(omega22), hybrid_.inspiral().first().x, join_.x);
    return hybrid_.inspiral().at_x(x).t - hybrid_.peak_time();
  }

  [[nodiscard]] MeanOrbit mean_orbit(double t) const override {
    const double now = std::clamp(t + hybrid_.peak_time(), hybrid_.orbit().begin(), hybrid_.join_time());
    const SecularState<> slow = hybrid_.inspiral().at_time(now);
    return {omega22_of(slow.x), slow.e};
  }

  [[nodiscard]] std::unique_ptr<Radiation> radiation(double begin, std::size_t /*modes*/) const override {
    // The phase is tabulated through every orbit from the earlier of the start and the reference.
    const Inspiral<>& inspiral = hybrid_.inspiral();
    const double start = std::clamp(begin + hybrid_.peak_time(), hybrid_.orbit().begin(), join_.t);
    const double first_l = inspiral.at_time(std::min(start, inspiral.reference().t)).l;
    domain::require_room_for_orbits(source_, (join_.l - first_l) / (2 * pi), inspiral.reference().t < start);
    return std::make_unique<PaperRadiation>(hybrid_, begin);
  }

 private:
  /// Any join lies between these two values of x.
  static constexpr double early_x = 0.1;
  static constexpr double late_x = 0.25;

  static void require_before_join(const Source& source, double x_join) {
    domain::require_below(source, omega22_of(x_join), "lies past the start of the merger");
  }

  static PaperHybrid hybrid_of(const Source& source, const PaperOptions& options) {
    if (std::max(source.omega_ref, source.omega_lower) >= omega22_of(late_x)) {
      // Far too late. The join depends little on e, so the circular one serves for the message.
      const PaperHybrid circular(source.binary, {early_x}, early_x, options);
      require_before_join(source, circular.inspiral().at_time(circular.join_time()).x);
    }
    const double x_ref = x_of(source.omega_ref);
    return {source.binary,
            {x_ref, source.eccentricity, source.mean_anomaly},
            std::min({x_of(source.omega_start), x_ref, early_x}),
            options};
  }

  Source source_;
  PaperHybrid hybrid_;
  SecularState<> join_;
};

}  // namespace periastron::detail
