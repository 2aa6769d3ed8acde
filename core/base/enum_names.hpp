#pragma once

#include <algorithm>
#include <array>
#include <string_view>

// An enum that answers show declares `namesOf(Enum)`, which lists the names of its values in order.
namespace racetrack {

template <class... Name>
constexpr std::array<std::string_view, sizeof...(Name)> enumNames(Name... each) {
  return {each...};
}

template <class Enum>
constexpr std::string_view nameOf(Enum value) {
  return namesOf(value).at(static_cast<std::size_t>(value));
}

// The name must be one of the enum's.
template <class Enum>
Enum valueNamed(std::string_view name) {
  const auto names = namesOf(Enum{});
  return static_cast<Enum>(std::find(names.begin(), names.end(), name) - names.begin());
}

}  // namespace racetrack
