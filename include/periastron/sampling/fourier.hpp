// A long Fourier transform in place, from Eigen's short ones. Given the whole length, Eigen would miss the
// cache at most steps, and need a second series and a table of as many sines.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <utility>
#include <vector>

#include <unsupported/Eigen/FFT>

#include <periastron/numerics/scalar.hpp>

namespace periastron::detail {

using ComplexSeries = std::vector<std::complex<double>>;

/// The smallest length of at least `size` and 16 that is 1, 5/4 or 3/2 times a power of two, which
/// transform quickly.
inline double fast_length(double size) {
  if (size <= 16) return 16;
  const double below = std::exp2(std::ceil(std::log2(size)) - 1);
  for (const double factor : {1.25, 1.5}) {
    if (below * factor >= size) return below * factor;
  }
  return 2 * below;
}

/// The forward transform, by Cooley and Tukey's splitting of the series into a matrix that is nearly square.
class FourierTransform {
 public:
  /// The length is one that fast_length gave.
  explicit FourierTransform(ComplexSeries series) : matrix_(std::move(series)) {
    while (std::size_t{16} << (2 * row_bits_) <= matrix_.size()) row_bits_ += 2;
    transform_columns();
    transform_rows();
  }

  [[nodiscard]] std::size_t size() const { return matrix_.size(); }
  [[nodiscard]] std::complex<double> operator[](std::size_t bin) const {
    return matrix_[(bin & (rows() - 1)) * columns() + (bin >> row_bits_)];
  }

 private:
  [[nodiscard]] std::size_t rows() const { return std::size_t{1} << row_bits_; }
  [[nodiscard]] std::size_t columns() const { return size() >> row_bits_; }

  void transform_columns() {
    constexpr std::size_t together = 8;  // so that each line of the cache is fetched once
    ComplexSeries before(together * rows());
    ComplexSeries after(before.size());
    for (std::size_t first = 0; first < columns(); first += together) {
      const std::size_t count = std::min(together, columns() - first);
      for (std::size_t row = 0; row < rows(); ++row) {
        for (std::size_t c = 0; c < count; ++c)
          before[c * rows() + row] = matrix_[row * columns() + first + c];
      }
      for (std::size_t c = 0; c < count; ++c) transform(&before[c * rows()], &after[c * rows()], rows());
      for (std::size_t row = 0; row < rows(); ++row) {
        for (std::size_t c = 0; c < count; ++c)
          matrix_[row * columns() + first + c] = after[c * rows() + row];
      }
    }
  }

  /// First turns each entry by row times column over size of a turn. Rounding builds up over `rows()` steps.
  void transform_rows() {
    ComplexSeries steps(columns());
    for (std::size_t c = 0; c < columns(); ++c)
      steps[c] = std::polar(1.0, -2 * pi * static_cast<double>(c) / static_cast<double>(size()));
    ComplexSeries turns(columns(), 1.0);
    ComplexSeries turned(columns());
    for (std::size_t row = 0; row < rows(); ++row) {
      for (std::size_t c = 0; c < columns(); ++c) {
        turned[c] = matrix_[row * columns() + c] * turns[c];
        turns[c] *= steps[c];
      }
      transform(turned.data(), &matrix_[row * columns()], columns());
    }
  }

  void transform(const std::complex<double>* from, std::complex<double>* to, std::size_t length) {
    fft_.fwd(to, from, static_cast<Eigen::Index>(length));
  }

  ComplexSeries matrix_;
  std::size_t row_bits_ = 0;
  Eigen::FFT<double> fft_;
};

}  // namespace periastron::detail
