// Spreads independent jobs over threads.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <system_error>
#include <thread>
#include <vector>

namespace periastron::detail {

/// Calls job(0), ..., job(count - 1), none of which may throw. Signals differ greatly in length, so each
/// thread takes the next job when it is free.
template <class Job>
void for_each_index(std::size_t count, std::size_t threads, const Job& job) {
  std::atomic<std::size_t> next{0};
  const auto work = [&] {
    for (std::size_t i = next++; i < count; i = next++) job(i);
  };
  std::vector<std::thread> helpers;
  helpers.reserve(std::min(threads, count));
  try {
    while (helpers.size() + 1 < std::min(threads, count)) helpers.emplace_back(work);
  } catch (const std::system_error&) {
    // The system has no more threads to give; those that started do all the jobs.
  }
  work();
  for (std::thread& helper : helpers) helper.join();
}

}  // namespace periastron::detail
