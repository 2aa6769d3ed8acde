#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/diagnostic.hpp"
#include "read/text/symbols.hpp"
#include "terms/modelling.hpp"

namespace racetrack::reader {

// What a text declares beside its terms. Each participant and label in it is still a symbol.
struct Declared {
  // `may crash who`, or `may lose who -> receiver`.
  struct Failure {
    Symbol who = kNone;
    Symbol receiver = kNone;
    Span span{};
  };
  // A step that an assertion counts.
  struct Step {
    Symbol player = kNone;
    Action action = Action::Send;
    Symbol peer = kNone;
    Symbol label = kNone;
  };
  // What stands after `at`.
  struct Place {
    Symbol equation = kNone;
    // Each as it is spelled, or `*`. With no list, any will do.
    std::optional<std::vector<std::string>> arguments{};
    Span span{};
  };
  struct Asserted {
    Assertion assertion;  // It numbers the steps and places below.
    Span span{};
    std::uint32_t copy = kNone;
  };

  std::vector<Failure> failures;
  std::vector<Asserted> assertions;
  std::vector<Step> steps;
  std::vector<Place> places;
  std::map<std::uint32_t, std::vector<std::uint32_t>> placesOfDefinition;
  std::optional<Span> firstRange;  // Of an equation that is used.
};

// A branch such as `q!a; q?b; P`, which goes on the other way outside any brackets, before a `+`.
struct Turn {
  Span branch{};
  std::uint32_t later = 0;  // The offset of its last communication that goes the other way.
  std::uint32_t end = 0;    // Of the branches after it that may go that way too.
};

}  // namespace racetrack::reader
