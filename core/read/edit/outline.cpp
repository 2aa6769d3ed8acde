#include "read/edit/outline.hpp"

#include "read/native/parse.hpp"

namespace racetrack::reader {

Outline::Outline(std::string_view source, Budget& budget) {
  Report warnings;
  tokens = tokenize(source, Format::Session, warnings, budget);
  tree = parseNative(tokens, warnings, budget);
  built = buildDocument(tree, warnings, budget).value();
}

}  // namespace racetrack::reader
