#include "read/formats/session/pasting.hpp"

#include <string>

#include "read/formats/session/patterns.hpp"

namespace racetrack::reader {
namespace {

using native::startsLocated;

// Where a PDF's fonts name no characters, a reader copies the codes of TeX's mathematical fonts: a backtick
// for ℓ and for ⊢, `0` for a prime, `k` for ∥, and `h` and `i` for the angle brackets.
class LostSymbols {
 public:
  explicit LostSymbols(const Tokens& tokens) : tokens_(tokens) {}

  // The first token that shows the loss, or `kNone`.
  [[nodiscard]] std::uint32_t evidence() const {
    for (std::uint32_t at = 0; at < tokens_.size(); ++at) {
      if (isLostLabel(at) && isOneOf(tokens_.kind(at - 1), '!', '?', '.') && tokens_.touchesPrevious(at))
        return at;
      if (tokens_.kind(at - 1) == ']' && isWord(at, "k") && startsPart(at + 1)) return at;
      if (tokens_.kind(at - 1) == kParallel && lostMessageEnd(at) != kNone) return at;
    }
    return kNone;
  }

  std::vector<Edit> repair() {
    for (std::uint32_t at = 0; at < tokens_.size(); ++at) {
      if (isLostLabel(at)) {
        at = repairLabel(at);
      } else if (isBacktick(at)) {
        edits_.push_back({tokens_.span(at), "|-"});
      } else if (isWord(at, "k") && isBetweenParts(at)) {
        edits_.push_back({tokens_.span(at), "||"});
      } else if (tokens_.kind(at - 1) == ']' && startsLocated(tokens_, at) &&
                 tokens_.text(at).starts_with('k')) {
        edits_.push_back({firstByte(at), "|| "});
      } else if (isOneOf(tokens_.kind(at - 1), kParallel, kMiddleDot, '.') || isWord(at - 1, "k")) {
        at = repairMessage(at);
      }
    }
    return std::move(edits_);
  }

 private:
  [[nodiscard]] bool isWord(std::uint32_t at, std::string_view word) const {
    return isName(tokens_.kind(at)) && tokens_.text(at) == word;
  }
  [[nodiscard]] bool isBacktick(std::uint32_t at) const {
    return tokens_.kind(at) == kOther && tokens_.text(at) == "`";
  }
  [[nodiscard]] bool isLostLabel(std::uint32_t at) const {
    return isBacktick(at) && isOneOf(tokens_.kind(at - 1), '!', '?', '.', ',', '{');
  }
  [[nodiscard]] bool isLostPrimes(std::uint32_t at) const {
    return isName(tokens_.kind(at)) && tokens_.text(at).find_first_not_of('0') == std::string_view::npos;
  }
  [[nodiscard]] bool startsPart(std::uint32_t at) const {
    return startsLocated(tokens_, at) || isOneOf(tokens_.kind(at), '<', kEmptySet) ||
           lostMessageEnd(at) != kNone;
  }
  [[nodiscard]] bool isBetweenParts(std::uint32_t at) const {
    const char before = tokens_.kind(at - 1);
    if (before == ']') return !isOneOf(tokens_.kind(at + 1), '=', '[', '!', '?');
    return isName(before) && startsPart(at + 1);
  }
  [[nodiscard]] Span firstByte(std::uint32_t at) const {
    return {tokens_.span(at).begin, tokens_.span(at).begin + 1};
  }

  // The last token of `hp, l, ri`, or `kNone`.
  [[nodiscard]] std::uint32_t lostMessageEnd(std::uint32_t at) const {
    if (!isName(tokens_.kind(at)) || !tokens_.text(at).starts_with('h')) return kNone;
    std::uint32_t next = at + (isWord(at, "h") ? 2 : 1);
    if (tokens_.kind(next) != ',' || !(isName(tokens_.kind(next + 1)) || isBacktick(next + 1))) return kNone;
    next += isName(tokens_.kind(next + 2)) ? 3 : 2;
    if (tokens_.kind(next) != ',' || !isName(tokens_.kind(next + 1))) return kNone;
    if (isWord(next + 2, "i")) return next + 2;
    return tokens_.text(next + 1).size() > 1 && tokens_.text(next + 1).ends_with('i') ? next + 1 : kNone;
  }

  // Each gives the last token that it repaired.
  std::uint32_t repairLabel(std::uint32_t at) {
    const bool primed = isLostPrimes(at + 1);
    const std::size_t primes = primed ? tokens_.text(at + 1).size() : 0;
    edits_.push_back({tokens_.span(at, primed ? at + 1 : at), 'l' + std::string(primes, '\'')});
    return primed ? at + 1 : at;
  }

  std::uint32_t repairMessage(std::uint32_t first) {
    const std::uint32_t last = lostMessageEnd(first);
    if (last == kNone) return first;
    edits_.push_back({firstByte(first), "<"});
    for (std::uint32_t at = first; at < last; ++at) {
      if (isLostLabel(at)) at = repairLabel(at);
    }
    edits_.push_back({{tokens_.span(last).end - 1, tokens_.span(last).end}, ">"});
    return last;
  }

  const Tokens& tokens_;
  std::vector<Edit> edits_;
};

}  // namespace

void refuseLostSymbols(const Tokens& tokens, Report& report) {
  LostSymbols lost(tokens);
  const std::uint32_t evidence = lost.evidence();
  if (evidence == kNone) return;
  report.fatal(
      "lost-symbols", tokens.span(evidence),
      "this PDF lost its symbols when it was copied: a backtick stands for `l`, `0` for a prime, `k` for "
      "`||`, and `h…i` for `<…>`",
      Fix{"Restore the symbols", lost.repair()});
}

void removeStrayPrimes(Tokens& tokens, Report& report) {
  if (tokens.kinds.find(kStrayPrime) == std::string::npos) return;
  for (std::uint32_t at = 0; at < tokens.size(); ++at) {
    if (tokens.kind(at) != kStrayPrime || tokens.kind(at - 1) == kStrayPrime) continue;
    report.error(
        "stray-prime", tokens.span(at),
        "this prime follows no name; a PDF reader may have lifted it out of its line, so put it back "
        "after the name that it belongs to");
  }
  tokens.removeAll(kStrayPrime);
}

}  // namespace racetrack::reader
