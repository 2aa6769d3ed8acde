#include "read/formats/kmc/reader.hpp"

#include "read/formats/kmc/grammar.hpp"
#include "read/formats/kmc/parse.hpp"
#include "read/text/lexicon.hpp"

namespace racetrack {
namespace reader {
namespace {

constexpr Lexicon kKmcLexicon{.step = lexicon::step<lexicon::CommonStep>};

bool holdsAutomata(const Tokens& tokens) { return tokens.kind(0) == '.'; }

bool recognisesKmc(std::string_view source, Budget& budget) {
  const Tokens start = firstTokens(source, kKmcLexicon, 6, budget);
  if (!holdsAutomata(start)) return rules::matches<kmc::LocalTypesStart>(start, 0);
  return isName(start.kind(1)) && (start.name(1) == "outputs" || start.name(1) == "state");
}

Parsed parseKmc(Tokens& tokens, Report& report, Budget& budget) {
  return holdsAutomata(tokens) ? parseKmcAutomata(tokens, report, budget)
                               : parseKmcTypes(tokens, report, budget);
}

void warnOfKmc(const Document& document, std::string_view source, Report& report, Budget& budget) {
  if (!holdsAutomata(firstTokens(source, kKmcLexicon, 1, budget)))
    warnOfMergedStates(document, report, budget);
}

}  // namespace
}  // namespace reader

const Reader kKmcReader{reader::recognisesKmc, &reader::kKmcLexicon, reader::parseKmc, reader::warnOfKmc};

}  // namespace racetrack
