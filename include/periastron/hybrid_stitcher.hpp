// Two ways to join an inspiral to a merger.
#pragma once

#include <periastron/hybrid_stitcher/continuous_stitch.hpp>
#include <periastron/hybrid_stitcher/smooth_join.hpp>
