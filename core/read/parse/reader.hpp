#pragma once

#include <string_view>

#include "read/resolve/document.hpp"
#include "read/text/scanner.hpp"
#include "read/tree/tree.hpp"

namespace racetrack {

// How to read one format. Its folder in `formats` exports one, and the stages after parsing are shared.
struct Reader {
  // Whether a text is in this format, by its start. A reader without it is never guessed.
  bool (*recognises)(std::string_view source, Budget& budget) = nullptr;
  const reader::Lexicon* lexicon = nullptr;
  // Gets at least one token. The symbols move from the tokens to the tree. `protocol` is empty, or the
  // user's choice among those that the text offers.
  reader::Parsed (*parse)(reader::Tokens& tokens, std::string_view protocol, reader::Report& report,
                          Budget& budget) = nullptr;
  // If there is one: warns where the format's own tool would take a document without errors differently.
  void (*warn)(const Document& document, std::string_view source, reader::Report& report,
               Budget& budget) = nullptr;
};

}  // namespace racetrack
