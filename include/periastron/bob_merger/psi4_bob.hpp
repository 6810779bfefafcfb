// The Backwards-one-Body merger in its first form, where |psi4| is a sech. McWilliams, arXiv:1810.00040.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>

#include <periastron/bob_merger/quasinormal_modes.hpp>
#include <periastron/numerics/roots.hpp>

namespace periastron {

/// Its clock is 0 at the peak of |psi4|. Frequency and phase are orbital: half those of the (2,2) mode,
/// which is proportional to amplitude(t) exp(-2i phase(t)).
template <class Real = double>
class Psi4Bob {
 public:
  /// The merger that passes through the orbital frequency `seed` with slope `seed_rate`.
  /// Throws OutOfDomain if there is none.
  Psi4Bob(const QuasinormalMode<Real>& ringdown, Real seed, Real seed_rate)
      : tau_(ringdown.damping_time), final_(ringdown.frequency / 2), seed4_(detail::power<4>(seed)) {
    detail::require_positive("frequency", ringdown.frequency);
    detail::require_positive("damping_time", ringdown.damping_time);
    detail::require_positive("seed", seed);
    detail::require_finite("seed_rate", seed_rate);
    const Real room = detail::power<4>(final_) - seed4_;
    const Real rise = 2 * tau_ * detail::power<3>(seed) * seed_rate;
    if (!(rise > 0 && rise < room)) {
      detail::throw_out_of_domain(
          "seed_rate", static_cast<double>(seed_rate),
          "must be positive, and small enough that the frequency stays below the ringdown's");
    }
    seed_time_ = -tau_ / 2 * std::log(room / rise - 1);
    span_ = room / (1 - rise / room);
    seed_primitive_ = primitive(seed_time_);
    // The strain peaks where Omega^4 tanh(t/tau) + tau (Omega^4)'/2 = 0.
    const auto fall = [&](Real t) {
      const Real slope = std::tanh(t / tau_);
      return fourth_power(t) * slope + span_ * (1 - slope * slope) / 4;
    };
    peak_time_ = detail::rising_root(fall, seed_time_, std::max(seed_time_, Real(0)));
  }

  /// When the frequency equals the seed. The functions below hold from here on.
  [[nodiscard]] Real seed_time() const { return seed_time_; }
  /// When the amplitude is largest.
  [[nodiscard]] Real peak_time() const { return peak_time_; }
  /// That of the ringdown.
  [[nodiscard]] Real damping_time() const { return tau_; }

  /// The orbital angular frequency.
  [[nodiscard]] Real frequency(Real t) const { return std::sqrt(std::sqrt(fourth_power(checked(t)))); }
  /// Of the strain: sech(t/tau) over the square of the (2,2) frequency.
  [[nodiscard]] Real amplitude(Real t) const {
    return 1 / (4 * std::cosh(t / tau_) * std::sqrt(fourth_power(checked(t))));
  }
  /// 0 at seed_time().
  [[nodiscard]] Real phase(Real t) const { return primitive(t) - seed_primitive_; }

 private:
  [[nodiscard]] Real checked(Real t) const {
    detail::require(t >= seed_time_ && std::isfinite(t), "t", t, "must be finite and not before seed_time()");
    return t;
  }

  /// Omega^4
  [[nodiscard]] Real fourth_power(Real t) const {
    const auto logistic = [&](Real at) { return 1 / (1 + std::exp(-2 * at / tau_)); };
    return seed4_ + span_ * (logistic(t) - logistic(seed_time_));
  }

  /// The integral of the frequency, with atanh(Omega/final) in a form that survives the late ringdown.
  [[nodiscard]] Real primitive(Real t) const {
    const Real omega = frequency(t);
    const Real z = 2 * t / tau_;
    const Real softplus = std::max(z, Real(0)) + std::log1p(std::exp(-std::abs(z)));
    const Real late =
        std::atan(omega / final_) + softplus / 2 +
        std::log(detail::power<2>(final_ + omega) * (final_ * final_ + omega * omega) / span_) / 2;
    // Omega^4 in the far past is negative for a steep seed. The formula then holds for a complex root.
    const Real past4 = detail::power<4>(final_) - span_;
    const Real root = std::sqrt(std::sqrt(std::abs(past4)));
    if (past4 >= 0)
      return tau_ * (final_ * late + root * (std::atan(root / omega) - std::atanh(root / omega)));
    const std::complex<Real> past = std::polar(root, detail::pi_v<Real> / 4);
    return tau_ * (final_ * late + std::real(past * (std::atan(past / omega) - std::atanh(past / omega))));
  }

  Real tau_, final_, seed4_;
  Real seed_time_{}, span_{}, seed_primitive_{}, peak_time_{};
};

}  // namespace periastron
