// Kaiser's window, I_0(beta sqrt(1 - x^2)) on [-1, 1], which leaks the least for its length: about
// exp(-beta) beyond an angular frequency of beta.
#pragma once

#include <array>
#include <cstddef>

namespace periastron::detail {

constexpr double kaiser_window(double beta, double x) {
  constexpr int terms = 40;  // enough for beta up to 20
  double sum = 0;
  double term = 1;
  for (int k = 1; k <= terms; ++k) {
    sum += term;
    term *= beta * beta * (1 - x * x) / (4.0 * k * k);
  }
  return sum;
}

/// The window's integral is 1/2 + x times this series in x^2, which is 0 at x = -1 and 1 at x = 1.
template <std::size_t Terms>
constexpr std::array<double, Terms> kaiser_step_series(double beta) {
  std::array<double, Terms> series{};
  std::array<double, Terms> term{1};  // (beta^2 (1 - x^2)/4)^k/k!^2
  for (std::size_t k = 1; k <= Terms; ++k) {
    for (std::size_t j = Terms; j-- > 0;) {
      series[j] += term[j] / static_cast<double>(2 * j + 1);
      term[j] = (term[j] - (j > 0 ? term[j - 1] : 0)) * beta * beta / static_cast<double>(4 * k * k);
    }
  }
  double at_one = 0;
  for (const double c : series) at_one += c;
  for (double& c : series) c /= 2 * at_one;
  return series;
}

}  // namespace periastron::detail
