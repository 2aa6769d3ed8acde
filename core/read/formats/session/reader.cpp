#include "read/formats/session/reader.hpp"

#include "read/formats/latex/rewrite.hpp"
#include "read/formats/session/channel_first.hpp"
#include "read/formats/session/joins.hpp"
#include "read/formats/session/lexicon.hpp"
#include "read/formats/session/pasting.hpp"
#include "read/formats/session/phrase_grammar.hpp"
#include "read/formats/session/phrases.hpp"
#include "read/formats/session/separators.hpp"
#include "read/formats/session/statements.hpp"
#include "read/tree/mentions.hpp"

namespace racetrack {
namespace reader {
namespace {

constexpr Lexicon kSessionLexicon{.step = lexicon::step<lexicon::NativeStep>,
                                  .marksFirstParentheses = true,
                                  .softKeywords = phrases::kKeywords};

// Beside a `?`, a `*` stands where a name would.
void nameWildcards(Tokens& tokens) {
  for (std::uint32_t at = tokens.next(kOther, 0); at < tokens.size(); at = tokens.next(kOther, at + 1)) {
    if (tokens.text(at) != kWildcard || (tokens.kind(at - 1) != '?' && tokens.kind(at + 1) != '?')) continue;
    tokens.kinds[at] = kWord;
    tokens.items[at].symbol = tokens.symbols.intern(kWildcard);
  }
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

Parsed parseSession(Tokens& tokens, Report& report, Budget& budget) {
  refuseOtherLanguages(tokens, report);
  refuseLatex(tokens, report, budget);
  refuseLostSymbols(tokens, report);
  nameWildcards(tokens);
  Family family = foldPhrases(tokens, report, budget);
  std::vector<std::uint32_t> beforeQueue = classifyJoins(tokens, family, budget);
  removeProse(tokens, report, budget);
  removeStrayPrimes(tokens, report);
  markSeparators(tokens, budget);

  TermParser parser(tokens, family, std::move(beforeQueue), report, budget);
  parseStatements(parser);
  Tree tree = parser.finish();
  const std::vector<std::uint32_t> equationOf = bindNames(tree, report, budget);
  rereadDots(tree, tokens, equationOf, report.failed(), parser.borrowings, budget);
  refuseMarksInTypes(tree, report);
  reportBorrowings(tree, tokens, equationOf, std::move(parser.borrowings), report);
  if (!report.failed()) reportChannelFirst(tree, tokens, report, budget);
  if (!report.failed()) warnOfLostLoops(tree, tokens, report);
  Parsed parsed{.tree = std::move(tree), .family = std::move(family)};
  if (parsed.isFamily()) parsed.family.tokens = tokens;
  return parsed;
}

}  // namespace
}  // namespace reader

const Reader kSessionReader{.lexicon = &reader::kSessionLexicon, .parse = reader::parseSession};

}  // namespace racetrack
