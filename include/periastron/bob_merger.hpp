// The remnant, its quasinormal modes and radii, and the Backwards-one-Body merger.
#pragma once

#include <periastron/bob_merger/kerr_radii.hpp>
#include <periastron/bob_merger/news_bob.hpp>
#include <periastron/bob_merger/paper_remnant.hpp>
#include <periastron/bob_merger/psi4_bob.hpp>
#include <periastron/bob_merger/quasinormal_modes.hpp>
#include <periastron/bob_merger/remnant.hpp>
