// Times the hand-written vectors, elementary functions and Fourier transform beside Eigen, xsimd and
// pocketfft. Prints a line "task|contender|nanoseconds" for each, and fails if their results differ.
#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdio>
#include <ctime>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include <Eigen/Core>
#include <pythonic/numpy/fft/pocketfft.hpp>
#include <unsupported/Eigen/FFT>
#include <xsimd/xsimd.hpp>

#include <periastron/sampling/fourier.hpp>

namespace {

namespace ours = periastron::detail;
using ours::node_count;
using ours::Nodes;
using Batch = xsimd::batch<double>;
using Array = Eigen::Array<double, node_count, 1>;
using Series = std::vector<std::complex<double>>;

struct Contender {
  const char* name;
  std::function<void()> work;
  double best_s = HUGE_VAL;
};

/// Processor time, in the quickest of many short spells. They take turns, so a slow stretch hits all alike.
void race(const std::string& task, std::vector<Contender> contenders, int calls, double units_a_call) {
  for (int spell = 0; spell < 40; ++spell) {
    for (Contender& contender : contenders) {
      const std::clock_t start = std::clock();
      for (int call = 0; call < calls; ++call) contender.work();
      contender.best_s =
          std::min(contender.best_s, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
  }
  for (const Contender& contender : contenders)
    std::printf("%s|%s|%g\n", task.c_str(), contender.name, 1e9 * contender.best_s / (calls * units_a_call));
}

void require_agreement(const std::string& task, double difference) {
  if (!(difference < 1e-9)) throw std::runtime_error("the results differ: " + task);
}

/// One function of x in [0.1, 3), in the dialect of each library, at sixteen nodes a call as in the models.
template <class OfLanes, class OfArray, class OfBatch>
void race_function(const char* task, const OfLanes& of_lanes, const OfArray& of_array,
                   const OfBatch& of_batch) {
  constexpr std::size_t rows = 32;
  std::vector<Nodes> x(rows);
  for (std::size_t row = 0; row < rows; ++row)
    x[row] = ours::counting(0.1 + 0.09 * static_cast<double>(row), 0.005);
  std::vector<Nodes> by_lanes(rows);
  std::vector<Nodes> by_eigen(rows);
  std::vector<Nodes> by_xsimd(rows);
  const auto with_lanes = [&] {
    for (std::size_t row = 0; row < rows; ++row) by_lanes[row] = ours::at_nodes(of_lanes, x[row]);
  };
  const auto with_eigen = [&] {
    for (std::size_t row = 0; row < rows; ++row)
      Array::Map(by_eigen[row].data()) = of_array(Array(Array::Map(x[row].data())));
  };
  const auto with_xsimd = [&] {
    for (std::size_t row = 0; row < rows; ++row) {
      for (std::size_t i = 0; i < node_count; i += Batch::size)
        of_batch(Batch::load_unaligned(&x[row][i])).store_unaligned(&by_xsimd[row][i]);
    }
  };
  race(task, {{"Ours", with_lanes}, {"Eigen", with_eigen}, {"xsimd", with_xsimd}}, 1000, rows * node_count);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t i = 0; i < node_count; ++i) {
      require_agreement(task, std::abs(by_eigen[row][i] - by_lanes[row][i]));
      require_agreement(task, std::abs(by_xsimd[row][i] - by_lanes[row][i]));
    }
  }
}

/// Has the shape of a post-Newtonian series over a power of sqrt(1 - e^2).
template <class T>
PERIASTRON_INLINE T series_over_root(const T& x) {
  const T series = 1.0 + x * (0.9 + x * (-0.8 + x * (0.7 + x * (-0.6 + x * (0.5 + x * (-0.4 + x * 0.3))))));
  return series / sqrt(1.0 + x * x);
}

void race_functions() {
  const auto arithmetic = [](const auto& x) PERIASTRON_INLINE_LAMBDA { return series_over_root(x); };
  race_function("A series over a square root", arithmetic, arithmetic, arithmetic);
  race_function(
      "sin and cos",
      [](const auto& x) PERIASTRON_INLINE_LAMBDA {
        const auto both = ours::sin_cos(20.0 * x);
        return both.sin + both.cos;
      },
      [](const Array& x) -> Array { return sin(20.0 * x) + cos(20.0 * x); },
      [](const Batch& x) {
        const auto both = xsimd::sincos(20.0 * x);
        return both.first + both.second;
      });
  race_function(
      "exp", [](const auto& x) PERIASTRON_INLINE_LAMBDA { return ours::exp(x); },
      [](const Array& x) -> Array { return exp(x); }, [](const Batch& x) { return xsimd::exp(x); });
  race_function(
      "log", [](const auto& x) PERIASTRON_INLINE_LAMBDA { return ours::log(x); },
      [](const Array& x) -> Array { return log(x); }, [](const Batch& x) { return xsimd::log(x); });
  race_function(
      "atan of a ratio", [](const auto& x) PERIASTRON_INLINE_LAMBDA { return ours::atan_ratio(x, 4.0 - x); },
      [](const Array& x) -> Array { return atan(x / (4.0 - x)); },
      [](const Batch& x) { return xsimd::atan(x / (4.0 - x)); });
}

/// The libraries keep their plans and their memory between calls. Ours makes both afresh.
void race_transforms(std::size_t size) {
  const std::string task = "A transform of " + std::to_string(size) + " bins";
  std::vector<double> re(size / 2);
  std::vector<double> im(size / 2);
  Series padded(size);
  for (std::size_t n = 0; n < size / 2; ++n) {
    const std::complex<double> z = std::polar(1.0, 1e-3 * static_cast<double>(n * n));
    re[n] = z.real();
    im[n] = z.imag();
    padded[(n + size - size / 4) % size] = z;
  }
  std::unique_ptr<ours::PaddedTransform> by_hand;
  Series by_eigen(size);
  std::vector<pocketfft::detail::cmplx<double>> by_pocketfft(size);
  Eigen::FFT<double> eigen_plan;
  const pocketfft::detail::pocketfft_c<double> pocket_plan(size);
  const auto with_ours = [&] {
    by_hand = std::make_unique<ours::PaddedTransform>(re.data(), im.data(), size);
  };
  const auto with_eigen = [&] { eigen_plan.fwd(by_eigen, padded); };
  const auto with_pocketfft = [&] {
    for (std::size_t n = 0; n < size; ++n) by_pocketfft[n] = {padded[n].real(), padded[n].imag()};
    pocket_plan.exec(by_pocketfft.data(), 1.0, true);
  };
  race(task, {{"Ours", with_ours}, {"Eigen", with_eigen}, {"pocketfft", with_pocketfft}},
       static_cast<int>((std::size_t{1} << 18U) / size), static_cast<double>(size));
  for (std::size_t k = 0; k < size; ++k) {
    const std::complex<double> bin = ours::to_standard((*by_hand)[k]);
    require_agreement(task, std::abs(bin - by_eigen[k]));
    require_agreement(task, std::abs(bin - std::complex(by_pocketfft[k].r, by_pocketfft[k].i)));
  }
}

}  // namespace

int main() try {
  race_functions();
  for (const std::size_t size : {256U, 2048U, 16384U}) race_transforms(size);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
