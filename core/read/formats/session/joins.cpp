#include "read/formats/session/joins.hpp"

#include <optional>

#include "read/formats/session/patterns.hpp"

namespace racetrack::reader {
namespace {

// Without the arrow, `μX.` may be a name and a full stop.
struct BoundArrow
    : rules::seq<
          native::BinderStart,
          rules::star<rules::sor<native::BinderStart, native::OpenParenthesis, native::BracedSumStart>>,
          rules::Name, native::Arrow> {};

// Finds the first thing in a term that shows its sort, through the names that it mentions. A type counts as
// a process.
class SortFinder {
 public:
  SortFinder(const Tokens& tokens, const Family& family, Budget& budget)
      : tokens_(tokens),
        family_(family),
        budget_(budget),
        bodyOf_(tokens.symbols.size(), kNone),
        sortOf_(tokens.symbols.size()) {
    for (std::uint32_t at = 0; at < tokens.size(); ++at) {
      if (native::startsEquation(tokens, at)) bodyOf_[family.stem(tokens.symbol(at))] = at + 2;
    }
  }

  // The tokens are asked about in their order, and one search answers for all that it passed.
  Sort from(std::uint32_t first) {
    if (first <= reached_) return found_;
    for (searches_.push_back({first, kNone}); !searches_.empty();) {
      budget_.tick();
      const std::optional<Sort> sort = advance();
      if (!sort) continue;
      if (searches_.back().equation != kNone) sortOf_[searches_.back().equation] = sort;
      reached_ = searches_.back().at;
      found_ = *sort;
      searches_.pop_back();
    }
    return found_;
  }

 private:
  struct Search {
    std::uint32_t at;
    Symbol equation;
    bool afterOperand = false;
  };

  // Takes a step in the innermost search, and gives its result once it has one.
  std::optional<Sort> advance() {
    Search& search = searches_.back();
    const char kind = tokens_.kind(search.at);
    const char next = tokens_.kind(search.at + 1);
    const bool joins = isOneOf(kind, ')', '+', kCircledPlus, kParallel, kElse);
    if (search.afterOperand && !joins) return Sort::Any;
    if (isOneOf(kind, '<', kEmptySet)) return Sort::Queue;
    if (isName(kind)) {
      if (isDirection(next) || next == kArrow || rules::matches<BoundArrow>(tokens_, search.at))
        return Sort::Process;
      if (next == '[' || next == '=') return next == '[' ? Sort::Network : Sort::Any;
      const Symbol name = family_.stem(tokens_.symbol(search.at));
      if (bodyOf_[name] == kNone && tokens_.symbols[name] == "timeout") return Sort::Process;
      if (!sortOf_[name] && bodyOf_[name] != kNone) {
        sortOf_[name] = Sort::Any;
        searches_.push_back({bodyOf_[name], name});
        return std::nullopt;
      }
      if (sortOf_[name].value_or(Sort::Any) != Sort::Any) return sortOf_[name];
    } else if (!joins && !isParenthesis(kind) && !native::isPhraseBeforeTerm(kind) &&
               !rules::matches<native::BracedSumStart>(tokens_, search.at - 1)) {
      return Sort::Any;
    }
    search.afterOperand = isName(kind) || kind == ')';
    ++search.at;
    return std::nullopt;
  }

  const Tokens& tokens_;
  const Family& family_;
  Budget& budget_;
  std::vector<std::uint32_t> bodyOf_;
  std::vector<std::optional<Sort>> sortOf_;
  std::vector<Search> searches_;
  std::uint32_t reached_ = 0;
  Sort found_ = Sort::Any;
};

}  // namespace

std::vector<std::uint32_t> classifyJoins(Tokens& tokens, const Family& family, Budget& budget) {
  bool hasBar = false;
  for (std::uint32_t at = tokens.next(kParallel, 0); at < tokens.size(); at = tokens.next(kParallel, at + 1))
    hasBar = hasBar || tokens.text(at) == "|";
  if (!hasBar && family.phrases.empty()) return {};

  std::optional<SortFinder> finder;
  const auto sortAfter = [&](std::uint32_t at) {
    if (!finder) finder.emplace(tokens, family, budget);
    return finder->from(at + 1);
  };
  std::vector<std::uint32_t> beforeQueue;
  std::string kinds = tokens.kinds;
  bool inProcess = false;
  for (std::uint32_t at = 0; at < tokens.size(); ++at) {
    const char kind = tokens.kind(at);
    inProcess = kind == '[' || (inProcess && kind != ']' && kind != '=');
    if (kind == kFor && !inProcess) {
      const Sort body = sortAfter(at);
      if (body == Sort::Network || body == Sort::Queue)
        kinds[at] = body == Sort::Network ? kForParticipants : kForMessages;
    }
    if (kind != kParallel) continue;
    if (tokens.text(at) == "|" && !isOneOf(tokens.kind(at - 1), ']', '>') &&
        !native::startsLocated(tokens, at + 1) &&
        (inProcess || isDirection(tokens.kind(at - 2)) || sortAfter(at) == Sort::Process)) {
      kinds[at] = kInterleave;
    } else if (!family.phrases.empty() && sortAfter(at) == Sort::Queue) {
      beforeQueue.push_back(tokens.span(at).begin);
    }
  }
  tokens.kinds = std::move(kinds);
  return beforeQueue;
}

}  // namespace racetrack::reader
