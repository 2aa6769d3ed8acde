#include "read/parse/assembler.hpp"

#include <utility>

namespace racetrack::reader {

void Assembler::push(Match match, Term term) {
  budget.tick();
  if (term.span == Span{}) term.span = tokens.span(match.first, match.last);
  waiting_.push_back({match.first, tree.add(term)});
}

std::uint32_t Assembler::pop() {
  const std::uint32_t term = top();
  waiting_.pop_back();
  return term;
}

void Assembler::pushName(Match match) {
  const Symbol name = tokens.symbol(match.last);
  push(match, {.shape = Shape::Name, .name = name, .definition = binderOf(name)});
}

void Assembler::pushBinder(Match match, Symbol variable) {
  const std::uint32_t definition = size32(tree.definitions);
  tree.definitions.push_back({.name = variable, .span = tokens.span(match.first, match.last)});
  binderOf_.resize(tokens.symbols.size(), kNone);
  scopes_.push_back({match.first, variable, definition, std::exchange(binderOf_[variable], definition),
                     scope_, openBinders() + 1});
  scope_ = size32(scopes_) - 1;
  push(match, {.shape = Shape::Name, .name = variable, .definition = definition});
}

std::size_t Assembler::firstWithin(Match match) const {
  std::size_t first = waiting_.size();
  while (first > 0 && waiting_[first - 1].token >= match.first) --first;
  return first;
}

void Assembler::leaveScope() {
  binderOf_[scopes_[scope_].variable] = scopes_[scope_].shadowed;
  scope_ = scopes_[scope_].outer;
}

void Assembler::moveToScope(std::uint32_t target) {
  std::vector<std::uint32_t> entering;
  for (std::uint32_t shared = target; shared != scope_;) {
    budget.tick();
    if (shared == kNone || (scope_ != kNone && scope_ > shared)) {
      leaveScope();
    } else {
      entering.push_back(std::exchange(shared, scopes_[shared].outer));
    }
  }
  for (auto scope = entering.rbegin(); scope != entering.rend(); ++scope) {
    binderOf_[scopes_[*scope].variable] = scopes_[*scope].definition;
  }
  scope_ = target;
}

void Assembler::postpone(std::uint32_t first, std::uint32_t end, Parse parse) {
  push({first, first}, {});
  postponed_.push_back({first, end, parse, top(), scope_});
}

void Assembler::parsePostponed() {
  if (postponed_.empty()) return;
  const std::uint32_t scope = scope_;
  std::vector<Waiting> waiting = std::exchange(waiting_, {});
  // NOLINTNEXTLINE(modernize-loop-convert): parsing one may postpone more.
  for (std::size_t i = 0; i < postponed_.size(); ++i) {
    const Postponed next = postponed_[i];
    moveToScope(next.scope);
    next.parse(*this, next.first, next.end);
    const std::uint32_t result = pop();
    // In `((…))` the result may be only a stand-in again, whose term belongs in the older place.
    if (postponed_.back().standIn == result) postponed_.back().standIn = next.standIn;
    Term term = std::exchange(tree.terms[result], {});
    term.sibling = tree.terms[next.standIn].sibling;
    tree.terms[next.standIn] = term;
  }
  postponed_.clear();
  waiting_ = std::move(waiting);
  moveToScope(scope);
}

void Assembler::link(Match match) {
  for (const std::size_t first = firstWithin(match); waiting_.size() > first + 1;) {
    const std::uint32_t rest = pop();
    Term& term = tree.terms[top()];
    if (term.shape == Shape::Sequel) {
      tree.terms[term.inner].sibling = rest;
      term.span.end = tokens.span(match.last).end;
    } else {
      (term.shape == Shape::Name ? tree.definitions[term.definition].body : term.inner) = rest;
    }
  }
  while (scope_ != kNone && scopes_[scope_].token >= match.first) leaveScope();
}

void Assembler::join(Match match, Shape shape) {
  if (firstWithin(match) + 1 < waiting_.size()) joinAlways(match, {.shape = shape});
}

void Assembler::joinAlways(Match match, Term whole) {
  for (const std::size_t first = firstWithin(match); waiting_.size() > first;) {
    const std::uint32_t part = pop();
    tree.terms[part].sibling = std::exchange(whole.inner, part);
  }
  push(match, whole);
}

Symbol Assembler::label() {
  const auto [first, last] = noted(Part::Label);
  std::string payload;
  for (std::uint32_t at = first + 1; at <= last; ++at) {
    if (!isName(tokens.kind(at))) continue;
    payload += payload.empty() ? '(' : ',';
    payload += tokens.name(at);
  }
  return payload.empty() ? tokens.symbol(first) : tokens.symbols.intern(tokens.name(first) + payload + ')');
}

void Assembler::discard(std::uint32_t firstTerm, std::uint32_t firstDefinition) {
  moveToScope(kNone);
  nesting = 0;
  postponed_.clear();
  waiting_.clear();
  openChoices.clear();
  tree.terms.resize(firstTerm);
  tree.definitions.resize(firstDefinition);
}

Tree Assembler::finish() {
  tree.symbols = std::move(tokens.symbols);
  return std::move(tree);
}

}  // namespace racetrack::reader
