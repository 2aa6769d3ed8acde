#include "read/formats/scribble/reader.hpp"

#include <array>

#include "read/formats/scribble/grammar.hpp"
#include "read/formats/scribble/module.hpp"
#include "read/text/lexicon.hpp"

namespace racetrack {
namespace reader::lexicon {
namespace {

// nuScr's comments are OCaml's, and its pragmas are comments too.
using NuScrLine = Comment<string<'(', '*', ')'>, RestOfLine>;
struct NuScrBlock : sor<Comment<NestedBlocksOf<'(', ')'>>, Unclosed<string<'(', '*'>>> {};
template <char Quote>
struct Quoted : seq<one<Quote>, until<one<Quote>, not_at<LineEnd>, any>> {};
template <char Quote>
struct QuotedLines : seq<one<Quote>, until<one<Quote>>> {};
using AnnotationText = Sign<scribble::kString, QuotedLines<'"'>, QuotedLines<'\''>>;
struct Annotation : seq<Sign<scribble::kAtSign, one<'@'>>,
                        opt<at<star<Blank>, AnnotationText>, star<Blank>, AnnotationText>> {};

// An `=` is only ever part of a condition, so it must not count as that of an equation.
struct ScribbleStep : sor<plus<Blank>, Comment<two<'/'>, RestOfLine>, BlockComment, UnclosedComment,
                          NuScrLine, NuScrBlock, Word, Sign<scribble::kString, Quoted<'"'>, Quoted<'\''>>,
                          Annotation, Sign<kArrow, string<'-', '>'>, utf8::one<U'→'>>, Sign<kOther, one<'='>>,
                          Punctuation, Sign<kOther, utf8::any, any>> {};

}  // namespace
}  // namespace reader::lexicon

namespace reader::scribble {
namespace {

constexpr std::array<Keyword, 29> kKeywords{{
    {"and", kAnd},
    {"as", kAs},
    {"at", kAt},
    {"aux", kAux},
    {"choice", kChoice},
    {"connect", kConnect},
    {"continue", kContinue},
    {"data", kType},
    {"disconnect", kDisconnect},
    {"do", kDo},
    {"explicit", kExplicit},
    {"from", kFrom},
    {"global", kGlobal},
    {"import", kImport},
    {"local", kLocal},
    {"module", kModule},
    {"nested", kNested},
    {"or", kOr},
    {"par", kPar},
    {"parallel", kPar},
    {"protocol", kProtocol},
    {"rec", kRecWord},
    {"reliable", kReliable},
    {"role", kRole},
    {"self", kRole},
    {"sig", kSig},
    {"timed", kExplicit},
    {"to", kTo},
    {"type", kType},
}};

char kindOfKeyword(std::string_view word) {
  for (const Keyword& keyword : kKeywords) {
    if (keyword.word == word) return keyword.kind;
  }
  return kWord;
}

constexpr Lexicon kLexicon{
    .step = lexicon::step<lexicon::ScribbleStep>, .kindOf = kindOfKeyword, .plainSigns = ";.,){}<>"};

bool recognises(std::string_view source, Budget& budget) {
  constexpr std::uint32_t kEnoughForAPath = 48;
  const Tokens start = firstTokens(source, kLexicon, kEnoughForAPath, budget);
  // There are no tokens if a comment is left open, and only this reader knows nuScr's.
  if (start.size() == 0)
    return source.find("(*") != std::string_view::npos && source.find("(role ") != std::string_view::npos;
  return matches<TextStart>(start, 0);
}

}  // namespace
}  // namespace reader::scribble

const Reader kScribbleReader{.recognises = reader::scribble::recognises,
                             .lexicon = &reader::scribble::kLexicon,
                             .parseModule = reader::scribble::parseModule};

}  // namespace racetrack
