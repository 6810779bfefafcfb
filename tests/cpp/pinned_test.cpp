// Results stay what they were. CONTRIBUTING.md says when and how to pin new ones.
#include <cmath>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "../pinned/cases.hpp"
#include "support.hpp"

namespace {

void check_pinned(const char* file, const std::vector<pinned::Record>& records) {
  std::ifstream stored(std::filesystem::path(__FILE__).parent_path() / "../data" / file);
  std::string line;
  for (const auto& [name, numbers] : records) {
    REQUIRE(std::getline(stored, line));
    std::istringstream words(line);
    std::string stored_name;
    words >> stored_name;
    REQUIRE(name == stored_name);
    // Of the peak: the sampler's own error, and for the paper's models that of an adaptive integrator too.
    const double tolerance = name.rfind("paper", 0) == 0 ? 1e-5 : 1e-6;
    for (const double number : numbers) {
      double expected = NAN;
      words >> expected;
      CAPTURE(name, number, expected);
      CHECK(std::abs(number - expected) / numbers[0] <= tolerance);
    }
  }
  CHECK_FALSE(std::getline(stored, line));
}

}  // namespace

TEST_CASE("time series are the pinned ones") {
  check_pinned("pinned-time-series.txt", pinned::records(pinned::record_time_series));
}

TEST_CASE("spectra are the pinned ones") {
  check_pinned("pinned-spectra.txt", pinned::records(pinned::record_spectra));
}
