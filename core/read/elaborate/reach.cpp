#include "read/elaborate/reach.hpp"

#include <algorithm>

#include "read/elaborate/endings.hpp"

namespace racetrack::reader {
namespace {

constexpr Symbol kTheQueue = kNone - 1;

bool isNothing(const Term& term) {
  return term.shape == Shape::Finished || (term.shape == Shape::Concatenation && term.inner == kNone);
}

std::string keywordOf(const Term& phrase) {
  switch (phrase.shape) {
    case Shape::If: return "`if`";
    case Shape::Sum: return "`sum`";
    case Shape::Any: return "`any`";
    default: return "`for`";
  }
}

}  // namespace

KeywordReach::KeywordReach(const Tree& written, const Family& family, Expansion& expansion)
    : written_(written), family_(family), expansion_(expansion), checked_(written.terms.size()) {}

void KeywordReach::checkEmptyLoop(std::uint32_t loop, std::uint32_t statement) {
  if (checked_[loop]) return;
  checked_[loop] = true;
  const Term& phrase = written_.terms[loop];
  const Symbol variable = family_.stem(phrase.label);
  variables_ = {variable};
  std::uint32_t lost = lostStep(phrase, statement);
  if (lost == kNone) lost = lostPart(phrase, phrase.inner);
  if (lost == kNone) return;
  refuse(phrase, lost,
         "this does not use " + inBackticks(expansion_.tree.symbols[variable]) + ", but the " +
             keywordOf(phrase) + " before it is empty and reaches over it, so it would be lost");
}

void KeywordReach::checkUntakenElse(std::uint32_t conditional) {
  if (checked_[conditional]) return;
  checked_[conditional] = true;
  const Term& phrase = written_.terms[conditional];
  variables_.clear();
  const std::uint32_t lost = lostPart(phrase, written_.terms[phrase.inner].sibling);
  if (lost != kNone)
    refuse(phrase, lost, "the `else` before this reaches over it and is not taken, so it would be lost");
}

// The first part after a `||` that could as well stand outside the phrase; in a `sum` or an `any`, after a
// `+` or a `|` too, since two copies of that part could not be told apart.
std::uint32_t KeywordReach::lostPart(const Term& phrase, std::uint32_t body) {
  const bool offers = phrase.shape == Shape::Sum || phrase.shape == Shape::Any;
  for (std::uint32_t at = body;;) {
    if (at == kNone) return kNone;
    const Term& term = written_.terms[at];
    if (term.isLoop() || term.shape == Shape::If) {
      if (term.isLoop()) variables_.push_back(family_.stem(term.label));
      at = term.isLoop() ? term.inner : written_.terms[term.inner].sibling;
      continue;
    }
    const bool offered = term.shape == Shape::Choice || term.shape == Shape::Interleaving;
    if (term.shape != Shape::Parallel && !(offers && offered)) return kNone;
    const std::uint32_t second = written_.terms[term.inner].sibling;
    if (second == kNone || !isOutsideBrackets(phrase, second)) return kNone;
    end_ = term.span.end;
    // Who is in the other branch too cannot stand outside.
    const std::vector<Symbol> taken =
        phrase.shape == Shape::If ? membersOf(phrase.inner) : std::vector<Symbol>{};
    for (std::uint32_t part = second; part != kNone; part = written_.terms[part].sibling) {
      at = part;
      if (isNothing(written_.terms[part]) || usesVariable(part)) continue;
      const std::vector<Symbol> members = membersOf(part);
      if (std::none_of(members.begin(), members.end(),
                       [&](Symbol member) { return std::binary_search(taken.begin(), taken.end(), member); }))
        return part;
    }
  }
}

// The steps at the end of the body that no two rounds could both take: in a `for` a recursion, and in an
// `any` all that do not use the variable.
std::uint32_t KeywordReach::lostStep(const Term& loop, std::uint32_t statement) {
  std::vector<std::uint32_t> steps;
  for (std::uint32_t at = loop.inner; at != kNone && !isNothing(written_.terms[at]);) {
    expansion_.spend(1);
    steps.push_back(at);
    const Term& step = written_.terms[at];
    at = step.shape == Shape::Prefix   ? step.inner
         : step.shape == Shape::Sequel ? written_.terms[step.inner].sibling
                                       : kNone;
  }
  const auto isFree = [&](const Term& step, std::uint32_t at) {
    if (step.shape == Shape::Prefix) return !names(step, family_.stem(loop.label));
    return !usesVariable(step.shape == Shape::Sequel ? step.inner : at);
  };
  std::size_t kept = steps.size();
  while (kept > 0 && isFree(written_.terms[steps[kept - 1]], steps[kept - 1])) --kept;
  if (kept == steps.size()) return kNone;
  if (loop.shape == Shape::For && recurs(written_.terms[steps.back()], statement)) {
    kept = steps.size() - 1;
  } else if (loop.shape != Shape::Any) {
    return kNone;
  }
  return kept > 0 && isOutsideBrackets(loop, steps[kept]) ? steps[kept] : kNone;
}

// Whether it starts its own equation afresh, or names one that never finishes.
bool KeywordReach::recurs(const Term& step, std::uint32_t statement) {
  if (step.shape != Shape::Name) return false;
  const Definition& equation = written_.definitions[step.definition];
  if (equation.statement == statement && equation.head == step.label) return true;
  if (finishing_.empty()) finishing_ = termsThatMayFinish(written_, Loops::MayBeEmpty, expansion_);
  return !finishing_[equation.body];
}

// Its participants and the names of its networks as they are written, sorted.
std::vector<Symbol> KeywordReach::membersOf(std::uint32_t network) {
  std::vector<Symbol> members;
  for (std::vector<std::uint32_t> work{network}; !work.empty();) {
    expansion_.spend(1);
    const std::uint32_t at = work.back();
    work.pop_back();
    const Term& term = written_.terms[at];
    if (term.shape == Shape::Located) members.push_back(term.name);
    if (term.shape == Shape::Name) members.push_back(term.label);
    if (term.sort() == Sort::Queue) members.push_back(kTheQueue);
    if (term.shape == Shape::Parallel || term.shape == Shape::If || term.isLoop())
      written_.forEachPart(at, [&](std::uint32_t part) { work.push_back(part); });
  }
  std::sort(members.begin(), members.end());
  return members;
}

// An inner loop may have a variable of the same name, which hides the outer one from its body.
bool KeywordReach::usesVariable(std::uint32_t term) {
  for (const Symbol variable : variables_) {
    for (std::vector<std::uint32_t> work{term}; !work.empty();) {
      expansion_.spend(1);
      const std::uint32_t at = work.back();
      work.pop_back();
      const Term& next = written_.terms[at];
      if (names(next, variable)) return true;
      if (next.isLoop() && family_.stem(next.label) == variable) continue;
      if (next.shape == Shape::Name && written_.definitions[next.definition].span == next.span)
        work.push_back(written_.definitions[next.definition].body);
      written_.forEachPart(at, [&](std::uint32_t part) { work.push_back(part); });
    }
  }
  return false;
}

bool KeywordReach::names(const Term& term, Symbol variable) const {
  const auto isIn = [&](Code code) {
    for (std::uint32_t at = code.first; at < code.end; ++at) {
      const Instruction& word = family_.code[at];
      if (word.operation <= Operation::LoneWord && word.operand == variable) return true;
    }
    return false;
  };
  for (const Symbol written : {term.name, term.peer, term.label}) {
    const Phrase* phrase = family_.phrase(written);
    if (phrase == nullptr ? term.shape != Shape::Name && written == variable
                          : isIn(phrase->value) || (phrase->name != variable && isIn(phrase->guard)))
      return true;
  }
  return false;
}

// Whether no bracket that opens after the phrase holds the sign before the term.
bool KeywordReach::isOutsideBrackets(const Term& phrase, std::uint32_t term) {
  const std::uint32_t sign = family_.signBefore(written_.terms[term].span);
  std::uint32_t depth = 0;
  for (std::uint32_t at = family_.tokens.from(phrase.span.begin); at < sign; ++at) {
    expansion_.spend(1);
    depth = depthAfter(family_.tokens.kind(at), depth);
  }
  return depth == 0;
}

void KeywordReach::refuse(const Term& phrase, std::uint32_t lost, const std::string& cause) {
  const Tokens& tokens = family_.tokens;
  const std::uint32_t first = tokens.from(phrase.span.begin);
  const std::uint32_t sign = family_.signBefore(written_.terms[lost].span);
  const bool isStep = isOneOf(tokens.kind(sign), ';', '.');
  // No bracket can close before a part that still needs the variable, nor leave a `||` bare in a process.
  const std::size_t square = tokens.kinds.find_last_of("[]", first);
  const bool inProcess = square != std::string::npos && tokens.kinds[square] == '[';
  bool separable = tokens.kind(sign) != '.' && !(inProcess && tokens.kind(sign) == kParallel);
  for (std::uint32_t part = lost; !isStep && part != kNone; part = written_.terms[part].sibling)
    separable = separable && !usesVariable(part);

  // A choice after a `;` stays there as a whole.
  const char before = tokens.kind(first - 1);
  const bool nested = !isStep && tokens.kind(sign) != kParallel && isOneOf(before, ';', '.', kInterleave);
  // After a name on its line, a bracket would open that name's arguments.
  const bool apart = (isName(before) || before == kLet) && !tokens.startsLine(first);
  const std::uint32_t close = tokens.span(sign - 1).end;
  Fix fix{"End the " + keywordOf(phrase) + " before this",
          {{{phrase.span.begin, phrase.span.begin},
            nested  ? "(("
            : apart ? "\n("
                    : "("},
           {{close, close}, ")"}}};
  if (nested) fix.edits.push_back({{end_, end_}, ")"});

  expansion_.place.span = written_.terms[lost].span;
  expansion_.fail("ambiguous-reach",
                  cause +
                      (separable ? "; put the " + keywordOf(phrase) + " in brackets that end before it"
                                 : "; move it out of the " + keywordOf(phrase)) +
                      ", or put all that follows the " + (phrase.shape == Shape::If ? "`else`" : "`:`") +
                      " in brackets",
                  separable ? std::optional(std::move(fix)) : std::nullopt);
}

}  // namespace racetrack::reader
