#include "read/formats/session/reader.hpp"

#include "read/formats/session/lexicon.hpp"
#include "read/formats/session/marks.hpp"
#include "read/formats/session/pasting.hpp"
#include "read/formats/session/separators.hpp"
#include "read/formats/session/statements.hpp"
#include "read/tree/mentions.hpp"

namespace racetrack {
namespace reader {
namespace {

constexpr Lexicon kSessionLexicon{.step = lexicon::step<lexicon::NativeStep>, .marksFirstParentheses = true};

Parsed parseSession(Tokens& tokens, std::string_view /*protocol*/, Report& report, Budget& budget) {
  refuseLatex(tokens, report);
  refuseLostSymbols(tokens, report);
  removeProse(tokens, report, budget);
  removeStrayPrimes(tokens, report);
  removeMarksOfOutputs(tokens, report);
  markSeparators(tokens, budget);

  TermParser parser(tokens, report, budget);
  parseStatements(parser);
  Tree tree = parser.finish();
  const std::vector<std::uint32_t> equationOf = bindNames(tree, report, budget);
  rereadDots(tree, tokens, equationOf, report.failed(), parser.borrowings, budget);
  refuseMarksInTypes(tree, report);
  reportBorrowings(tree, tokens, equationOf, std::move(parser.borrowings), report);
  if (!report.failed()) warnOfLostLoops(tree, tokens, report);
  return {std::move(tree)};
}

}  // namespace
}  // namespace reader

const Reader kSessionReader{.lexicon = &reader::kSessionLexicon, .parse = reader::parseSession};

}  // namespace racetrack
