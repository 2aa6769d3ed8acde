#pragma once

#include <vector>

#include "read/text/tokens.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader {

// A piece of another calculus's notation. It is read as it was meant, and then reported with a
// rewriting, unless it stands among arrows.
struct Borrowing {
  enum class Kind : std::uint8_t { Dot, Binder, BinderOfArrows };

  Kind kind = Kind::Dot;
  Span span{};                       // The dot that stands for `;`, or `rec X.`
  std::uint32_t scopeEnd = 0;        // Of a binder.
  std::uint32_t definition = kNone;  // Of a binder.
};

// `q!l.P` parses as a type. Where a process is due and `P` names a term, this makes it `q!l; P`. If the tree
// is `incomplete` after a mistake, what would show that a process is due may be lost, and the name is enough.
void rereadDots(Tree& tree, const Tokens& tokens, const std::vector<std::uint32_t>& equationOf,
                bool incomplete, std::vector<Borrowing>& borrowings, Budget& budget);

// One error for each kind of borrowing, with a fix that rewrites all of them.
void reportBorrowings(Tree& tree, const Tokens& tokens, const std::vector<std::uint32_t>& equationOf,
                      std::vector<Borrowing> borrowings, Report& report);

}  // namespace racetrack::reader
