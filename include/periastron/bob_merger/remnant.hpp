// The black hole that a merger leaves.
#pragma once

#include <cmath>

#include <periastron/binary.hpp>
#include <periastron/numerics/polynomial.hpp>

namespace periastron {

/// The black hole that the merger leaves.
template <class Real = double>
struct Remnant {
  Real mass;  ///< Over the binary's total mass.
  Real spin;  ///< Dimensionless; negative if against the orbital angular momentum.
};

/// The fits of Jimenez-Forteza et al., arXiv:1611.00332v2, to circular mergers with aligned spins.
template <class Real>
Remnant<Real> remnant(const Binary<Real>& binary) {
  using detail::horner, detail::power;
  const Real eta = binary.eta();
  const Real total_spin = power<2>(binary.m1()) * binary.chi1() + power<2>(binary.m2()) * binary.chi2();
  const Real s = total_spin / (1 - 2 * eta);
  const Real gap = binary.chi1() - binary.chi2();
  const Real skew = binary.delta() * gap;

  const Real radiated_without_spin = eta * horner(eta, 1 - std::sqrt(Real(8)) / 3, 0.560990413531337L,
                                                  -0.84667563764404L, 3.14514522427819L);
  const Real radiated_spin_factor =
      horner(s, 1, horner(eta, -0.130843891817833L, -1.13873115802385L, 5.49074464410971L),
             horner(eta, -0.177628021483314L, 0, 2.17666790018295L),
             horner(eta, -0.632019164539156L, 4.952698546796L, -10.0237479939781L)) /
      horner(s, 1, horner(eta, -0.991947534696861L, 0.367620218664352L, 4.27456733792406L));
  const Real radiated_unequal_spins =
      eta * (eta * horner(eta, -0.0980373044589588L, 0.316500823749878L) * skew +
             horner(eta, -0.0197823897152365L, 0.0972636302144389L) * s * skew +
             Real(0.0111853033543108L) * power<2>(eta * gap));

  const Real orbital_without_spin = eta *
                                    horner(eta, std::sqrt(Real(12)), 20.0830030082033L, -12.3335734022779L) /
                                    horner(eta, 1, 7.23884404194673L);
  const Real orbital_equal_spins =
      eta * s *
      horner(s, horner(eta, -0.856195131020938L, -0.0993906567637088L, 1.66881042985104L),
             horner(eta, 0.588166036330739L, -2.14926906751913L, 3.47682639328987L),
             horner(eta, 0.142443244743048L, -0.959835384014751L, 1.95956431075937L)) /
      horner(s, 1, horner(eta, -0.914223269308165L, 2.31913634265226L, 0, -9.71057674914099L));
  const Real orbital_unequal_spins = eta * eta *
                                     (horner(eta, 0.322366056276466L, 3.00850570597731L) * skew +
                                      eta * horner(eta, 2.31703975145099L, -7.55926106395959L) * s * skew -
                                      Real(0.0598083225617021L) * eta * gap * gap);

  return {1 - radiated_without_spin * radiated_spin_factor - radiated_unequal_spins,
          total_spin + orbital_without_spin + orbital_equal_spins + orbital_unequal_spins};
}

}  // namespace periastron
