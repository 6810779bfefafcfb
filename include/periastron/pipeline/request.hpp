// Checks Params at the door, and converts them to units G = c = M = 1.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <periastron/models/calibrated/gw_eccentricity.hpp>
#include <periastron/models/domain.hpp>
#include <periastron/modes.hpp>
#include <periastron/params.hpp>
#include <periastron/pipeline/spin_input.hpp>
#include <periastron/precession/rotation.hpp>
#include <periastron/units.hpp>

namespace periastron::detail {

struct Request {
  Source source;
  double mass_s;                   ///< The unit of time.
  double strain_scale;             ///< M/distance
  bool swapped;                    ///< Body 1 is the lighter.
  std::vector<std::size_t> modes;  ///< Indices into known_modes, in the order asked for.

  /// How many of known_modes a model must compute.
  [[nodiscard]] std::size_t modes_needed() const { return *std::max_element(modes.begin(), modes.end()) + 1; }

  [[nodiscard]] bool has_dominant_mode() const { return *std::min_element(modes.begin(), modes.end()) == 0; }

  [[nodiscard]] int highest_m() const {
    int highest = 0;
    for (const std::size_t mode : modes) highest = std::max(highest, known_modes[mode].m);
    return highest;
  }

  /// What turns a model's mode into the user's. Exchanging the bodies turns the orbit by pi.
  [[nodiscard]] double scale_of_order(int m) const {
    return swapped && m % 2 != 0 ? -strain_scale : strain_scale;
  }
  [[nodiscard]] double mode_scale(std::size_t mode) const { return scale_of_order(known_modes[mode].m); }
};

inline double reference_hz(const Params& params) { return params.f_ref_hz.value_or(params.f_lower_hz); }

/// Takes the axes of the source to the observer's, in LAL's convention.
inline Spinor<double> observer(const Params& p) {
  const SinCos<double> half = sin_cos(p.inclination / 2);
  const Spinor<double> azimuth{phasor(pi / 4) * phasor(-p.phi_ref / 2), {0, 0}};
  return after_turn_about_z(azimuth * Spinor<double>{{half.cos, 0}, {half.sin, 0}},
                            phasor(p.long_asc_nodes / 2));
}

/// Generous limits, which keep every product and square of physical quantities inside a double.
inline constexpr double largest_magnitude = 1e30;
inline constexpr double smallest_magnitude = 1e-30;

inline void require_magnitude(const char* field, double value) {
  require_positive(field, value);
  require(value >= smallest_magnitude && value <= largest_magnitude, field, value,
          "must lie between 1e-30 and 1e30; check its unit");
}

template <class Enum>
void require_enumerator(const char* field, Enum value, Enum last) {
  const int number = static_cast<int>(value);
  require(number >= 0 && number <= static_cast<int>(last), field, number, "must be one of its named values");
}

inline void check_fields(const Params& p) {
  require_magnitude("mass1_msun", p.mass1_msun);
  require_magnitude("mass2_msun", p.mass2_msun);
  check_spins(p);
  require_eccentricity("eccentricity", p.eccentricity);
  require_finite("mean_anomaly", p.mean_anomaly);
  require_magnitude("f_lower_hz", p.f_lower_hz);
  if (p.f_ref_hz) {
    require(*p.f_ref_hz != 0, "f_ref_hz", *p.f_ref_hz,
            "must be greater than 0; leave it unset to mean f_lower_hz");
    require_magnitude("f_ref_hz", *p.f_ref_hz);
  }
  require_magnitude("sample_rate_hz", p.sample_rate_hz);
  require_magnitude("distance_mpc", p.distance_mpc);
  require_finite("inclination", p.inclination);
  require_finite("phi_ref", p.phi_ref);
  require_finite("long_asc_nodes", p.long_asc_nodes);
  require_enumerator("model", p.model, Model::paper_as_published);
  require_enumerator("eccentricity_kind", p.eccentricity_kind, EccentricityKind::gw);
  if (p.kepler) require_enumerator("kepler", *p.kepler, KeplerSolver::bessel_series);
  if (p.conditioning) require_enumerator("conditioning", *p.conditioning, Conditioning::early_start);
  require(p.nyquist_l_max == 0 || p.nyquist_l_max >= 2, "nyquist_l_max", p.nyquist_l_max,
          "must be at least 2, or 0 to switch the check off");
  for (auto mode = p.modes.begin(); mode != p.modes.end(); ++mode) {
    if (mode->l < 2 || mode->m < 0 || mode->m > mode->l) {
      throw_invalid(format("modes = (%d,%d): needs l >= 2 and 0 <= m <= l; the mirror mode (l,-m) is implied",
                           mode->l, mode->m));
    }
    if (std::find(p.modes.begin(), mode, *mode) != mode)
      throw_invalid(format("modes = (%d,%d): is listed twice; list it once", mode->l, mode->m));
  }
}

/// Refuses what the chosen model lacks.
inline void check_model_takes(const Params& p) {
  const bool calibrated = p.model == Model::calibrated;
  if (calibrated && p.kepler == KeplerSolver::bessel_series) {
    throw_out_of_domain(
        format("kepler = bessel_series: the calibrated model was fitted with a root solver; leave it unset, "
               "or use Model::paper"));
  }
  if (!calibrated && p.eccentricity_kind == EccentricityKind::gw) {
    throw_out_of_domain(format(
        "eccentricity_kind = gw: the paper's models take only their time eccentricity; give that, or use "
        "Model::calibrated"));
  }
  const double q = std::max(p.mass1_msun / p.mass2_msun, p.mass2_msun / p.mass1_msun);
  if (q > domain::mass_ratio * (1 + 1e-12)) {
    throw_out_of_domain(
        "mass1_msun/mass2_msun", p.mass1_msun / p.mass2_msun,
        format("the heavier mass may be at most %g times the lighter", domain::mass_ratio).data());
  }
  check_model_takes_spins(p);
}

inline std::vector<std::size_t> chosen_modes(const Params& p) {
  const std::size_t available = p.model == Model::calibrated ? mode_count : 1;
  std::vector<std::size_t> chosen(p.modes.empty() ? available : p.modes.size());
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    chosen[i] = p.modes.empty() ? i : index_of(p.modes[i]);
    if (chosen[i] < available) continue;
    throw_out_of_domain(format("modes = (%d,%d): this model has only %s", p.modes[i].l, p.modes[i].m,
                               listed_modes(available).c_str()));
  }
  return chosen;
}

inline void check_resolvable(const char* field, double omega, double hertz) {
  if (omega < domain::lowest_omega22) {
    throw_out_of_domain(format(
        "%s = %.9g: the signal would last too long for its phase to be resolved; raise it above %.4g Hz",
        field, omega * hertz, just_above(domain::lowest_omega22 * hertz)));
  }
}

inline Request make_request(const Params& p) {
  check_fields(p);
  check_model_takes(p);
  const double total_msun = p.mass1_msun + p.mass2_msun;
  const double mass_s = total_msun * solar_mass_s;
  const double hertz = 1 / (2 * pi * mass_s);
  const double omega_lower = p.f_lower_hz / hertz;
  const double omega_ref = reference_hz(p) / hertz;
  check_resolvable("f_lower_hz", omega_lower, hertz);
  check_resolvable("f_ref_hz", omega_ref, hertz);
  // A circular orbit has no periastron.
  const double anomaly =
      p.eccentricity == 0 ? 0 : std::atan2(std::sin(p.mean_anomaly), std::cos(p.mean_anomaly));
  Source source{{p.mass1_msun, p.mass2_msun, p.spin1z, p.spin2z},
                p.eccentricity,
                anomaly,
                omega_ref,
                omega_lower,
                omega_lower,
                static_cast<double>(p.max_output_bytes),
                hertz,
                p.f_ref_hz ? "f_ref_hz" : "f_lower_hz"};
  source.spins = tilted_spins(p);
  if (p.eccentricity_kind == EccentricityKind::gw && p.eccentricity > 0)
    source.eccentricity = GwEccentricity(source.binary, omega_ref).time_eccentricity(p.eccentricity);
  if (source.eccentricity > domain::eccentricity)
    throw_too_eccentric(format("is over the limit of %g", domain::eccentricity).data());
  return {source, mass_s, total_msun * solar_mass_m / (p.distance_mpc * megaparsec_m),
          p.mass1_msun < p.mass2_msun, chosen_modes(p)};
}

}  // namespace periastron::detail
