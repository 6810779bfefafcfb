// From a plan to the spins and the orbit's normal.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include <periastron/pipeline/time_domain.hpp>
#include <periastron/precession/rotation.hpp>

namespace periastron::detail {

inline std::array<double, 3> as_array(const Vector3<double>& v) { return {v.x, v.y, v.z}; }

inline SpinSeries spins_of(const Plan& plan) {
  SpinSeries out;
  const SampleGrid grid = orbit_grid(plan, 3 * sizeof(std::array<double, 3>));
  describe(plan, grid, out);
  const Vector3<double> z{0, 0, 1};
  out.spin1.assign(grid.size, as_array(given_spins(plan.params()).first));
  out.spin2.assign(grid.size, as_array(given_spins(plan.params()).second));
  out.orbit_normal.assign(grid.size, as_array(z));
  const bool swapped = plan.request().swapped;
  for (std::size_t first = 0; plan.attitude() != nullptr && first < grid.size; first += node_count) {
    const Attitude<Nodes> attitudes = (*plan.attitude())(grid.times(first, grid.size));
    for (std::size_t i = first; i < std::min(grid.size, first + node_count); ++i) {
      const auto [frame, seen] = at_node(attitudes, i - first);
      const SpinPair<double> spins =
          in_other_axes({rotated(frame, seen.first), rotated(frame, seen.second)}, swapped);
      out.spin1[i] = as_array(spins.first);
      out.spin2[i] = as_array(spins.second);
      out.orbit_normal[i] = as_array(in_other_axes(rotated(frame, z), swapped));
    }
  }
  return out;
}

}  // namespace periastron::detail
