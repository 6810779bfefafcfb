// Checks the spins of Params, and hands them to the heavier and the lighter body.
#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include <periastron/models/domain.hpp>
#include <periastron/params.hpp>

namespace periastron::detail {

inline std::array<std::pair<const char*, double>, 6> spin_fields(const Params& p) {
  return {{{"spin1z", p.spin1z},
           {"spin2z", p.spin2z},
           {"spin1x", p.spin1x},
           {"spin1y", p.spin1y},
           {"spin2x", p.spin2x},
           {"spin2y", p.spin2y}}};
}

/// Of the user's bodies 1 and 2.
inline SpinPair<double> given_spins(const Params& p) {
  return {{p.spin1x, p.spin1y, p.spin1z}, {p.spin2x, p.spin2y, p.spin2z}};
}

/// Calls refuse(message) for a spin that is longer than `limit`.
template <class Refuse>
void require_spin_sizes(const Params& p, double limit, const Refuse& refuse) {
  const auto [first, second] = given_spins(p);
  for (const auto& [body, spin] : {std::pair{1, first}, std::pair{2, second}}) {
    // Parts that were made from a size and two angles may pass the size by their rounding.
    if (dot(spin, spin) <= power<2>(limit + domain::rounding)) continue;
    refuse(format("(spin%dx, spin%dy, spin%dz) = (%.9g, %.9g, %.9g): its size is %.9g; keep that within %g",
                  body, body, body, spin.x, spin.y, spin.z, std::sqrt(dot(spin, spin)), limit));
  }
}

inline void check_spins(const Params& p) {
  for (const auto& [field, spin] : spin_fields(p)) require_spin(field, spin);
  require_spin_sizes(p, 1, [](const Message& message) { throw_invalid(message); });
}

inline void check_model_takes_spins(const Params& p) {
  for (const auto& [field, spin] : spin_fields(p)) {
    if (p.model != Model::calibrated && spin != 0) {
      throw_out_of_domain(field, spin,
                          "the paper's models have no spins; set it to 0, or use Model::calibrated");
    }
    if (std::abs(spin) > domain::spin)
      throw_out_of_domain(field, spin, format("keep it within +-%g", domain::spin).data());
  }
  require_spin_sizes(p, domain::spin, [](const Message& message) { throw_out_of_domain(message); });
}

/// Between the user's axes and a model's, whose x points to the heavier body. It is its own inverse.
inline Vector3<double> in_other_axes(const Vector3<double>& v, bool swapped) {
  return swapped ? Vector3<double>{-v.x, -v.y, v.z} : v;
}

/// The same for both spins, which also change places.
inline SpinPair<double> in_other_axes(const SpinPair<double>& spins, bool swapped) {
  return swapped ? SpinPair<double>{in_other_axes(spins.second, true), in_other_axes(spins.first, true)}
                 : spins;
}

/// For Source::spins.
inline std::optional<SpinPair<double>> tilted_spins(const Params& p) {
  if (p.spin1x == 0 && p.spin1y == 0 && p.spin2x == 0 && p.spin2y == 0) return std::nullopt;
  return in_other_axes(given_spins(p), p.mass1_msun < p.mass2_msun);
}

}  // namespace periastron::detail
