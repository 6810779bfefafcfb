#include <periastron/implementation.hpp>
