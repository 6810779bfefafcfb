// The hybrid of arXiv:2203.08998 in the plainest way, with no tables and no vectors, to check generate
// against. It starts at apastron with t = 0 and phi = 0, in units G = c = M = 1 and with the paper's sign.
#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <vector>

#include <boost/math/constants/constants.hpp>
#include <boost/math/quadrature/gauss.hpp>

#include <periastron/bob_merger.hpp>
#include <periastron/hybrid_stitcher.hpp>
#include <periastron/inspiral_ode.hpp>
#include <periastron/pn_coefficients.hpp>
#include <periastron/quasi_kepler.hpp>

namespace support {

using namespace periastron;

class PlainHybrid {
 public:
  PlainHybrid(double q, double x, double e, CoefficientSet set)
      : binary_(q, 1),
        set_(set),
        series_(binary_),
        inspiral_(PaperRates<>(binary_, set), {x, e, pi}, 0.99 * x, 1, 1e-12) {}

  /// When x diverges.
  [[nodiscard]] double stiff_time() const { return inspiral_.last().t; }
  [[nodiscard]] double join_time() const { return stiff_time() - 5 / binary_.eta(); }
  [[nodiscard]] SecularState<> state(double t) const { return inspiral_.at_time(t); }

  [[nodiscard]] OrbitState<> orbit(double t) const {
    const auto s = state(t);
    const double u = set_ == CoefficientSet::notebook
                         ? BesselSeries<>::with_terms(notebook_kepler_equation(binary_, s.x, s.e), 10)(s.l)
                         : eccentric_anomaly(kepler_equation(binary_, s.x, s.e), s.l);
    return series_(s.x, s.e, u);
  }
  [[nodiscard]] double phi_dot(double t) const { return orbit(t).angular_velocity; }
  [[nodiscard]] double phi_ddot(double t) const {
    return (phi_dot(t + nudge) - phi_dot(t - nudge)) / (2 * nudge);
  }

  [[nodiscard]] double phi(double t) const {
    const auto swept = [this](std::size_t from, double to) {
      return boost::math::quadrature::gauss<double, 7>::integrate([this](double at) { return phi_dot(at); },
                                                                  stride * static_cast<double>(from), to);
    };
    const auto strides = static_cast<std::size_t>(t / stride);
    while (phases_.size() <= strides)
      phases_.push_back(phases_.back() +
                        swept(phases_.size() - 1, stride * static_cast<double>(phases_.size())));
    return phases_[strides] + swept(strides, t);
  }

  /// h22 exp(2i phi). Its dr/dt is the total derivative, infall included.
  [[nodiscard]] std::complex<double> envelope(double t) const {
    const double r = orbit(t).separation;
    const std::complex<double> velocity(
        r * phi_dot(t), (orbit(t + nudge).separation - orbit(t - nudge).separation) / (2 * nudge));
    return -2 * binary_.eta() * std::sqrt(4 * pi / 5) * (1 / r + velocity * velocity);
  }
  [[nodiscard]] std::complex<double> h22(double t) const {
    return envelope(t) * std::polar(1.0, -2 * phi(t));
  }

  [[nodiscard]] Remnant<> remnant() const { return paper_remnant(binary_, set_); }
  [[nodiscard]] QuasinormalMode<> ringdown() const { return paper_quasinormal_mode(remnant(), set_); }

  /// Seeded with the orbit-averaged frequency, or like the paper with the instantaneous one.
  [[nodiscard]] Psi4Bob<> merger(bool averaged) const {
    if (!averaged) return {ringdown(), phi_dot(join_time()), phi_ddot(join_time())};
    const auto s = state(join_time());
    return {ringdown(), std::pow(s.x, 1.5),
            1.5 * std::sqrt(s.x) * PaperRates<>(binary_, set_)(s.x, s.e).x_dot};
  }

  /// It refers to this object.
  [[nodiscard]] ContinuousStitch<> hybrid(bool averaged) const {
    return {[this](double t) { return h22(t); }, join_time(), merger(averaged)};
  }

 private:
  static constexpr double pi = boost::math::double_constants::pi;
  static constexpr double nudge = 0.01;  ///< Of central differences.
  static constexpr double stride = 10;   ///< Between the times at which the phase is remembered.

  Binary<> binary_;
  CoefficientSet set_;
  OrbitSeries<> series_;
  Inspiral<> inspiral_;
  mutable std::vector<double> phases_{0};
};

}  // namespace support
