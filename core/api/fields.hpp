#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "base/enum_names.hpp"

// What an answer is made of: strings, numbers, Booleans, named enums, vectors, optionals, variants, the types
// below, and structs that list their fields. Its JSON and its TypeScript type follow from that.
namespace racetrack::answers {

template <std::size_t N>
struct Literal {
  // NOLINTNEXTLINE(google-explicit-constructor): so that a string literal is a template argument.
  constexpr Literal(const char (&text)[N]) { std::copy_n(text, N, characters); }
  char characters[N]{};
};

// Always this string.
template <Literal kText>
struct Is {
  static constexpr std::string_view kValue{kText.characters};
};

// Written as `null` where `std::optional` is left out.
template <class T>
struct Nullable : std::optional<T> {
  using std::optional<T>::optional;
};

// An object whose keys are the user's names, or communications.
template <class T>
struct Map : std::vector<std::pair<std::string, T>> {};

template <class Visit, class... Field>
void visitFields(Visit& visit, std::string_view names, const Field&... fields) {
  const auto next = [&names] {
    const std::string_view name = names.substr(0, names.find(','));
    names.remove_prefix(std::min(names.size(), name.size() + 2));
    return name;
  };
  (visit.field(next(), fields), ...);
}

#define RACETRACK_FIELDS(...)                      \
  template <class Visit>                           \
  void eachField(Visit& visit) const {             \
    visitFields(visit, #__VA_ARGS__, __VA_ARGS__); \
  }
#define RACETRACK_FIELDS_AFTER(Base, ...)            \
  template <class Visit>                             \
  void eachField(Visit& visit) const {               \
    visit.fieldsOf(static_cast<const Base&>(*this)); \
    visitFields(visit, #__VA_ARGS__, __VA_ARGS__);   \
  }

// One of the strings that a table lists.
template <std::vector<std::string_view> (*kChoices)()>
struct OneOf : std::string {
  using std::string::operator=;
};

}  // namespace racetrack::answers
