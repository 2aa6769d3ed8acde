#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <exception>
#include <memory>
#include <vector>

#include <functional>
#include <string>
#include "base/enum_names.hpp"

namespace racetrack {

enum class Resource : std::uint8_t { Time, States, Memory };
constexpr auto namesOf(Resource /*any*/) { return enumNames("time", "states", "memory"); }

// Unwinds a request to the API, which answers `unknown`. It is never evidence about a session.
struct LimitReached : std::exception {
  explicit LimitReached(Resource exhausted) : resource(exhausted) {}
  [[nodiscard]] const char* what() const noexcept override { return "a limit was reached"; }
  Resource resource;
};

struct Limits {
  double seconds = 30;
  std::uint64_t states = UINT64_MAX;
  std::uint64_t bytes = std::uint64_t{2} << 30U;
};

// What one request may spend, from parsing to printing.
class Budget {
 public:
  static constexpr std::uint64_t kWorkOfAMoment = 3'000'000;

  explicit Budget(Limits limits = {});
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;

  // Call it in every loop whose length the input decides. It reads the clock only now and then.
  void tick() {
    ++ticks_;
    keepTime();
  }
  // The same for upkeep, such as growing a table, which is no attempt's own work.
  void keepTime() {
    if (++work_ % kTicksPerClockReading == 0) checkClock();
  }
  void countState() {
    if (states_ >= limits_.states || work_ >= mostWork_) throw LimitReached(Resource::States);
    ++states_;
    tick();
  }
  void allocate(std::uint64_t bytes);
  // Pays for text, in memory and in time.
  void holdText(std::uint64_t bytes);
  // In time alone.
  void passOverText(std::uint64_t bytes);
  void release(std::uint64_t bytes) noexcept { bytes_ -= bytes; }

  // For a search that only adds to an answer, and must not hold it back. After a moment's work, or at a
  // limit, the result is empty.
  template <class Search>
  auto briefly(Search&& search, std::uint64_t work = kWorkOfAMoment) -> decltype(search()) {
    const auto restore = [this, before = mostWork_](Budget* /*self*/) { mostWork_ = before; };
    const std::unique_ptr<Budget, decltype(restore)> restoring(this, restore);
    mostWork_ = std::min(mostWork_, work_ + work);
    try {
      return search();
    } catch (const LimitReached&) {
      return {};
    }
  }

  // For one of many attempts. Its text is given back and its last words are undone, so its result must not
  // keep much.
  template <class Attempt>
  auto transiently(Attempt&& attempt) -> decltype(attempt()) {
    const auto restore = [this, bytes = bytes_, limits = limits_](Budget* /*self*/) {
      bytes_ = bytes;
      limits_ = limits;
    };
    const std::unique_ptr<Budget, decltype(restore)> restoring(this, restore);
    return attempt();
  }

  // After a limit was reached: a little more, to write down what had been found by then.
  void allowLastWords();

  // From now on it is called each second, with the seconds so far.
  void eachSecond(std::function<void(std::uint32_t)> beat) { beat_ = std::move(beat); }
  // Does the search, and meanwhile lets `describe` say what it has settled.
  void telling(const std::function<std::string()>& describe, const std::function<void()>& search);
  [[nodiscard]] std::string settledSoFar() const { return describe_ != nullptr ? (*describe_)() : ""; }

  // Work done so far. Unlike time it is the same on every machine, so searches may take turns by it.
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
  // The same with the upkeep, which includes reading.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] std::uint64_t states() const { return states_; }
  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }

 private:
  static constexpr std::uint32_t kTicksPerClockReading = 1024;
  void checkClock();

  Limits limits_;
  std::chrono::steady_clock::time_point start_;
  std::uint64_t ticks_ = 0;
  std::uint64_t work_ = 0;  // The ticks and the upkeep.
  std::uint64_t mostWork_ = UINT64_MAX;
  std::uint64_t states_ = 0;
  std::uint64_t bytes_ = 0;
  std::function<void(std::uint32_t)> beat_;
  std::uint32_t beats_ = 0;
  const std::function<std::string()>* describe_ = nullptr;
};

// The share of a budget that one attempt may use before the next attempt gets its turn.
class Allowance {
 public:
  Allowance(const Budget& budget, std::uint64_t ticks) : budget_(&budget), end_(budget.ticks() + ticks) {}
  static Allowance unlimited(const Budget& budget) { return {budget, UINT64_MAX / 2}; }

  [[nodiscard]] std::uint64_t left() const { return spent() ? 0 : end_ - budget_->ticks(); }
  [[nodiscard]] bool spent() const { return budget_->ticks() >= end_; }

 private:
  const Budget* budget_;
  std::uint64_t end_;
};

// An allocator that charges a budget.
template <class T>
class Metered {
 public:
  using value_type = T;
  using propagate_on_container_move_assignment = std::true_type;

  // NOLINTNEXTLINE(google-explicit-constructor): so that a container is built from a budget alone.
  Metered(Budget& budget) : budget_(&budget) {}
  template <class U>
  explicit Metered(const Metered<U>& other) : budget_(&other.budget()) {}

  T* allocate(std::size_t count) {
    budget_->allocate(std::uint64_t{count} * sizeof(T));
    return std::allocator<T>().allocate(count);
  }
  void deallocate(T* memory, std::size_t count) noexcept {
    budget_->release(std::uint64_t{count} * sizeof(T));
    std::allocator<T>().deallocate(memory, count);
  }
  [[nodiscard]] Budget& budget() const { return *budget_; }
  bool operator==(const Metered&) const = default;

 private:
  Budget* budget_;
};

// For whatever grows with a search and not with the document.
template <class T>
using MeteredVector = std::vector<T, Metered<T>>;

}  // namespace racetrack
