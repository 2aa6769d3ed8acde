#include "read/elaborate/unfolder.hpp"

#include <map>
#include <utility>

#include "read/elaborate/endings.hpp"

namespace racetrack::reader {
namespace {

// The variable of a `rec` is bound under a number that no name has.
Symbol keyOfBinder(std::uint32_t definition) { return kInputInHand - 1 - definition; }

}  // namespace

Unfolder::Unfolder(const Tree& written, const Family& family, Evaluator& evaluator, Expansion& expansion,
                   Sets sets, Budget& budget)
    : written_(written),
      family_(family),
      evaluator_(evaluator),
      expansion_(expansion),
      tree_(expansion.tree),
      sets_(sets),
      reach_(written, family, expansion),
      copies_(budget) {}

void Unfolder::unfold(const std::vector<std::uint32_t>& roots) {
  for (const std::uint32_t root : roots) {
    const Statement& statement = written_.statements[root];
    if (statement.definition == kNone) {
      statements_.push_back({{.term = statement.body, .statement = root}, kNone});
    } else {
      const Definition& equation = written_.definitions[statement.definition];
      const std::uint32_t copy = copyOf({&equation, equation.name, {}}, kNone);
      tree_.definitions[copy].isCopy = false;
    }
  }
  // NOLINTNEXTLINE(modernize-loop-convert): one statement may call for more.
  for (std::size_t at = 0; at < statements_.size(); ++at) addStatement(Task(statements_[at]));
  for (const Input& input : inputs_) {
    tree_.terms[input.place].hearing = input.hearing;
    // A message that names its number might name one who is heard.
    if (input.pick.isKept) tree_.terms[input.place].copy = input.pick.copy;
  }
  // One that stands in an operand of another was met later.
  for (auto next = interleavings_.rbegin(); next != interleavings_.rend(); ++next) {
    if (!interleave(*next, expansion_) && isFollowed(next->sequel)) --sequels_[next->sequel].waysIn;
  }
  checkSequelsAreReached();
}

// What is written once counts as reached if any of its copies is.
void Unfolder::checkSequelsAreReached() {
  std::vector<bool> settled(written_.terms.size());
  for (const Sequel& sequel : sequels_) {
    if (sequel.waysIn > 0) settled[sequel.origin] = true;
  }
  std::vector<bool> finishing;
  // From the last, since what never finishes holds up the innermost sequel first.
  for (auto sequel = sequels_.rbegin(); sequel != sequels_.rend(); ++sequel) {
    const std::uint32_t rest = sequel->instance.term;
    if (rest == kNone || settled[sequel->origin] || written_.terms[rest].shape == Shape::Finished) continue;
    settled[sequel->origin] = true;
    if (finishing.empty()) finishing = termsThatMayFinish(written_, Loops::Run, expansion_);
    const Term& origin = written_.terms[sequel->origin];
    enter(sequel->instance);
    if (finishing[origin.inner]) {
      warnOfUnreached(origin, expansion_);
    } else {
      return refuseUnreached(origin, written_.terms[rest], family_, expansion_);
    }
  }
}

void Unfolder::addStatement(const Task& task) {
  Statement statement = written_.statements[task.instance.statement];
  statement.definition = task.place;
  statement.firstTerm = size32(tree_.terms);
  statement.body = schedule(task.instance);
  if (task.place != kNone) {
    statement.type = kNone;
    tree_.definitions[task.place].body = statement.body;
  } else if (statement.type != kNone) {
    statement.type = schedule({.term = statement.type, .statement = task.instance.statement});
  }
  while (!terms_.empty()) {
    const Task next = terms_.back();
    terms_.pop_back();
    place_ = next.place;
    Term term = translate(next.instance);
    term.sibling = tree_.terms[next.place].sibling;
    tree_.terms[next.place] = term;
  }
  statement.endTerm = size32(tree_.terms);
  tree_.statements.push_back(statement);
}

std::uint32_t Unfolder::schedule(const Instance& instance) {
  terms_.push_back({instance, expansion_.add({})});
  return terms_.back().place;
}

// Gives the first. They come off the stack in their order, so that an error names the first copy that has it.
std::uint32_t Unfolder::scheduleParts(const std::vector<Instance>& parts) {
  const std::uint32_t first = size32(tree_.terms);
  for (std::uint32_t at = 1; at <= parts.size(); ++at)
    expansion_.add({.sibling = at < parts.size() ? first + at : kNone});
  for (std::uint32_t at = size32(parts); at-- > 0;) terms_.push_back({parts[at], first + at});
  return parts.empty() ? kNone : first;
}

std::uint32_t Unfolder::define(const Instance& body, Symbol name, Span span) {
  expansion_.spend(2 * Expansion::kStepsOfTerm);
  tree_.definitions.push_back({.name = name, .span = span, .statement = size32(statements_), .isCopy = true});
  statements_.push_back({body, size32(tree_.definitions) - 1});
  return statements_.back().place;
}

void Unfolder::enter(const Instance& instance) {
  expansion_.place = {written_.terms[instance.term].span, instance.copy, instance.equation};
}

Term Unfolder::translate(Instance instance) {
  Span span = expansion_.place.span;
  const std::uint32_t root = instance.term;
  for (bool more = true; more && instance.term != kNone; more = descend(instance)) {
    enter(instance);
    span = expansion_.place.span;
  }
  Term term;
  switch (instance.term == kNone ? Shape::Finished : written_.terms[instance.term].shape) {
    case Shape::Finished: term = finish(instance.sequel, span); break;
    case Shape::Prefix: term = hasBinders(instance) ? choice(instance) : communication(instance); break;
    case Shape::Name: {
      const bool isEquation =
          written_.definitions[written_.terms[instance.term].definition].statement != kNone;
      term = isEquation ? call(instance) : recursion(instance);
      break;
    }
    case Shape::Choice:
    case Shape::Sum: term = choice(instance); break;
    case Shape::Interleaving:
    case Shape::Any: term = interleaving(instance); break;
    default: term = network(instance);
  }
  if (term.shape == Shape::Finished && instance.sequel == kNone && picksParticipants(root))
    term = {.shape = Shape::Parallel, .gathered = Gathered::AsParticipants};
  if (term.gathered != Gathered::OutOfRange) term.span = span;
  term.copy = instance.copy;
  return term;
}

// Whether a network is among the branches of an `if` or in the body of a loop. Where that term comes to `0`,
// it is nobody, and not the type `End`.
bool Unfolder::picksParticipants(std::uint32_t root) {
  for (std::vector<std::uint32_t> work{root}; !work.empty();) {
    expansion_.spend(1);
    const std::uint32_t at = work.back();
    work.pop_back();
    const Term& term = written_.terms[at];
    const Term& value =
        term.shape == Shape::Name ? written_.terms[written_.definitions[term.definition].body] : term;
    if (value.sort() == Sort::Network) return true;
    if (term.shape == Shape::If || term.isLoop())
      written_.forEachPart(at, [&](std::uint32_t part) { work.push_back(part); });
  }
  return false;
}

// Moves on to what comes first in an `if`, a `for` or an `A; B`. False for any other term.
bool Unfolder::descend(Instance& instance) {
  const Term& term = written_.terms[instance.term];
  if (term.shape == Shape::If) {
    const bool holds = evaluator_.holds(family_.phrase(term.label)->guard, instance.scope);
    if (holds && written_.terms[term.inner].sibling != kNone) reach_.checkUntakenElse(instance.term);
    instance.term = holds ? term.inner : written_.terms[term.inner].sibling;
    return true;
  }
  if (term.shape != Shape::Sequel && term.shape != Shape::For) return false;
  instance.pick = kNone;
  std::vector<Instance> parts = partsOf(instance);
  for (; parts.size() > 1; parts.pop_back())
    parts[parts.size() - 2].sequel = addSequel(parts.back(), instance.term);
  instance.term = kNone;
  if (!parts.empty()) instance = parts.front();
  return true;
}

// The written parts of a term, or its body once for each number of its set.
std::vector<Unfolder::Instance> Unfolder::partsOf(const Instance& instance, Integers* numbers) {
  const Term& term = written_.terms[instance.term];
  std::vector<Instance> parts;
  Instance part = instance;
  const Phrase* phrase = family_.phrase(term.label);
  if (phrase == nullptr) {
    for (part.term = term.inner; part.term != kNone; part.term = written_.terms[part.term].sibling) {
      expansion_.spend(1);
      parts.push_back(part);
      if (numbers != nullptr) numbers->push_back(static_cast<std::int32_t>(parts.size()));
    }
    return parts;
  }
  part.term = term.inner;
  const bool ordered = term.shape == Shape::For || term.shape == Shape::ForMessages;
  const bool isSum = term.shape == Shape::Sum;
  const Pick set = isSum ? poolOf(phrase->value, instance)
                         : Pick{ordered ? evaluator_.sequence(phrase->value, instance.scope)
                                        : evaluator_.set(phrase->value, instance.scope)};
  for (const std::int32_t number : *set.pool) {
    expansion_.spend(Expansion::kStepsOfTerm + tree_.symbols[phrase->name].size());
    part.scope = evaluator_.bind(instance.scope, phrase->name, {.number = number});
    expansion_.place.copy = part.copy =
        tree_.copies.withValue(instance.copy, tree_.symbols[phrase->name], number);
    part.pick = instance.pick;
    if (isSum) pick(part, set, number);
    if (!evaluator_.holds(phrase->guard, part.scope)) continue;
    parts.push_back(part);
    if (numbers != nullptr) numbers->push_back(number);
  }
  expansion_.place.copy = instance.copy;
  if (parts.empty()) reach_.checkEmptyLoop(instance.term, instance.statement);
  return parts;
}

std::uint32_t Unfolder::addSequel(const Instance& instance, std::uint32_t origin) {
  expansion_.spend(Expansion::kStepsOfTerm);
  std::uint32_t other = instance.sequel;
  if (other != kNone && sequels_[other].instance.equation == instance.equation)
    other = sequels_[other].ofOtherEquation;
  if (instance.equation != kNone) {
    if (leavesSequels_.size() <= instance.equation) leavesSequels_.resize(tree_.symbols.size());
    leavesSequels_[instance.equation] = true;
  }
  sequels_.push_back({instance, other, origin});
  return size32(sequels_) - 1;
}

Term Unfolder::finish(std::uint32_t sequel, Span span) {
  if (!isFollowed(sequel)) return {.shape = Shape::Finished, .span = span};
  Sequel& next = sequels_[sequel];
  ++next.waysIn;
  span = written_.terms[next.instance.term].span;
  if (next.definition == kNone) next.definition = define(next.instance, kNone, span);
  return {.shape = Shape::Name, .definition = next.definition, .span = span};
}

Term Unfolder::communication(const Instance& instance) {
  Term term = written_.terms[instance.term];
  term.name = evaluator_.participant(term.name, instance.scope);
  term.peer = evaluator_.participant(term.peer, instance.scope);
  if (term.label != kNone) term.label = evaluator_.label(term.label, instance.scope);
  const Scope scope = afterInput(instance, term);
  if (term.inner != kNone) {
    Instance rest = instance;
    rest.scope = scope;
    rest.pick = kNone;
    rest.term = term.inner;
    // The read of an arrow has the binders of its send.
    rest.bound = term.arrow && term.action == Action::Send;
    term.inner = schedule(rest);
  } else if (isFollowed(instance.sequel)) {
    term.inner = expansion_.add(finish(instance.sequel, term.span));
  }
  return term;
}

// A `sum` over nothing adds no branch, nor does a guard that fails. A choice without branches has finished.
Term Unfolder::choice(const Instance& instance) {
  const Term& whole = written_.terms[instance.term];
  const Symbol player = whole.shape == Shape::Prefix ? kNone : whole.name;
  refuseBinders(player, "the player of a choice");
  Term term{.shape = Shape::Choice, .name = evaluator_.participant(player, instance.scope)};
  std::vector<Instance> summands;
  for (std::vector<Instance> work{instance}; !work.empty();) {
    Instance next = work.back();
    work.pop_back();
    if (next.term == kNone) continue;
    enter(next);
    const Term& part = written_.terms[next.term];
    const bool isSum = part.shape == Shape::Sum || hasBinders(next);
    if (isSum) term.gathered = Gathered::BySum;
    if (isSum || part.shape == Shape::Choice) {
      const std::vector<Instance> parts = part.shape == Shape::Prefix ? branchesOf(next) : partsOf(next);
      work.insert(work.end(), parts.rbegin(), parts.rend());
    } else if (part.shape == Shape::If) {
      descend(next);
      work.push_back(next);
    } else {
      if (part.shape == Shape::Name && written_.definitions[part.definition].statement != kNone) {
        if (next.pick != kNone && picks_[next.pick].isKept) evaluator_.keptSets().refuse();
        if (std::optional<Term> stop = outOfRange(calleeOf(next), next.sequel)) return *stop;
        if (vanishes(next)) continue;
      }
      if (part.shape == Shape::Finished)
        next.sequel = kNone;  // It is refused as it would be without a sequel.
      summands.push_back(next);
    }
  }
  requireEachUnheard(summands);
  if (summands.empty()) return finish(instance.sequel, whole.span);
  term.inner = scheduleParts(summands);
  return term;
}

bool Unfolder::hasBinders(const Instance& instance) const {
  const Term& term = written_.terms[instance.term];
  return term.shape == Shape::Prefix && !instance.bound &&
         (!family_.bindersOf(term.name).empty() || !family_.bindersOf(term.peer).empty() ||
          !family_.bindersOf(term.label).empty());
}

void Unfolder::refuseBinders(Symbol written, const char* place) {
  if (family_.bindersOf(written).empty()) return;
  expansion_.fail("misplaced-binder",
                  std::string("`in` makes branches of an input or an output, so it cannot stand in ") +
                      place + "; write `for` or `sum` before it");
}

// The prefix once for each value of each binder. A set may use the binders before it.
std::vector<Unfolder::Instance> Unfolder::branchesOf(const Instance& prefix) {
  const Term& term = written_.terms[prefix.term];
  std::vector<Instance> branches{prefix};
  branches.front().bound = true;
  for (const Symbol written : {term.name, term.peer, term.label}) {
    for (const auto& [variable, code] : family_.bindersOf(written)) {
      for (const Instance& outer : std::exchange(branches, {})) {
        enter(outer);
        const Pick numbers = poolOf(code, outer);
        for (const std::int32_t number : *numbers.pool) {
          expansion_.spend(Expansion::kStepsOfTerm + tree_.symbols[variable].size());
          Instance& branch = branches.emplace_back(outer);
          branch.scope = evaluator_.bind(outer.scope, variable, {.number = number});
          branch.copy = tree_.copies.withValue(outer.copy, tree_.symbols[variable], number);
          pick(branch, numbers, number);
        }
      }
    }
  }
  return branches;
}

// Whether guards and empty sets leave it no branch.
bool Unfolder::vanishes(const Instance& name) {
  std::map<Symbol, bool> left;  // One that is entered again before it is left is unguarded.
  for (std::vector<Instance> work{name}; !work.empty();) {
    Instance next = work.back();
    work.pop_back();
    if (next.term == kNone) {
      if (next.bound) left[next.equation] = true;
      continue;
    }
    enter(next);
    const Term& part = written_.terms[next.term];
    if (part.shape == Shape::If) {
      descend(next);
      work.push_back(next);
    } else if (part.shape == Shape::Choice || part.shape == Shape::Sum || hasBinders(next)) {
      const std::vector<Instance> parts = part.shape == Shape::Prefix ? branchesOf(next) : partsOf(next);
      work.insert(work.end(), parts.rbegin(), parts.rend());
    } else if (part.shape == Shape::Name && written_.definitions[part.definition].statement != kNone) {
      const Callee callee = calleeOf(next);
      const auto [known, fresh] = left.emplace(callee.name, false);
      if (known->second) continue;
      if (!fresh || outOfRange(callee, next.sequel)) return false;
      work.push_back({.equation = callee.name, .bound = true});  // Marks its end.
      work.push_back(bodyOf(callee, kNone));
    } else {
      return false;
    }
  }
  return true;
}

Term Unfolder::network(const Instance& instance) {
  Term term = written_.terms[instance.term];
  if (instance.sequel != kNone) {
    expansion_.fail("wrong-sort",
                    "this is part of a network, and `;` and `|` join only processes or types; a network is "
                    "joined by `||`");
  }
  for (const Symbol written : {term.name, term.peer, term.label}) refuseBinders(written, "a network");
  if (term.shape == Shape::Message) return communication(instance);
  if (term.shape == Shape::Located) {
    Instance process = instance;
    process.term = term.inner;
    term.name = evaluator_.participant(term.name, instance.scope);
    term.inner = schedule(process);
    return term;
  }
  const bool queue = term.shape == Shape::Concatenation || term.shape == Shape::ForMessages;
  return {.shape = queue ? Shape::Concatenation : Shape::Parallel,
          .gathered = term.shape == Shape::ForParticipants ? Gathered::AsParticipants : Gathered::AsWritten,
          .inner = scheduleParts(partsOf(instance))};
}

Term Unfolder::interleaving(const Instance& instance) {
  refuseWithKeptSet(instance);
  Interleaving whole{.operands = {},
                     .numbers = {},
                     .sequel = instance.sequel,
                     .place = expansion_.place,
                     .statement = written_.statements[instance.statement].span};
  Instance apart = instance;
  apart.pick = kNone;
  Instance ending = apart;
  ending.term = kNone;
  apart.sequel = addSequel(ending, instance.term);
  const std::vector<Instance> operands = partsOf(apart, &whole.numbers);
  const std::uint32_t first = scheduleParts(operands);
  for (std::uint32_t at = 0; at < operands.size(); ++at) whole.operands.push_back(first + at);
  whole.afterwards = expansion_.add(finish(instance.sequel, whole.place.span));
  whole.definition = size32(tree_.definitions);
  tree_.definitions.push_back({.span = whole.place.span, .isCopy = true});
  interleavings_.push_back(std::move(whole));
  return {.shape = Shape::Name, .definition = interleavings_.back().definition};
}

// A binder such as `rec X.`, or its variable.
Term Unfolder::recursion(Instance instance) {
  refuseWithKeptSet(instance);
  instance.pick = kNone;
  const Term& term = written_.terms[instance.term];
  const Definition& binder = written_.definitions[term.definition];
  if (binder.span != term.span) {
    const Recursion& open = recursions_[static_cast<std::size_t>(
        evaluator_.find(instance.scope, keyOfBinder(term.definition))->number)];
    if (open.sequel != instance.sequel) refuseIrregular(term.name);
    return {.shape = Shape::Name, .name = term.name, .definition = open.definition};
  }
  instance.term = binder.body;
  instance.scope = evaluator_.bind(instance.scope, keyOfBinder(term.definition),
                                   {.number = static_cast<std::int32_t>(recursions_.size())});
  const bool once = instance.copy == kNone && instance.sequel == kNone;
  recursions_.push_back({define(instance, once ? binder.name : kNone, binder.span), instance.sequel});
  return {.shape = Shape::Name, .name = term.name, .definition = recursions_.back().definition};
}

// An equation that comes round while a sequel of its own is still waiting would leave one more each time.
void Unfolder::requireRegular(Symbol equation, std::uint32_t sequel) {
  if (equation >= leavesSequels_.size() || !leavesSequels_[equation]) return;
  for (; sequel != kNone; sequel = sequels_[sequel].ofOtherEquation) {
    expansion_.spend(1);
    if (sequels_[sequel].instance.equation == equation) refuseIrregular(equation);
  }
}

void Unfolder::refuseIrregular(Symbol name) {
  expansion_.fail("not-regular",
                  inBackticks(tree_.symbols[name]) +
                      " comes round here while more is still to follow it, by `;` or `|`, so it is not "
                      "regular: it would need infinitely many states; let a recursion come last");
}

}  // namespace racetrack::reader
