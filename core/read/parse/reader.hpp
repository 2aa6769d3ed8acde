#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/resolve/document.hpp"
#include "read/text/scanner.hpp"
#include "read/tree/tree.hpp"

namespace racetrack {

// What a protocol says, and its global type cannot.
struct Asides {
  std::optional<Span> condition;      // The first condition on data.
  std::vector<Span> connections;      // The places of the messages that open a connection, in order.
  std::vector<std::string> mayCrash;  // If there are any, its projection is a model.
  Span firstMayCrash{};               // Where the first of them is declared.
};

// What a text with named protocols holds besides the one that is read.
struct Module {
  struct Protocol {
    std::string name;
    Span span;  // Of its whole declaration.
    std::vector<std::string> roles;
    bool main = false;  // No other calls it, so it is meant to stand alone.
  };
  std::vector<Protocol> protocols;  // Even if the text has errors.
  std::string taken;
  Asides asides;  // Of the one that is taken.
};

// How to read one format. Its folder in `formats` exports one, and the stages after parsing are shared.
struct Reader {
  // Whether a text is in this format, by its start. A reader without it is never guessed.
  bool (*recognises)(std::string_view source, Budget& budget) = nullptr;
  const reader::Lexicon* lexicon = nullptr;
  // Gets at least one token. The symbols move from the tokens to the tree.
  reader::Parsed (*parse)(reader::Tokens& tokens, reader::Report& report, Budget& budget) = nullptr;
  // If there is one: warns where the format's own tool would take a document without errors differently.
  void (*warn)(const Document& document, std::string_view source, reader::Report& report,
               Budget& budget) = nullptr;
  // In place of `parse`, for a format that names its protocols. With no name it takes a main one.
  reader::Parsed (*parseModule)(reader::Tokens& tokens, std::string_view protocol, Module& module,
                                reader::Report& report, Budget& budget) = nullptr;
};

}  // namespace racetrack
