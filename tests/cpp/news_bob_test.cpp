// NewsBob's closed forms and quadrature, against its authors' code and its differential equations.
#include <array>
#include <cmath>
#include <complex>

#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>

#include <periastron/bob_merger.hpp>

#include "support.hpp"

TEST_CASE("the news matches the package of its authors") {
  struct Point {
    double t, amplitude, frequency, phase;
  };
  // From gwBOB 1.2.0, to twelve digits. Its frequencies and phases are half of these.
  const Point point = GENERATE(Point{-40, 0.0654330150417, 0.260483587932, -11.9389854404},
                               Point{-6, 0.88152363747, 0.359996069164, -2.3679258492},
                               Point{15, 0.515265703277, 0.534516819806, 7.42258024171},
                               Point{50, 0.0278603374306, 0.549958551984, 26.5795051352});
  const periastron::NewsBob<> bob({0.55, 11.7}, 0.26);
  CHECK(std::abs(bob.frequency(point.t) - point.frequency) < 1e-12);
  CHECK(std::abs(bob.phase(point.t) - point.phase) < 1e-10);
  CHECK(std::abs(bob.news(point.t) - std::polar(point.amplitude, -point.phase)) < 1e-10);
}

// The orbit loses angular momentum in step with the power of the news N, so d(omega^2)/dt is proportional to
// |N|^2; and |N| = sech(t/tau) solves tau^2 A'' = A - 2 A^3. No closed form enters here.
TEST_CASE("the news and its strain solve the equations that define them") {
  const auto [ringdown, tau, past] = GENERATE(std::array{0.55, 11.7, 0.26}, std::array{0.9, 30.0, 0.05});
  const periastron::NewsBob<> bob({ringdown, tau}, past);
  // The integral of sech^2 is 2 tau, and half of it comes before the peak.
  const double gain = (ringdown * ringdown - past * past) / (2 * tau);

  enum { amplitude, slope, frequency_squared, phase, strain_real, strain_imaginary, count };
  using State = std::array<double, count>;
  const auto rates = [gain, tau = tau](const State& y, State& rate, double /*t*/) {
    const double a = y[amplitude];
    const std::complex<double> news = a * std::polar(1.0, -y[phase]);
    rate = {y[slope],     (a - 2 * a * a * a) / (tau * tau),
            gain * a * a, std::sqrt(y[frequency_squared]),
            news.real(),  news.imag()};
  };

  const double step = GENERATE(-0.002, 0.002);
  const int steps = static_cast<int>(4 * tau / std::abs(step));
  State y{1, 0, past * past + gain * tau, 0, 0, 0};
  boost::numeric::odeint::runge_kutta4<State> stepper;
  for (int i = 0; i < steps; ++i) stepper.do_step(rates, y, i * step, step);

  // The steps err by (omega step)^4, about 1e-11, and the amplitude's equation magnifies rounding by e^4.
  const double t = steps * step;
  const double tolerance = 1e-9;
  CHECK(std::abs(bob.frequency(t) - std::sqrt(y[frequency_squared])) < tolerance);
  CHECK(std::abs(bob.phase(t) - y[phase]) < tolerance);
  CHECK(std::abs(bob.news(t) - std::polar(y[amplitude], -y[phase])) < tolerance);
  CHECK(std::abs(bob.strain(t) - bob.strain(0) - std::complex(y[strain_real], y[strain_imaginary])) <
        tolerance);
}
