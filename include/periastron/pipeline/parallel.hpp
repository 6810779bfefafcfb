// Spreads independent jobs over threads.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdlib>
#include <exception>
#include <functional>
#include <system_error>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

#include <periastron/errors.hpp>

namespace periastron::detail {

/// The cores on which this thread may run. taskset, Slurm and a cgroup's cpuset all narrow them.
inline std::size_t allowed_cores() {
#ifdef CPU_COUNT_S
  std::array<cpu_set_t, 8> mask{};  // one holds 1024 cores, and Linux is built for up to 8192
  if (sched_getaffinity(0, sizeof mask, mask.data()) == 0)
    return static_cast<std::size_t>(CPU_COUNT_S(sizeof mask, mask.data()));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

/// One thread for each allowed core, but no more than OMP_NUM_THREADS. A cgroup's quota of CPU time can be
/// read only from a file, which the library never does; a job's script passes it on in that variable.
inline std::size_t default_thread_count() {
  const char* const text = std::getenv("OMP_NUM_THREADS");
  const long limit = text == nullptr ? 0 : std::strtol(text, nullptr, 10);
  const std::size_t cores = allowed_cores();
  return limit > 0 ? std::min(cores, static_cast<std::size_t>(limit)) : cores;
}

/// Calls job(0), ..., job(count - 1), none of which may throw. Signals differ greatly in length, so each
/// thread takes the next job when it is free.
inline void for_each_index(std::size_t count, std::size_t threads,
                           const std::function<void(std::size_t)>& job) {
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

/// Calls fill(i, result) for each of `count` results, and keeps what it throws in the result's `error`.
template <class Result, class Fill>
std::vector<Result> results_of(std::size_t count, int threads, const Fill& fill) {
  require(threads >= 0, "threads", threads, "must be positive, or 0 for one a core");
  std::vector<Result> results(count);
  for_each_index(count, threads > 0 ? static_cast<std::size_t>(threads) : default_thread_count(),
                 [&](std::size_t i) {
                   try {
                     fill(i, results[i]);
                   } catch (...) {
                     results[i].error = std::current_exception();
                   }
                 });
  return results;
}

}  // namespace periastron::detail
