#include "read/formats/session/terms.hpp"

#include <algorithm>
#include <utility>

#include "read/formats/session/grammar.hpp"
#include "read/formats/session/separators.hpp"
#include "read/text/limits.hpp"

namespace racetrack::reader {
namespace {

constexpr const char* kNoClock = "there is no clock, so `timeout` takes no duration: it can come at any time";

Shape shapeOfPhrase(char kind) {
  switch (kind) {
    case kIf: return Shape::If;
    case kSum: return Shape::Sum;
    case kAny: return Shape::Any;
    case kFor: return Shape::For;
    case kForParticipants: return Shape::ForParticipants;
    default: return Shape::ForMessages;
  }
}

using rules::Call;

// clang-format off
template <class Rule> struct Actions : rules::SharedActions<Rule> {};
template <> struct Actions<native::TypePrefix> : Call<&TermParser::pushTypePrefix> {};
template <> struct Actions<native::ProcessPrefix> : Call<&TermParser::pushProcessPrefix> {};
template <> struct Actions<native::ArrowPrefix> : Call<&TermParser::pushArrow> {};
template <> struct Actions<native::OpenChoice> : Call<&TermParser::openChoice> {};
template <> struct Actions<native::OpenArrowsToOne> : Call<&TermParser::openArrows, true> {};
template <> struct Actions<native::OpenArrowsToSeveral> : Call<&TermParser::openArrows, false> {};
template <> struct Actions<native::TypeBranch> : Call<&TermParser::pushTypeBranch> {};
template <> struct Actions<native::ProcessBranch> : Call<&TermParser::pushProcessBranch> {};
template <> struct Actions<native::ArrowLabel> : Call<&TermParser::pushArrowBranch> {};
template <> struct Actions<native::ArrowBranch> : Call<&TermParser::pushArrowBranch> {};
template <class Head> struct Actions<native::BranchOf<Head>> : Call<&Assembler::link> {};
template <> struct Actions<native::Braces> : Call<&TermParser::closeBraces> {};
template <> struct Actions<native::BracedSum> : Call<&Assembler::join, Shape::Choice> {};
template <> struct Actions<native::Located> : Call<&TermParser::pushLocated> {};
template <> struct Actions<native::Message> : Call<&TermParser::pushMessage> {};
template <> struct Actions<native::EmptyQueue> : Call<&TermParser::pushEmptyQueue> {};
template <> struct Actions<native::Atoms> : Call<&Assembler::join, Shape::Concatenation> {};
template <> struct Actions<native::Sequence> : Call<&Assembler::link> {};
template <> struct Actions<native::Sum> : Call<&TermParser::closeSum> {};
template <> struct Actions<native::Expression> : Call<&Assembler::join, Shape::Parallel> {};
template <> struct Actions<native::Binder> : Call<&TermParser::openBinder> {};
template <> struct Actions<native::Recursion> : Call<&TermParser::closeBinder> {};
template <> struct Actions<rules::Variable> : Call<&TermParser::pushVariable> {};
template <> struct Actions<native::SequelSign> : Call<&TermParser::pushSequel> {};
template <> struct Actions<native::Interleaved> : Call<&Assembler::join, Shape::Interleaving> {};
template <> struct Actions<native::OpenLoop> : Call<&TermParser::openPhrase> {};
template <> struct Actions<native::OpenIf> : Call<&TermParser::openPhrase> {};
template <> struct Actions<native::Else> : Call<&TermParser::passElse> {};
template <> struct Actions<native::Phrased> : Call<&TermParser::closePhrase> {};
// clang-format on
template <>
struct Actions<native::Timeout> {
  static bool apply(const auto& in, TermParser& parser) {
    return parser.pushTimeout(rules::tokenAt(in.begin(), parser.tokens));
  }
};

template <>
struct Actions<native::EndOfGuard> {
  static bool apply(const auto& in, const TermParser& parser) {
    return parser.endsGuard(rules::tokenAt(in.begin(), parser.tokens));
  }
};

template <>
struct Actions<native::ParallelSign> {
  static bool apply(const auto& in, const TermParser& parser) {
    return !parser.loopStopsAt(rules::tokenAt(in.begin(), parser.tokens));
  }
};

}  // namespace

bool native::explainUnopenedBracket(const Tokens& tokens, std::uint32_t at, Report& report) {
  if (!isClosing(tokens.kind(at))) return false;
  report.error("unopened-bracket", tokens.span(at),
               "this " + inBackticks(tokens.text(at)) + " closes nothing; remove it");
  return true;
}

std::optional<std::uint32_t> TermParser::parseTerm(Place place, std::uint32_t statement, std::uint32_t first,
                                                   std::uint32_t end) {
  const std::size_t borrowed = borrowings.size();
  auto* parse = &rules::parseTokens<native::EquationBody, Actions, TermParser>;
  if (place == Place::LeftOfJudgement)
    parse = &rules::parseTokens<native::LeftOfJudgement, Actions, TermParser>;
  if (place == Place::RightOfJudgement)
    parse = &rules::parseTokens<native::RightOfJudgement, Actions, TermParser>;
  const std::optional<std::uint32_t> next = parse(*this, statement, first, end);
  if (!next) {
    borrowings.resize(borrowed);
    afterLastStep_ = kNone;
    openPhrases_.clear();
  }
  return next;
}

std::optional<Sort> TermParser::stepBefore(std::uint32_t token) const {
  return token == afterLastStep_ ? std::optional(lastStep_) : std::nullopt;
}

Term TermParser::directed() const {
  const std::uint32_t sign = noted(Part::Direction).first;
  if (direction() == Action::Send && tokens.text(sign).size() > 1) {
    report.error(
        "marked-output", tokens.span(sign),
        "an output cannot be marked as optional, since it never waits; only an input can, as in `p??a`",
        replacement("Write `!`", tokens.span(sign), "!"));
  }
  return {.shape = Shape::Prefix,
          .action = direction(),
          .optional = tokens.isOptionalInput(sign),
          .inputSign = direction() == Action::Receive ? tokens.span(sign).begin : kNone};
}

void TermParser::pushStep(Match match, Term prefix) {
  prefix.label = label();
  // `q!l.X` looks like a type, and is not one if `X` is the variable of a `rec`.
  if (prefix.sort() == Sort::Type) prefix.definition = binderOf(prefix.label);
  push(match, prefix);
  afterLastStep_ = match.last + 1;
  lastStep_ = prefix.sort();
  if (isOneOf(tokens.kind(afterLastStep_), '.', ':'))
    borrowings.push_back({Borrowing::Kind::Dot, tokens.span(afterLastStep_)});
}

void TermParser::pushSendAndRead(Match match, Symbol sender, Symbol receiver) {
  const Symbol sent = label();
  push(match, {.shape = Shape::Prefix,
               .action = Action::Send,
               .arrow = true,
               .name = sender,
               .peer = receiver,
               .label = sent});
  push(match, {.shape = Shape::Prefix,
               .action = Action::Receive,
               .arrow = true,
               .name = receiver,
               .peer = sender,
               .label = sent});
  afterLastStep_ = match.last + 1;
  lastStep_ = Sort::Type;
}

void TermParser::pushTypePrefix(Match match) {
  Term prefix = directed();
  prefix.name = nameOf(Part::Actor);
  prefix.peer = nameOf(Part::Peer);
  pushStep(match, prefix);
}

void TermParser::pushProcessPrefix(Match match) {
  Term prefix = directed();
  prefix.peer = nameOf(Part::Peer);
  pushStep(match, prefix);
}

void TermParser::pushArrow(Match match) { pushSendAndRead(match, nameOf(Part::Actor), nameOf(Part::Peer)); }

void TermParser::openChoice(Match /*match*/) {
  openChoices.push_back(directed());
  openChoices.back().name = nameOf(Part::Actor);
}

void TermParser::openArrows(Match /*match*/, bool toOne) {
  openChoices.push_back({.name = nameOf(Part::Actor), .peer = toOne ? nameOf(Part::Peer) : kNone});
}

void TermParser::pushTypeBranch(Match match) {
  Term prefix = openChoices.back();
  prefix.peer = nameOf(Part::Peer);
  pushStep(match, prefix);
}

void TermParser::pushProcessBranch(Match match) {
  Term prefix = openChoices.back();
  prefix.peer = std::exchange(prefix.name, kNone);
  pushStep(match, prefix);
}

void TermParser::pushArrowBranch(Match match) {
  const Term& head = openChoices.back();
  pushSendAndRead(match, head.name, head.peer == kNone ? nameOf(Part::Peer) : head.peer);
}

void TermParser::closeBraces(Match match) {
  joinAlways(match, {.shape = Shape::Choice, .name = openChoices.back().name});
  openChoices.pop_back();
  tree.forEachPart(top(), [&](std::uint32_t part) {
    if (tree.terms[part].sort() == Sort::Process) tree.terms[top()].name = kNone;
  });
}

void TermParser::pushLocated(Match match) {
  const std::uint32_t process = pop();
  push(match, {.shape = Shape::Located,
               .name = tokens.symbol(match.first),
               .inner = process,
               .span = tokens.span(match.first)});
}

void TermParser::pushMessage(Match match) {
  push(match,
       {.shape = Shape::Message, .name = nameOf(Part::Actor), .peer = nameOf(Part::Peer), .label = label()});
}

void TermParser::openBinder(Match match) {
  if (openBinders() == kDeepestPhrases) {
    report.fatal("too-deep", tokens.span(match.first),
                 "more than 50 binders are open here, which is the limit; write the recursion as equations");
  }
  const Symbol written = nameOf(Part::Variable);
  const bool joined = noted(Part::Variable).first == match.first;  // As in `μX`.
  pushBinder(match, joined
                        ? tokens.symbols.intern(tokens.symbols[written].substr(std::string_view("μ").size()))
                        : written);
}

void TermParser::closeBinder(Match match) {
  link(match);
  const Term& binder = tree.terms[top()];
  const std::string_view scope = std::string_view(tokens.kinds).substr(match.first, match.last - match.first);
  const bool arrows = scope.find(kArrow) != std::string_view::npos;
  borrowings.push_back({.kind = arrows ? Borrowing::Kind::BinderOfArrows : Borrowing::Kind::Binder,
                        .span = binder.span,
                        .scopeEnd = tokens.span(match.last).end,
                        .definition = binder.definition});
}

void TermParser::pushVariable(Match match) {
  const Symbol written = tokens.symbol(match.first);
  if (written != timeout_ && family.stem(written) == timeout_)
    report.fatal("syntax", tokens.span(match.first), kNoClock);
  push(match, {.shape = Shape::Name,
               .name = family.stem(written),
               .label = written,
               .definition = binderOf(written)});
}

void TermParser::pushSequel(Match match) {
  const std::uint32_t before = match.first - 1;
  if (isOneOf(tokens.kind(before), kFinishedWord, kEmptySet, ']', '>')) {
    report.error("sequence-after-choice", tokens.span(match.first),
                 "there is no sequencing after " + inBackticks(tokens.text(before)) +
                     "; `;` follows a communication, a name, or a process or type in brackets");
  }
  wrapTop(Shape::Sequel);
}

void TermParser::openPhrase(Match match) {
  if (openPhrases_.size() == kDeepestPhrases) {
    report.fatal("too-deep", tokens.span(match.first),
                 "`if`, `for`, `sum` and `any` are nested more than 50 deep here, which is the limit; give "
                 "an inner part a name of its own");
  }
  openPhrases_.push_back({tokens.kind(match.first), nesting, match.first});
}

void TermParser::closePhrase(Match match) {
  openPhrases_.pop_back();
  joinAlways(match, {.shape = shapeOfPhrase(tokens.kind(match.first)),
                     .label = tokens.symbol(match.first),
                     .span = tokens.span(match.first)});
}

bool TermParser::endsGuard(std::uint32_t token) const {
  return tokens.kind(token) == ')' && isParenthesis(tokens.kind(openPhrases_.back().token - 1));
}

Symbol TermParser::wordForTimeout(const Tokens& tokens) {
  const Symbol word = tokens.symbols.find("timeout");
  return word == kNone || definedNames(tokens)[word] ? kNone : word;
}

bool TermParser::isTimeout(std::uint32_t token) const {
  return timeout_ != kNone && tokens.symbol(token) == timeout_ && binderOf(timeout_) == kNone &&
         !isDirection(tokens.kind(token - 1)) && !isDirection(tokens.kind(token + 1));
}

bool TermParser::pushTimeout(std::uint32_t token) {
  if (!isTimeout(token)) return false;
  if (tokens.kind(token + 1) == '(' && tokens.touchesPrevious(token + 1))
    report.fatal("syntax", tokens.span(token, token + 1), kNoClock);
  push({token, token}, {.shape = Shape::Prefix, .action = Action::Timeout});
  afterLastStep_ = token + 1;
  lastStep_ = Sort::Process;
  return true;
}

std::uint32_t TermParser::signBefore(std::uint32_t part) const {
  std::uint32_t sign = tokens.from(tree.terms[part].span.begin) - 1;
  while (isParenthesis(tokens.kind(sign))) --sign;
  return sign;
}

void TermParser::closeSum(Match match) {
  const std::uint32_t before = top();
  join(match, Shape::Choice);
  if (top() == before) return;
  std::uint32_t first = match.first;
  tree.forEachPart(top(), [&](std::uint32_t part) {
    const Term& branch = tree.terms[part];
    if (branch.sibling == kNone) return;
    if (branch.shape == Shape::Prefix && branch.name == kNone) noteTurn(branch, first, match.last);
    first = signBefore(branch.sibling) + 1;
  });
}

// The branch starts at the token `first`, and its choice ends at `last`.
void TermParser::noteTurn(const Term& branch, std::uint32_t first, std::uint32_t last) {
  const bool sends = branch.action == Action::Send;
  const auto goesSameWay = [&](std::uint32_t part) {
    return tree.terms[part].shape == Shape::Prefix && (tree.terms[part].action == Action::Send) == sends;
  };
  if (goesSameWay(branch.sibling)) return;
  const std::uint32_t end = signBefore(branch.sibling);
  std::uint32_t later = kNone;
  for (std::uint32_t at = first, depth = 0; at < end; depth = depthAfter(tokens.kind(at++), depth)) {
    budget.tick();
    if (depth > 0) continue;
    if (tokens.kind(at) == (sends ? '?' : '!')) later = at - 1;
    if (sends && isTimeout(at)) later = at;
  }
  if (later == kNone) return;
  std::uint32_t past = branch.sibling;
  while (past != kNone && !goesSameWay(past)) past = tree.terms[past].sibling;
  tree.turns[branch.span.begin] = {tokens.span(first, end - 1), tokens.span(later).begin,
                                   tokens.span(past == kNone ? last : signBefore(past) - 1).end};
}

bool TermParser::loopStopsAt(std::uint32_t token) const {
  if (!std::binary_search(beforeQueue_.begin(), beforeQueue_.end(), tokens.span(token).begin)) return false;
  for (auto open = openPhrases_.rbegin(); open != openPhrases_.rend() && open->nesting == nesting; ++open) {
    if (open->kind != kElse) return open->kind != kIf;
  }
  return false;
}

}  // namespace racetrack::reader
