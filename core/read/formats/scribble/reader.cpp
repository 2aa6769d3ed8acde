#include "read/formats/scribble/reader.hpp"

#include <array>
#include <utility>

#include "read/formats/scribble/flow.hpp"
#include "read/formats/scribble/grammar.hpp"
#include "read/text/lexicon.hpp"

namespace racetrack {
namespace reader::lexicon {
namespace {

// nuScr's comments are OCaml's, and its pragmas are comments too.
using NuScrLine = Comment<string<'(', '*', ')'>, RestOfLine>;
struct NuScrBlock : sor<Comment<NestedBlocksOf<'(', ')'>>, Unclosed<string<'(', '*'>>> {};
template <char Quote>
struct Quoted : seq<one<Quote>, until<one<Quote>, not_at<LineEnd>, any>> {};

// An `=` is only ever part of a condition, so it must not count as that of an equation.
struct ScribbleStep
    : sor<plus<Blank>, Comment<two<'/'>, RestOfLine>, BlockComment, UnclosedComment, NuScrLine, NuScrBlock,
          Word, Sign<scribble::kString, Quoted<'"'>, Quoted<'\''>>, Sign<scribble::kAtSign, one<'@'>>,
          Sign<kOther, one<'='>>, Punctuation, Sign<kOther, utf8::any, any>> {};

}  // namespace
}  // namespace reader::lexicon

namespace reader::scribble {
namespace {

struct Keyword {
  std::string_view word;
  char kind;
};
constexpr std::array<Keyword, 24> kKeywords{{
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
    {"protocol", kProtocol},
    {"rec", kRecWord},
    {"role", kRole},
    {"sig", kSig},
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

// The last that is not `aux` and has no parameters, or else the last that comes nearest to that.
std::uint32_t defaultOf(const std::vector<Protocol>& protocols) {
  const auto rank = [&](std::uint32_t at) {
    return (protocols[at].auxiliary ? 0 : 2) + (protocols[at].parameters.empty() ? 1 : 0);
  };
  std::uint32_t best = 0;
  for (std::uint32_t at = 1; at < protocols.size(); ++at) {
    if (rank(at) >= rank(best)) best = at;
  }
  return best;
}

std::uint32_t choose(const std::vector<Protocol>& protocols, std::string_view wanted, const Tokens& tokens,
                     Report& report) {
  if (protocols.empty()) {
    if (report.failed()) throw Abandoned{};
    report.fatal("no-session", tokens.span(0),
                 "this module declares no global protocol, and imports are not followed");
  }
  if (wanted.empty()) return defaultOf(protocols);
  constexpr std::uint32_t kMostListed = 8;
  std::string names;
  for (std::uint32_t at = 0; at < protocols.size(); ++at) {
    const std::string& name = tokens.symbols[protocols[at].name];
    if (name == wanted) return at;
    if (at <= kMostListed) names += (at == 0 ? "" : ", ") + (at == kMostListed ? "…" : inBackticks(name));
  }
  report.fatal("unknown-protocol", protocols[0].span,
               "there is no protocol " + inBackticks(wanted) + "; this text has " + names);
}

void warn(const Protocol& protocol, bool used, const Symbols& symbols, Report& report) {
  if (!used && !protocol.errors.empty()) {
    report.warning("other-protocol", protocol.errors[0].span,
                   inBackticks(symbols[protocol.name]) +
                       " is not used here, and could not be read: " + protocol.errors[0].message);
  }
  if (used && protocol.connection) {
    report.warning("scribble-connection", *protocol.connection,
                   "`connect` is read as a message and `disconnect` as nothing; Scribble's are synchronous, "
                   "so verdicts may differ");
  }
  if (used && protocol.condition) {
    report.warning("scribble-condition", *protocol.condition,
                   "conditions on data are ignored: every branch counts as possible");
  }
}

Parsed parseScribble(Tokens& tokens, std::string_view wanted, Report& report, Budget& budget) {
  const std::vector<Protocol> protocols = parseProtocols(tokens, report, budget);
  Parsed parsed;
  try {
    std::vector<bool> declared(tokens.symbols.size());
    for (const Protocol& protocol : protocols) {
      const std::string& name = tokens.symbols[protocol.name];
      if (declared[protocol.name])
        report.error("duplicate-name", protocol.span,
                     inBackticks(name) + " is defined twice; rename or remove one protocol");
      if (!declared[protocol.name]) parsed.protocols.push_back(name);
      declared[protocol.name] = true;
    }
    const std::uint32_t chosen = choose(protocols, wanted, tokens, report);
    parsed.protocol = tokens.symbols[protocols[chosen].name];
    const Flow flow = expand(protocols, chosen, tokens.symbols, report, budget);
    for (std::size_t at = 0; at < protocols.size(); ++at)
      warn(protocols[at], flow.used[at], tokens.symbols, report);
    parsed.tree = merge(flow, protocols[chosen], std::move(tokens.symbols), report, budget);
  } catch (const Abandoned&) {
    // The names are still wanted, to pick another protocol by.
    parsed.tree = {};
  }
  return parsed;
}

}  // namespace
}  // namespace reader::scribble

const Reader kScribbleReader{reader::scribble::recognises, &reader::scribble::kLexicon,
                             reader::scribble::parseScribble};

}  // namespace racetrack
