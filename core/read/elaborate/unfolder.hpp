#pragma once

#include <vector>

#include "base/intern_table.hpp"
#include "read/elaborate/elaborate.hpp"
#include "read/elaborate/evaluator.hpp"
#include "read/elaborate/interleave.hpp"
#include "read/elaborate/reach.hpp"

namespace racetrack::reader {

// Writes out the statements of a family as the paper's terms. An equation is copied once for each list of
// arguments and each thing that is to follow it, so a recursion closes when both come round again.
class Unfolder {
 public:
  Unfolder(const Tree& written, const Family& family, Evaluator& evaluator, Expansion& expansion, Sets sets,
           Budget& budget);

  // Adds these statements, which have no parameters, and then all that they need.
  void unfold(const std::vector<std::uint32_t>& roots);

 private:
  // A written term, and all that its meaning depends on.
  struct Instance {
    std::uint32_t term = kNone;  // `kNone` has finished.
    Scope scope = kNone;
    std::uint32_t copy = kNone;
    std::uint32_t sequel = kNone;  // What goes on where it finishes.
    Symbol equation = kNone;       // The one that it stands in, with its arguments.
    std::uint32_t statement = kNone;
    bool bound = false;          // Of a prefix: its binders have their values.
    std::uint32_t pick = kNone;  // Which of `picks_` a binder has given it, until its prefix is reached.
  };
  // The B of `A; B`. An operand of `|` has one without a term, since nothing follows the operand alone.
  struct Sequel {
    Instance instance;
    std::uint32_t ofOtherEquation = kNone;  // The next that another equation left waiting.
    std::uint32_t origin = kNone;           // The written `A; B` or `for`.
    std::uint32_t definition = kNone;
    std::uint32_t waysIn = 0;
  };
  struct Task {
    Instance instance;
    std::uint32_t place;  // A term that is still to be filled in, or the definition of a statement to come.
  };
  struct Recursion {
    std::uint32_t definition;
    std::uint32_t sequel;
  };

  // One number of a binder's set, where that is kept, or may be from here on.
  struct Pick {
    std::shared_ptr<const Integers> pool;
    std::int32_t number = 0;
    bool isKept = false;
    Symbol senders = kNone;      // As in `KeptSets::Kept`.
    std::uint32_t copy = kNone;  // That of the binder itself.
  };
  // An input under such a binder. The calls that follow it decide whether it makes its sender heard.
  struct Input {
    Pick pick;
    Symbol sender = kNone;
    std::uint32_t place = kNone;
    bool staysUnheard = false;
    Hearing hearing = Hearing::None;
  };

  Pick poolOf(Code set, const Instance& binder);
  void pick(Instance& part, Pick pool, std::int32_t number);
  Scope afterInput(const Instance& instance, const Term& prefix);
  void passKeptSets(const Instance& call, std::vector<Value>& arguments);
  void requireEachUnheard(const std::vector<Instance>& summands);
  void refuseWithKeptSet(const Instance& instance);

  void addStatement(const Task& task);
  std::uint32_t schedule(const Instance& instance);
  std::uint32_t scheduleParts(const std::vector<Instance>& parts);
  std::uint32_t define(const Instance& body, Symbol name, Span span);
  void enter(const Instance& instance);

  Term translate(Instance instance);
  bool descend(Instance& instance);
  bool picksParticipants(std::uint32_t root);
  Term finish(std::uint32_t sequel, Span span);
  Term communication(const Instance& instance);
  Term choice(const Instance& instance);
  [[nodiscard]] bool hasBinders(const Instance& instance) const;
  void refuseBinders(Symbol written, const char* place);
  std::vector<Instance> branchesOf(const Instance& prefix);
  bool vanishes(const Instance& name);
  Term network(const Instance& instance);
  Term interleaving(const Instance& instance);
  Term recursion(Instance instance);
  // An equation with its arguments, and its name with them.
  struct Callee {
    const Definition* equation;
    Symbol name;
    std::vector<Value> arguments;
  };
  Callee calleeOf(const Instance& instance);
  Instance bodyOf(const Callee& callee, std::uint32_t sequel);
  std::optional<Term> outOfRange(const Callee& callee, std::uint32_t sequel);
  void notePlaces(const Callee& callee, std::uint32_t definition, std::uint32_t sequel);
  void refuseInOperand(std::uint32_t sequel, const std::string& what);
  Term call(const Instance& instance);
  std::uint32_t copyOf(const Callee& callee, std::uint32_t sequel);
  std::vector<Instance> partsOf(const Instance& instance, Integers* numbers = nullptr);
  std::uint32_t addSequel(const Instance& instance, std::uint32_t origin);
  void checkSequelsAreReached();
  [[nodiscard]] bool isFollowed(std::uint32_t sequel) const {
    return sequel != kNone && sequels_[sequel].instance.term != kNone;
  }
  void requireRegular(Symbol equation, std::uint32_t sequel);
  [[noreturn]] void refuseIrregular(Symbol name);

  const Tree& written_;
  const Family& family_;
  Evaluator& evaluator_;
  Expansion& expansion_;
  Tree& tree_;
  Sets sets_;
  std::vector<Pick> picks_;
  std::vector<Input> inputs_;
  std::uint32_t place_ = kNone;  // Of the term in hand.
  KeywordReach reach_;
  Memo<2> copies_;  // From an equation with its arguments, and a sequel, to a definition.
  std::vector<Sequel> sequels_;
  std::vector<bool> leavesSequels_;  // By equation with its arguments.
  std::vector<Recursion> recursions_;
  std::vector<Interleaving> interleavings_;
  std::vector<Task> statements_;
  std::vector<Task> terms_;
};

}  // namespace racetrack::reader
