#pragma once

#include <string>
#include <string_view>

#include "base/budget.hpp"

namespace racetrack {

// A text that is paid for by its bytes. Long names and shared processes make it far larger than its graph.
class Output {
 public:
  explicit Output(Budget& budget) : budget_(&budget) {}

  Output& operator+=(std::string_view text) {
    budget_->holdText(text.size());
    text_ += text;
    return *this;
  }

  [[nodiscard]] bool empty() const { return text_.empty(); }
  // The bytes stay charged, since the answer goes on holding them.
  std::string take() { return std::move(text_); }

 private:
  Budget* budget_;
  std::string text_;
};

}  // namespace racetrack
