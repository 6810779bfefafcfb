// Refuses a result that is too large, before it is allocated.
#pragma once

#include <cstddef>
#include <vector>

#include <periastron/errors.hpp>
#include <periastron/params.hpp>

namespace periastron::detail {

/// `samples` is a double because a careless request overflows any integer.
inline std::size_t checked_size(const Params& params, double samples, std::size_t bytes_each,
                                const char* field, double value, const char* remedy) {
  constexpr double addressable = 0x1p52;
  const double bytes = samples * static_cast<double>(bytes_each);
  if (!(bytes <= static_cast<double>(params.max_output_bytes) && bytes < addressable)) {
    throw_out_of_domain(
        format("%s = %.15g: the result needs %.4g samples and %.4g bytes, over max_output_bytes = %zu; %s, "
               "or raise that limit",
               field, value, samples, bytes, params.max_output_bytes, remedy));
  }
  return static_cast<std::size_t>(samples);
}

/// Only what is added is zeroed. Memory that is too small is freed first, never copied.
template <class T>
void resize_output(std::vector<T>& series, std::size_t size) {
  if (size > series.capacity()) {
    const bool reused = series.capacity() > 0;
    std::vector<T>().swap(series);
    // A sampler's signals creep up in length; room to spare saves a fresh allocation each time.
    series.reserve(reused ? size + size / 8 : size);
  }
  series.resize(size);
}

}  // namespace periastron::detail
