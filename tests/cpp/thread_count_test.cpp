// How many threads a batch takes when the caller does not say.
#ifdef __linux__

#include <cstddef>
#include <cstdlib>
#include <optional>
#include <string>
#include <thread>

#include <sched.h>

#include <periastron/pipeline/parallel.hpp>

#include "support.hpp"

namespace {

/// The count with OMP_NUM_THREADS set to `limit`, or unset if that is null.
std::size_t thread_count_under(const char* limit) {
  constexpr const char* name = "OMP_NUM_THREADS";
  const auto set = [](const char* value) {
    return value == nullptr ? unsetenv(name) : setenv(name, value, 1);
  };
  const char* const text = std::getenv(name);
  const auto before = text == nullptr ? std::nullopt : std::optional<std::string>(text);
  set(limit);
  const std::size_t count = periastron::detail::default_thread_count();
  set(before ? before->c_str() : nullptr);
  return count;
}

}  // namespace

TEST_CASE("a batch on a thread that is held to one core starts no other") {
  int status = -1;
  std::size_t count = 0;
  std::thread([&] {
    cpu_set_t one{};
    CPU_SET(static_cast<std::size_t>(sched_getcpu()), &one);
    status = sched_setaffinity(0, sizeof one, &one);
    count = thread_count_under(nullptr);
  }).join();
  REQUIRE(status == 0);
  CHECK(count == 1);
}

TEST_CASE("OMP_NUM_THREADS lowers a batch's threads, and nothing in it raises them") {
  cpu_set_t allowed{};
  REQUIRE(sched_getaffinity(0, sizeof allowed, &allowed) == 0);
  const auto cores = static_cast<std::size_t>(CPU_COUNT(&allowed));
  CHECK(thread_count_under(nullptr) == cores);
  CHECK(thread_count_under("1") == 1);
  CHECK(thread_count_under("1,4") == 1);  // OpenMP's list for nested regions
  for (const char* limit : {"", "0", "-1", "many", "100000", "99999999999999999999999"}) {
    CAPTURE(limit);
    CHECK(thread_count_under(limit) == cores);
  }
}

#endif
