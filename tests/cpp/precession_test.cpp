// The part `precession`, against published limits and identities.
#include <cmath>
#include <complex>

#include <periastron/pn_coefficients.hpp>
#include <periastron/precession.hpp>
#include <periastron/precession/momentum.hpp>

#include "support.hpp"

using namespace support;

namespace {

Eigen::Vector3d random_spin(Random& random) {
  return {random(-0.5, 0.5), random(-0.5, 0.5), random(-0.5, 0.5)};
}

Eigen::Quaterniond random_rotation(Random& random) {
  return Eigen::Quaterniond(random(-1, 1), random(-1, 1), random(-1, 1), random(-1, 1)).normalized();
}

}  // namespace

TEMPLATE_TEST_CASE("a wide orbit precesses at the rates of Barker and O'Connell", "", float, double,
                   long double) {
  using Real = TestType;
  using Vector = Eigen::Matrix<Real, 3, 1>;
  const Real m1 = 0.75;
  const Real m2 = 0.25;
  const auto x = Real(1e-5);
  const auto e = Real(0.6);
  const Vector chi1(Real(0.003), Real(0.004), 0);
  const auto slopes = Precession<Real>(m1, m2)(x, e, chi1, Vector::Zero());
  // dS/dt = k L x S and dL/dt = k S x L, with k = (2 + 3 m2/(2 m1))/(a^3 (1 - e^2)^1.5).
  const Real k = (2 + 3 * m2 / (2 * m1)) * x * x * x / std::pow(1 - e * e, Real(1.5));
  const Vector orbit(0, 0, m1 * m2 * std::sqrt((1 - e * e) / x));
  const Vector inertial = slopes.chi1_dot + slopes.frame_velocity.cross(chi1);
  // The next order is a few times x/(1 - e^2).
  CHECK((inertial / k - orbit.cross(chi1)).norm() < Real(1e-4) * orbit.cross(chi1).norm());
  CHECK((slopes.frame_velocity / k - m1 * m1 * chi1).norm() < Real(1e-4) * m1 * m1 * chi1.norm());
}

TEST_CASE("precession conserves the total angular momentum, to the order of its series") {
  Random random(3);
  for (int trial = 0; trial < 20; ++trial) {
    const double m1 = random(0.1, 0.9);
    const double e = random(0, 0.7);
    const double v = 0.02;
    const Eigen::Vector3d chi1 = random_spin(random);
    const Eigen::Vector3d chi2 = random_spin(random);
    const auto slopes = Precession<>(m1, 1 - m1)(v * v * (1 - e * e), e, chi1, chi2);
    const auto total = [&](const Eigen::Vector3d& a, const Eigen::Vector3d& b) {
      return detail::to_eigen(detail::total_angular_momentum<double>(
          {m1, 1 - m1}, v, {detail::from_eigen(a), detail::from_eigen(b)}));
    };
    // It is linear in the spins.
    const double step = 1 / slopes.chi1_dot.norm();
    const Eigen::Vector3d turned = slopes.frame_velocity.cross(total(chi1, chi2));
    const Eigen::Vector3d moved =
        (total(chi1 + step * slopes.chi1_dot, chi2 + step * slopes.chi2_dot) - total(chi1, chi2)) / step;
    CAPTURE(trial);
    // J lacks its spin-spin terms, which are v^3 = 8e-6 of each side, times a few.
    CHECK((turned + moved).norm() < 1e-4 * turned.norm());
  }
}

TEST_CASE("aligned spins do not precess, and give the aligned model's decay and advance") {
  Random random(4);
  for (int trial = 0; trial < 10; ++trial) {
    const Binary<> binary(random(1, 10), 1, random(-0.9, 0.9), random(-0.9, 0.9));
    const double x = 1e-3;
    const auto slopes = Precession<>(binary.q(), 1)(x, 0, {0, 0, binary.chi1()}, {0, 0, binary.chi2()});
    CHECK(slopes.chi1_dot.norm() + slopes.chi2_dot.norm() + slopes.frame_velocity.norm() == 0);
    const auto with = AlignedSpinRates<>(binary)(x, 0.0);
    const auto without = AlignedSpinRates<>({binary.q(), 1})(x, 0.0);
    // The two series come from different papers, and agree to rounding.
    CHECK((with.x_dot - without.x_dot) / (64.0 / 5 * binary.eta() * std::pow(x, 5)) ==
          Approx(slopes.decay_terms).margin(1e-13).epsilon(0));
    // Here the next order is some tens of x^2.5.
    CHECK(std::pow(x, 1.5) * (1 / with.l_dot - 1 / without.l_dot) ==
          Approx(slopes.advance_terms).margin(50 * std::pow(x, 2.5)).epsilon(0));
  }
}

TEST_CASE("Wigner's matrices are unitary, compose as rotations do, and have the tabulated entries") {
  Random random(5);
  for (int l = 0; l <= 8; ++l) {
    const Eigen::Quaterniond a = random_rotation(random);
    const Eigen::Quaterniond b = random_rotation(random);
    const auto matrix = wigner_matrix(l, a);
    CHECK(matrix.lazyProduct(matrix.adjoint()).isIdentity(1e-12));
    CHECK(
        matrix.lazyProduct(wigner_matrix(l, b)).isApprox(wigner_matrix(l, Eigen::Quaterniond(a * b)), 1e-12));
  }
  const auto about = [](double angle, const Eigen::Vector3d& axis) {
    return Eigen::Quaterniond(Eigen::AngleAxisd(angle, axis));
  };
  const Eigen::Vector3d y = Eigen::Vector3d::UnitY();
  const Eigen::Vector3d z = Eigen::Vector3d::UnitZ();
  // D(2,1) = exp(-2i alpha) d(2,1) exp(-i gamma), with d(2,1) = -(1 + cos beta) sin(beta)/2.
  const auto entry =
      wigner_matrix(2, Eigen::Quaterniond(about(0.3, z) * about(0.8, y) * about(0.5, z)))(4, 3);
  CHECK(relative_error(entry, -(1 + std::cos(0.8)) * std::sin(0.8) / 2 * std::polar(1.0, -1.1)) < 1e-14);
}

TEST_CASE("precession refuses what it cannot take") {
  const Precession<> precession(2, 1);
  const Eigen::Vector3d chi(0.1, 0.2, 0.3);
  const auto message = [](const auto& work) { return message_of<InvalidParameter>(work); };
  CHECK_THAT(message([] { return Precession<>(0, 1); }), Contains("mass1 = 0"));
  CHECK_THAT(message([&] { return precession(0.5, 0.9, chi, chi); }), Contains("x = 0.5"));
  CHECK_THAT(message([&] { return precession(0.01, 0, chi, {NAN, 0, 0}); }), Contains("chi2"));
  CHECK_THAT(message([] { return wigner_matrix(9, Eigen::Quaterniond::Identity()); }), Contains("l = 9"));
  CHECK_THAT(message([] { return wigner_matrix(2, Eigen::Quaterniond(2, 0, 0, 0)); }),
             Contains("normalized"));
}
