#include "read/tree/copies.hpp"

#include "read/text/report.hpp"

namespace racetrack {

std::uint32_t Copies::ofEquation(std::string nameAndArguments) {
  copies_.push_back({.name = std::move(nameAndArguments), .isEquation = true});
  return size32(copies_) - 1;
}

std::uint32_t Copies::withValue(std::uint32_t outer, std::string variable, std::int32_t value) {
  copies_.push_back({std::move(variable), outer, value});
  return size32(copies_) - 1;
}

std::uint32_t Copies::append(const Copies& other) {
  const std::uint32_t offset = size32(copies_);
  for (const Copy& copy : other.copies_) {
    copies_.push_back(copy);
    if (copy.outer != kNone) copies_.back().outer += offset;
  }
  return offset;
}

std::string Copies::describe(std::uint32_t copy) const {
  std::string values;
  for (; copy != kNone && !copies_[copy].isEquation; copy = copies_[copy].outer) {
    values.insert(
        0, copies_[copy].name + " = " + std::to_string(copies_[copy].value) + (values.empty() ? "" : ", "));
  }
  if (!values.empty()) values.insert(0, copy == kNone ? "with " : ", with ");
  return copy == kNone ? values : "in " + reader::inBackticks(copies_[copy].name) + values;
}

std::string Copies::annotate(std::string sentence, std::uint32_t copy) const {
  if (copy != kNone)
    sentence.insert(sentence.size() - (sentence.ends_with('.') ? 1 : 0), " (" + describe(copy) + ')');
  return sentence;
}

}  // namespace racetrack
