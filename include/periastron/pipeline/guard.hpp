// What every entry point wraps its work in.
#pragma once

#include <new>

#include <periastron/errors.hpp>
#include <periastron/numerics/underflow.hpp>
#include <periastron/params.hpp>
#include <periastron/pipeline/edge.hpp>

namespace periastron::detail {

/// Flushes underflow, and puts failures from deep inside into the user's terms.
template <class Work>
auto guarded(const Params& params, const Work& work) {
  const FlushUnderflow flush;
  try {
    return work();
  } catch (const TooEccentric& error) {
    throw_out_of_domain(format("eccentricity = %.15g: at %.9g Hz this %s; %s, or give it at a lower f_ref_hz",
                               params.eccentricity, reference_hz(params), error.reason.data(),
                               eccentricity_remedy(params).data()));
  } catch (const std::bad_alloc&) {
    // The machine has less memory than max_output_bytes allows.
    throw_out_of_domain("f_lower_hz", params.f_lower_hz,
                        "this machine cannot allocate the result; raise f_lower_hz or lower sample_rate_hz");
  }
}

}  // namespace periastron::detail
