#include "read/edit/outline.hpp"

#include <algorithm>
#include <iterator>

#include "read/formats/session/reader.hpp"

namespace racetrack::reader {

Outline::Outline(std::string_view source, Budget& budget) {
  Report warnings;
  tokens = tokenize(source, *kSessionReader.lexicon, warnings, budget);
  Parsed parsed = kSessionReader.parse(tokens, warnings, budget);
  tree = std::move(parsed.tree);
  std::merge(parsed.family.constants.begin(), parsed.family.constants.end(),
             parsed.family.declarations.begin(), parsed.family.declarations.end(),
             std::back_inserter(phrases),
             [](const auto& a, const auto& b) { return a.span.begin < b.span.begin; });
}

}  // namespace racetrack::reader
