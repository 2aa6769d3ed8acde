#pragma once

#include "read/elaborate/expansion.hpp"
#include "read/elaborate/value.hpp"

namespace racetrack::reader {

// Builds the formula of an assertion, from the values that depend on the state.
class Observer {
 public:
  explicit Observer(Expansion& expansion) : expansion_(expansion), declared_(expansion.tree.declared) {}

  // Each of these gives a formula.
  Value add(const Formula::Part& part);
  Value join(Formula::Kind connective, const Value& left, const Value& right);
  Value isAt(Symbol who, Declared::Place place);
  // And these a measure.
  Value count(const Declared::Step& step);
  Value queued(Symbol sender, Symbol receiver);
  // A sum, a multiple or a comparison, of measures and integers.
  Value combine(Operation operation, const Value& left, const Value& right);

  void noteConjunction(const Value& formula) { conjunction_ = formula.number; }
  // Adds the assertion at the expansion's place, and starts the next formula.
  void assertThat(Assertion::Kind kind, const Value& condition);

 private:
  // The count of a step, or weighted lengths of channels; and a number beside it.
  struct Measure {
    std::uint32_t step = kNone;
    std::int64_t weightOfStep = 0;
    std::vector<Formula::Length> lengths{};
    std::int64_t constant = 0;
  };

  Value valueOf(Measure measure);
  [[nodiscard]] Measure measureOf(const Value& value) const;
  Measure sum(Measure left, const Measure& right, std::int64_t factor);
  Value atLeast(const Measure& measure, std::int64_t least);
  std::uint32_t partOf(const Value& condition);

  Expansion& expansion_;
  Declared& declared_;
  Formula formula_;
  std::vector<Measure> measures_;
  std::map<std::string, std::uint32_t> placeNumbers_;
  std::int32_t conjunction_ = -1;  // The last part that a written `and` made.
};

}  // namespace racetrack::reader
