// The model of Buskirk & Babiuc Hamilton, arXiv:2203.08998, as generate runs it.
#pragma once

#include <periastron/models/paper/hybrid.hpp>
