#include "read/mend/written_text.hpp"

#include <algorithm>

#include "read/edit/outline.hpp"
#include "read/formats/session/reader.hpp"

namespace racetrack::reader {
namespace {

bool isSign(char kind) { return isDirection(kind) || isOneOf(kind, '&', kCircledPlus); }

std::uint32_t closerOf(const Tokens& tokens, std::uint32_t at) {
  for (std::uint32_t depth = 0; at + 1 < tokens.size() && (depth = depthAfter(tokens.kind(at), depth)) > 0;)
    ++at;
  return at;
}

std::uint32_t openerOf(const Tokens& tokens, std::uint32_t at) {
  for (int depth = 0; at > 0; --at) {
    depth += isClosing(tokens.kind(at)) ? 1 : isOpening(tokens.kind(at)) ? -1 : 0;
    if (depth == 0) break;
  }
  return at;
}

}  // namespace

WrittenText::WrittenText(const Reading& reading, Budget& budget)
    : tokens_(tokensToShow(reading.source, *reading.reader->lexicon, budget)),
      native_(reading.reader == &kSessionReader) {
  if (!native_) {
    if (tokens_.next('!', 0) < tokens_.size() || tokens_.next('?', 0) < tokens_.size()) return;
    output_ = "⊕";
    input_ = "&";
    then_ = '.';
    return;
  }
  const Outline outline(reading.source, budget);
  for (const Statement& statement : outline.tree.statements) {
    statements_.push_back(statement.span);
    if (statement.definition != kNone && outline.tree.terms[statement.body].sort() <= Sort::Process)
      defined_.push_back(outline.nameOf(statement));
  }
}

std::optional<WrittenText::Prefix> WrittenText::prefixAt(Span place) const {
  Prefix prefix{tokens_.from(place.begin), tokens_.from(place.end) - 1};
  if (place == Span{} || (prefix.first == prefix.last && tokens_.text(prefix.first) == "timeout"))
    return std::nullopt;
  std::uint32_t depth = 0;
  for (std::uint32_t at = prefix.first; at < prefix.last && prefix.sign == kNone;
       depth = depthAfter(tokens_.kind(at++), depth)) {
    if (depth == 0 && isSign(tokens_.kind(at))) prefix.sign = at;
  }
  const std::uint32_t label = prefix.sign == kNone ? prefix.first : prefix.sign + 1;
  if (prefix.sign != kNone && prefix.sign > prefix.first) {
    // In a machine's transition, a state stands on either side.
    const bool indexed = isClosing(tokens_.kind(prefix.sign - 1));
    prefix.peer = tokens_.span(indexed ? prefix.first : prefix.sign - 1, prefix.sign - 1);
  }
  prefix.stem = tokens_.span(label);
  prefix.label = isName(tokens_.kind(label + 1)) ? prefix.stem : tokens_.span(label, prefix.last);
  return prefix;
}

std::string WrittenText::spell(const std::string& peer, Action action, const std::string& label) const {
  return peer + (action == Action::Send ? output_ : input_) + label;
}

std::uint32_t WrittenText::endOfStatement(std::uint32_t at) const {
  const std::uint32_t offset = tokens_.span(at).begin;
  const auto own = std::partition_point(statements_.begin(), statements_.end(),
                                        [&](Span span) { return span.end <= offset; });
  return own == statements_.end() ? tokens_.size() : tokens_.from(own->end);
}

bool WrittenText::isThen(std::uint32_t at) const {
  return tokens_.kind(at) == then_ && at > 0 && at + 1 < endOfStatement(at - 1);
}

bool WrittenText::isOr(std::uint32_t at) const {
  return tokens_.kind(at) == ',' || (native_ && isOneOf(tokens_.kind(at), '+', kCircledPlus));
}

std::uint32_t WrittenText::lastOf(std::uint32_t at, bool whole) const {
  const std::uint32_t end = endOfStatement(at);
  for (std::uint32_t depth = 0; at < end; depth = depthAfter(tokens_.kind(at++), depth)) {
    const char kind = tokens_.kind(at);
    if (depth == 0 && (isClosing(kind) || kind == ',' || (!whole && isOr(at)) || tokens_.text(at) == "else"))
      break;
  }
  return at - 1;
}

std::optional<WrittenText::Prefix> WrittenText::successorOf(const Prefix& prefix) const {
  if (!isThen(prefix.last + 1)) return std::nullopt;
  const std::uint32_t first = prefix.last + 2;
  const std::uint32_t end = lastOf(first) + 1;
  std::uint32_t at = first;
  for (std::uint32_t depth = 0; at < end && (depth > 0 || tokens_.kind(at) != then_); ++at) {
    if (tokens_.kind(at) == '{') return std::nullopt;
    depth = depthAfter(tokens_.kind(at), depth);
  }
  const std::optional<Prefix> next = at > first ? prefixAt(tokens_.span(first, at - 1)) : std::nullopt;
  return next && next->sign != kNone ? next : std::nullopt;
}

std::string WrittenText::continuationOf(const Prefix& prefix) const {
  return isThen(prefix.last + 1) ? text(tokens_.span(prefix.last + 2, lastOf(prefix.last + 2))) : "";
}

std::vector<std::string> WrittenText::destinationsFor(const Prefix& prefix) const {
  std::vector<std::string> all;
  const std::uint32_t end = endOfStatement(prefix.first);
  std::uint32_t at = prefix.first;
  while (at > 0 && endOfStatement(at - 1) == end && native_) --at;
  for (; at < end && native_; ++at) {
    if (!isName(tokens_.kind(at)) ||
        std::find(defined_.begin(), defined_.end(), tokens_.name(at)) == defined_.end())
      continue;
    all.push_back(text(tokens_.span(at, tokens_.kind(at + 1) == '(' ? closerOf(tokens_, at + 1) : at)));
  }
  all.insert(all.end(), defined_.begin(), defined_.end());
  return all;
}

WrittenText::Edits WrittenText::erase(Span span) const {
  const auto isInside = [span](Span comment) {
    return span.begin <= comment.begin && comment.end <= span.end;
  };
  if (std::none_of(tokens_.comments.begin(), tokens_.comments.end(), isInside)) return {{span, ""}};
  Edits edits;
  for (std::uint32_t at = tokens_.from(span.begin); at < tokens_.from(span.end); ++at)
    edits.push_back({tokens_.span(at), ""});
  return edits;
}

Edit WrittenText::insertAfter(std::uint32_t token, std::string text) const {
  return {{tokens_.span(token).end, tokens_.span(token).end}, std::move(text)};
}

Edit WrittenText::insertBefore(std::uint32_t token, std::string text) const {
  return {{tokens_.span(token).begin, tokens_.span(token).begin}, std::move(text)};
}

WrittenText::Edits WrittenText::drop(const Prefix& prefix) const {
  if (prefix.sign == kNone) return {};
  const Span own = tokens_.span(prefix.first, prefix.last);
  if (isThen(prefix.last + 1)) return erase({own.begin, tokens_.span(prefix.last + 2).begin});
  if (isThen(prefix.first - 1)) return erase({tokens_.span(prefix.first - 2).end, own.end});
  return {{own, native_ ? "0" : "end"}};
}

WrittenText::Edits WrittenText::dropBranch(const Prefix& prefix) const {
  const std::uint32_t last = lastOf(prefix.first);
  if (isOr(prefix.first - 1)) return erase({tokens_.span(prefix.first - 2).end, tokens_.span(last).end});
  if (isThen(prefix.first - 1) || !isOr(last + 1)) return {};
  return erase({tokens_.span(prefix.first).begin, tokens_.span(last + 2).begin});
}

WrittenText::Edits WrittenText::addAfter(const Prefix& prefix, const std::string& communication) const {
  return {insertAfter(prefix.last, (then_ == ';' ? "; " : ".") + communication)};
}

WrittenText::Edits WrittenText::addBefore(const Prefix& prefix, const std::string& communication) const {
  if (prefix.sign == kNone || isThen(prefix.first - 1)) return {};
  return {insertBefore(prefix.first, communication + (then_ == ';' ? "; " : "."))};
}

WrittenText::Edits WrittenText::addBeforeChoice(const Prefix& prefix,
                                                const std::string& communication) const {
  const std::string then = communication + (then_ == ';' ? "; " : ".");
  if (prefix.sign == kNone) {
    if (tokens_.kind(prefix.first - 1) != '{') return {};
    const std::uint32_t peer =
        tokens_.kind(prefix.first - 3) == ')' ? openerOf(tokens_, prefix.first - 3) - 1 : prefix.first - 3;
    return isThen(peer - 1) ? Edits{} : Edits{insertBefore(peer, then)};
  }
  if (!native_ || !isOneOf(tokens_.kind(prefix.first - 1), '=', '[') || !isOr(lastOf(prefix.first) + 1))
    return {};
  return {insertBefore(prefix.first, then + '('), insertAfter(lastOf(prefix.first, true), ")")};
}

WrittenText::Edits WrittenText::addAtStart(Span participant, const std::string& communication) const {
  std::uint32_t at = tokens_.from(participant.end);
  if (!native_ || tokens_.kind(at) != '[') return {};
  while (tokens_.kind(at) == '[') ++at;
  if (tokens_.kind(at) == kFinishedWord && tokens_.kind(at + 1) == ']')
    return {{tokens_.span(at), communication}};
  const std::optional<Prefix> first = prefixAt(tokens_.span(at, lastOf(at)));
  return first && first->sign != kNone ? Edits{} : Edits{insertBefore(at, communication + "; ")};
}

WrittenText::Edits WrittenText::addBranch(const Prefix& beside, const std::string& communication,
                                          const std::string& continuation) const {
  const std::uint32_t last = lastOf(beside.first);
  const std::string branch =
      communication + (continuation.empty() ? "" : (then_ == ';' ? "; " : ".") + continuation);
  if (beside.sign == kNone || !native_) return {insertAfter(last, ", " + branch)};
  if (!isThen(beside.first - 1)) return {insertAfter(last, " + " + branch)};
  return {insertBefore(beside.first, "("), insertAfter(last, " + " + branch + ')')};
}

WrittenText::Edits WrittenText::redirect(const Prefix& prefix, const std::string& destination) const {
  if (!isThen(prefix.last + 1)) return destination.empty() ? Edits{} : addAfter(prefix, destination);
  const std::uint32_t name = prefix.last + 2;
  const std::uint32_t last = tokens_.kind(name + 1) == '(' ? closerOf(tokens_, name + 1) : name;
  if (!isName(tokens_.kind(name)) || last != lastOf(name)) return {};
  if (destination.empty()) return erase({tokens_.span(prefix.last).end, tokens_.span(last).end});
  return {{tokens_.span(name, last), destination}};
}

}  // namespace racetrack::reader
