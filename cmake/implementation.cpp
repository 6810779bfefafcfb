// The one source file of periastron::compiled.
#include <periastron/implementation.hpp>
