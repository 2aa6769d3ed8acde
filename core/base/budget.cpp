#include "base/budget.hpp"

#include <algorithm>

namespace racetrack {

Budget::Budget(Limits limits) : limits_(limits), start_(std::chrono::steady_clock::now()) {}

void Budget::allocate(std::uint64_t bytes) {
  if (bytes_ + bytes > limits_.bytes) throw LimitReached(Resource::Memory);
  bytes_ += bytes;
}

void Budget::holdText(std::uint64_t bytes) {
  allocate(bytes);
  passOverText(bytes);
}

void Budget::passOverText(std::uint64_t bytes) {
  constexpr std::uint64_t kBytesPerTick = 256;
  for (std::uint64_t paid = 0; paid < bytes; paid += kBytesPerTick) keepTime();
}

void Budget::allowLastWords() {
  constexpr double kSeconds = 2;
  constexpr std::uint64_t kBytes = std::uint64_t{8} << 20U;
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  limits_ = {std::max(limits_.seconds, elapsed.count() + kSeconds), UINT64_MAX,
             std::max(limits_.bytes, bytes_ + kBytes)};
}

void Budget::telling(const std::function<std::string()>& describe, const std::function<void()>& search) {
  const auto restore = [this, before = describe_](Budget* /*self*/) { describe_ = before; };
  const std::unique_ptr<Budget, decltype(restore)> restoring(this, restore);
  describe_ = &describe;
  search();
}

void Budget::checkClock() {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  if (elapsed.count() > limits_.seconds) throw LimitReached(Resource::Time);
  if (beat_ && elapsed.count() >= beats_ + 1) beat_(beats_ = static_cast<std::uint32_t>(elapsed.count()));
}

}  // namespace racetrack
