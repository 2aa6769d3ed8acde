#include "read/edit/outline.hpp"

#include "read/formats/session/reader.hpp"

namespace racetrack::reader {

Outline::Outline(std::string_view source, Budget& budget) {
  Report warnings;
  tokens = tokenize(source, *kSessionReader.lexicon, warnings, budget);
  Parsed parsed = kSessionReader.parse(tokens, warnings, budget);
  tree = std::move(parsed.tree);
  constants = std::move(parsed.family.constants);
}

}  // namespace racetrack::reader
