// Sums complex functions under weights that treat their real and imaginary parts apart.
#pragma once

#include <cstddef>
#include <vector>

#include <periastron/numerics/nodes.hpp>

namespace periastron::detail {

/// What one term z adds to the sum: of_re Re z + of_im Im z.
struct Weight {
  std::size_t term;
  Complex<double> of_re, of_im;
};

inline ComplexNodes weighted_sum(const ComplexNodes* terms, const std::vector<Weight>& weights) {
  ComplexNodes out;
  vectorised([&](auto tag) PERIASTRON_INLINE_LAMBDA {
    using L = typename decltype(tag)::Type;
    for (std::size_t i = 0; i < rolled(node_count); i += L::size) {
      Complex<L> sum{0, 0};
      for (const Weight& weight : weights) {
        const Complex<L> z = load<L>(terms[weight.term], i);
        sum = sum + z.re * broadcast<L>(weight.of_re) + z.im * broadcast<L>(weight.of_im);
      }
      store<L>(sum, out, i);
    }
  });
  return out;
}

}  // namespace periastron::detail
