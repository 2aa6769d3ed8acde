#include "read/formats/session/marks.hpp"

namespace racetrack::reader {

void removeMarksOfOutputs(Tokens& tokens, Report& report) {
  bool found = false;
  for (std::uint32_t sign = tokens.next('!', 0); sign < tokens.size(); sign = tokens.next('!', sign + 1)) {
    const std::uint32_t at = tokens.kind(sign - 1) == '?' ? sign - 1 : sign;
    if (!isDirection(tokens.kind(at + 1))) continue;
    const bool labelled = isName(tokens.kind(at + 2)) || tokens.kind(at + 2) == '{';
    if (!isName(tokens.kind(at - 1)) || !labelled) continue;
    const Span signs = tokens.span(at, at + 1);
    report.error(
        "marked-output", signs,
        "an output cannot be marked as optional, since it never waits; only an input can, as in `p??a`",
        replacement("Write `!`", signs, "!"));
    tokens.kinds[at] = '!';
    tokens.kinds[at + 1] = kRemoved;
    found = true;
  }
  if (found) tokens.removeAll(kRemoved);
}

void refuseMarksInTypes(Tree& tree, Report& report) {
  for (Term& term : tree.terms) {
    if (!term.optional || term.sort() != Sort::Type) continue;
    term.optional = false;
    const Span sign{term.inputSign, term.inputSign + 2};
    if (report.has("mark-in-type", sign)) continue;
    report.error("mark-in-type", sign,
                 "a global type has no `??`; the mark belongs to the input of the process, as in `p??a`",
                 replacement("Write `?`", sign, "?"));
  }
}

}  // namespace racetrack::reader
