#include "read/formats/dot/reader.hpp"

#include "read/formats/dot/automata.hpp"
#include "read/formats/dot/grammar.hpp"
#include "read/text/lexicon.hpp"

namespace racetrack {
namespace reader::lexicon {
namespace {

struct Quote : one<'"'> {};
struct Padding : star<one<' ', '\t'>> {};
using QuoteSign = Sign<dot::kQuote, Quote>;
// Each looks ahead, since the scanner gets a token as soon as it matches.
struct QuotedWord : seq<at<Quote, Word, Quote>, Quote, Word, Quote> {};
struct QuotedCommunication
    : seq<at<Quote, Padding, Word, Padding, one<'!', '?'>, until<Quote, not_one<'\\', '\n', '\r'>>>,
          QuoteSign, until<QuoteSign, sor<Blank, AnyToken>>> {};
using QuotedText = Sign<dot::kText, seq<Quote, until<sor<Quote, eof>, sor<seq<one<'\\'>, any>, any>>>>;

struct DotStep : sor<plus<Blank>, LineComment, BlockComment, UnclosedComment, QuotedWord, QuotedCommunication,
                     QuotedText, AnyToken> {};

}  // namespace
}  // namespace reader::lexicon

namespace reader::dot {
namespace {

char kindOfKeyword(std::string_view word) {
  if (word == "digraph") return kDigraph;
  if (word == "graph" || word == "node" || word == "edge") return kDefaults;
  if (word == "subgraph") return kSubgraph;
  return word == "strict" ? kStrict : kWord;
}

constexpr Lexicon kLexicon{.step = lexicon::step<lexicon::DotStep>, .kindOf = kindOfKeyword};

bool recognises(std::string_view source, Budget& budget) {
  return matches<TextStart>(firstTokens(source, kLexicon, 4, budget), 0);
}

}  // namespace
}  // namespace reader::dot

const Reader kDotReader{reader::dot::recognises, &reader::dot::kLexicon, reader::dot::parseAutomata};

}  // namespace racetrack
