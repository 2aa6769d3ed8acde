#include <algorithm>
#include <string>
#include <utility>

#include "base/intern_table.hpp"
#include "read/formats/scribble/flow.hpp"

namespace racetrack::reader::scribble {
namespace {

class Expander {
 public:
  Expander(const std::vector<Protocol>& protocols, Symbols& symbols, Report& report, Budget& budget)
      : protocols_(protocols),
        symbols_(symbols),
        report_(report),
        budget_(budget),
        flow_{{}, Digraph(budget), std::vector<bool>(protocols.size())},
        protocolOf_(symbols.size(), kNone),
        reached_(protocols.size()) {
    for (std::uint32_t at = 0; at < protocols.size(); ++at)
      namesakes_.push_back(std::exchange(protocolOf_[protocols[at].name], at));
    restOf({});
  }

  Flow expand(std::uint32_t chosen) {
    // The parameters of the chosen protocol stand for themselves.
    Frame root{.protocol = chosen, .roles = protocols_[chosen].roles};
    for (const Parameter& parameter : protocols_[chosen].parameters) root.arguments.push_back(parameter.name);
    enter(std::move(root));
    for (std::uint32_t point = 0; point < places_.size(); ++point) follow(point);
    refuseUnreached();
    return std::move(flow_);
  }

 private:
  // A protocol in use. Its end leads to what follows the instruction `call` of the frame `caller`.
  struct Frame {
    std::uint32_t protocol = 0;
    std::uint32_t caller = kNone;
    std::uint32_t call = kNone;
    std::vector<Symbol> roles{};
    std::vector<Symbol> arguments{};
  };

  // A block of a `par` that waits for its turn at an instruction, or the `par` itself while it has `open`
  // blocks.
  struct Thread {
    std::uint32_t frame;
    std::uint32_t at;
    std::uint32_t open = 0;
  };
  using Threads = std::vector<Thread>;

  [[nodiscard]] const Instruction& instructionAt(std::uint32_t frame, std::uint32_t at) const {
    return protocols_[frames_[frame].protocol].body[at];
  }

  std::uint32_t pointAt(std::uint32_t frame, std::uint32_t at) {
    const auto [point, fresh] = places_.intern({frame, at, rest_});
    if (!fresh) return point;
    growth_.add(1, cause_);
    reached_[frames_[frame].protocol][at] = true;
    flow_.points.push_back({instructionAt(frame, at).step, instructionAt(frame, at).span});
    return flow_.edges.addNode();
  }

  std::uint32_t restOf(Threads threads) {
    std::vector<std::uint32_t> key;
    for (const Thread& thread : threads) key.insert(key.end(), {thread.frame, thread.at, thread.open});
    growth_.add(threads.size(), cause_);
    const std::uint32_t number = restKeys_.intern(bytesOf(key));
    if (number == rests_.size()) rests_.push_back(std::move(threads));
    return number;
  }

  // The blocks of a `par` take turns, a message each. They have no role in common, so the order is nobody's
  // concern; and one after another would not do, since a block may go on for ever.
  std::uint32_t nextInTurn(std::uint32_t frame, std::uint32_t at) {
    const Instruction& instruction = instructionAt(frame, at);
    Threads threads = rests_[rest_];
    if (instruction.step == Step::Send) threads.push_back({frame, instruction.next});
    if (instruction.step == Step::Fork) {
      Threads blocks;
      for (const std::uint32_t block : instruction.branches) blocks.push_back({frame, block});
      blocks.push_back({frame, at, size32(instruction.branches)});
      threads.insert(threads.begin(), blocks.begin(), blocks.end());
    }
    if (instruction.step == Step::Join) {
      const auto fork = std::find_if(threads.begin(), threads.end(), [&](const Thread& thread) {
        return thread.frame == frame && thread.at == instruction.name && thread.open > 0;
      });
      if (--fork->open == 0) {
        fork->at = instruction.next;
        std::rotate(threads.begin(), fork, fork + 1);
      }
    }
    const auto first =
        std::find_if(threads.begin(), threads.end(), [](const Thread& thread) { return thread.open == 0; });
    const Thread next = *first;
    threads.erase(first);
    rest_ = restOf(std::move(threads));
    return pointAt(next.frame, next.at);
  }

  std::uint32_t enter(Frame frame) {
    const Protocol& protocol = protocols_[frame.protocol];
    for (const Diagnostic& error : protocol.errors)
      report_.error(error.code, error.span, error.message, error.fix);
    if (!protocol.errors.empty()) throw Abandoned{};
    flow_.used[frame.protocol] = true;
    reached_[frame.protocol].resize(protocol.body.size());

    std::vector<std::uint32_t> key{frame.protocol, frame.caller, frame.call};
    key.insert(key.end(), frame.roles.begin(), frame.roles.end());
    key.insert(key.end(), frame.arguments.begin(), frame.arguments.end());
    growth_.add(key.size(), cause_);
    const std::uint32_t number = frameKeys_.intern(bytesOf(key));
    const bool fresh = number == frames_.size();
    if (fresh) frames_.push_back(std::move(frame));
    const std::uint32_t start = pointAt(number, 0);
    if (!fresh) flow_.points[start].name = protocol.name;
    return start;
  }

  void follow(std::uint32_t point) {
    const auto [frame, at, rest] = places_[point];
    rest_ = rest;
    const Instruction& instruction = instructionAt(frame, at);
    const auto leadTo = [&](std::uint32_t target) { flow_.edges.addEdge(point, target); };
    flow_.edges.open(point);
    if (cause_ == Span{} || instruction.step == Step::Call) cause_ = instruction.span;
    if (instruction.step == Step::Call) return leadTo(enter(callee(frame, at)));
    if (instruction.step == Step::Return) {
      const std::uint32_t caller = frames_[frame].caller;
      if (caller == kNone) return;
      flow_.points[point].step = Step::Leave;
      return leadTo(pointAt(caller, instructionAt(caller, frames_[frame].call).next));
    }
    Point& filled = flow_.points[point];
    if (instruction.step == Step::Loop && filled.name == kNone) filled.name = instruction.name;
    if (!instruction.roles.empty()) filled.actor = frames_[frame].roles[instruction.roles[0]];
    if (instruction.step == Step::Send) {
      filled.receiver = frames_[frame].roles[instruction.roles[1]];
      filled.label = evaluate(frame, instruction.values[0]);
    }
    if (isOneOf(instruction.step, Step::Fork, Step::Join) || (instruction.step == Step::Send && rest != 0))
      return leadTo(nextInTurn(frame, at));
    if (instruction.step != Step::Choose) return leadTo(pointAt(frame, instruction.next));
    for (const std::uint32_t branch : instruction.branches) leadTo(pointAt(frame, branch));
  }

  // Its position, or `kNone`.
  [[nodiscard]] std::uint32_t parameterNamed(std::uint32_t frame, Symbol name) const {
    const std::vector<Parameter>& parameters = protocols_[frames_[frame].protocol].parameters;
    for (std::uint32_t at = 0; at < parameters.size(); ++at) {
      budget_.tick();
      if (parameters[at].name == name) return at;
    }
    return kNone;
  }

  Symbol evaluate(std::uint32_t frame, const Value& value) {
    const auto bound = [&](Symbol name) {
      const std::uint32_t parameter = parameterNamed(frame, name);
      return parameter == kNone ? name : frames_[frame].arguments[parameter];
    };
    if (value.payload.empty()) return value.signature ? value.name : bound(value.name);
    std::string label = symbols_[value.name];
    char before = '(';
    for (const Symbol type : value.payload) {
      budget_.holdText(symbols_[bound(type)].size());
      (label += std::exchange(before, ',')) += symbols_[bound(type)];
    }
    budget_.holdText(symbols_[value.name].size());
    return symbols_.intern(label + ')');
  }

  Frame callee(std::uint32_t frame, std::uint32_t at) {
    const Instruction& call = instructionAt(frame, at);
    const Frame& from = frames_[frame];
    Frame result = boundCallee(frame, call);
    result.caller = frame;
    result.call = at;
    if (instructionAt(frame, call.next).step == Step::Return) {
      result.caller = from.caller;
      result.call = from.call;
      return result;
    }
    for (const Frame* waiting = &from; waiting->caller != kNone; waiting = &frames_[waiting->caller]) {
      growth_.add(1, call.span);
      if (&instructionAt(waiting->caller, waiting->call) != &call) continue;
      report_.fatal("recursion-not-at-tail", call.span,
                    "this `do` leads back to itself with something still to follow it; a global type can "
                    "only repeat as its last step");
    }
    return result;
  }

  // Local protocols may share a name. The one that is called has the caller's role as its own.
  Frame boundCallee(std::uint32_t frame, const Instruction& call) {
    const std::uint32_t self = protocols_[frames_[frame].protocol].self;
    for (std::uint32_t protocol = protocolOf_[call.name]; protocol != kNone;
         protocol = namesakes_[protocol]) {
      growth_.add(1, call.span);
      Frame result{.protocol = protocol};
      if (!protocols_[protocol].errors.empty()) return result;
      bind(frame, call, result);
      if (self == kNone || result.roles[protocols_[protocol].self] == frames_[frame].roles[self])
        return result;
    }
    report_.fatal(
        "undefined-name", call.span,
        "there is no protocol " + inBackticks(symbols_[call.name]) +
            (self == kNone ? "" : " for the part of " + inBackticks(symbols_[frames_[frame].roles[self]])) +
            " in this file");
  }

  void bind(std::uint32_t frame, const Instruction& call, Frame& result) {
    const std::string name = inBackticks(symbols_[call.name]);
    const Protocol& called = protocols_[result.protocol];
    const auto makeRoom = [&](std::vector<Symbol>& slots, std::size_t given, std::size_t wanted,
                              const char* what) {
      slots.assign(wanted, kNone);
      if (given == wanted) return;
      report_.fatal("wrong-arguments", call.span,
                    name + " takes " + std::to_string(wanted) + what + (wanted == 1 ? "" : "s") +
                        ", but gets " + std::to_string(given));
    };
    makeRoom(result.roles, call.roles.size(), called.roles.size(), " role");
    makeRoom(result.arguments, call.values.size(), called.parameters.size(), " argument");
    // Each goes by its `as`, or else by its position.
    const auto fill = [&](std::vector<Symbol>& slots, std::size_t position, Symbol as, Symbol value) {
      if (as != kNone) {
        const bool isRole = &slots == &result.roles;
        for (position = 0; position < slots.size(); ++position) {
          budget_.tick();
          if (isRole ? isOneOf(as, called.roles[position], called.aliases[position])
                     : as == called.parameters[position].name)
            break;
        }
      }
      if (position == slots.size())
        report_.fatal("wrong-arguments", call.span,
                      name + " has no " + inBackticks(symbols_[as]) + " to pass this for");
      if (std::exchange(slots[position], value) != kNone)
        report_.fatal("wrong-arguments", call.span,
                      "two of these are passed for one role or parameter of " + name);
      return position;
    };
    for (std::size_t i = 0; i < call.roles.size(); ++i)
      fill(result.roles, i, call.rolesAs[i], frames_[frame].roles[call.roles[i]]);
    for (std::size_t i = 0; i < call.values.size(); ++i) {
      const Value& value = call.values[i];
      const std::size_t position = fill(result.arguments, i, value.as, evaluate(frame, value));
      const std::uint32_t parameter = parameterNamed(frame, value.name);
      const bool signature =
          value.signature ||
          (parameter != kNone && protocols_[frames_[frame].protocol].parameters[parameter].signature);
      if (signature && !called.parameters[position].signature)
        report_.fatal("wrong-sort", value.span, "this is a message, but " + name + " takes a type here");
    }
  }

  void refuseUnreached() {
    for (std::size_t protocol = 0; protocol < protocols_.size(); ++protocol) {
      bool reported = false;
      for (std::size_t at = 0; at < reached_[protocol].size(); ++at) {
        const Instruction& instruction = protocols_[protocol].body[at];
        if (reached_[protocol][at]) reported = false;
        if (reached_[protocol][at] || reported ||
            isOneOf(instruction.step, Step::Leave, Step::Join, Step::Return))
          continue;
        reported = true;
        report_.error(
            "unreachable-statement", instruction.span,
            "no path reaches this statement, since what stands before it never ends; Scribble would "
            "still run it for roles outside that loop, which a global type cannot say");
      }
    }
    if (report_.failed()) throw Abandoned{};
  }

  const std::vector<Protocol>& protocols_;
  Symbols& symbols_;
  Report& report_;
  Budget& budget_;
  Growth growth_{report_, budget_};
  Span cause_;  // The last `do`.
  Flow flow_;
  std::vector<std::uint32_t> protocolOf_;  // By symbol.
  std::vector<std::uint32_t> namesakes_;   // By protocol: the last one before it with its name.
  std::vector<std::vector<bool>> reached_;
  std::vector<Frame> frames_;
  Symbols frameKeys_;
  std::vector<Threads> rests_;  // What else is under way beside a point. The first is nothing.
  Symbols restKeys_;
  std::uint32_t rest_ = 0;          // For the points that are made next.
  InternTable<3> places_{budget_};  // The frame, the instruction and the rest of each point.
};

}  // namespace

void Growth::add(std::size_t steps, Span cause) {
  constexpr std::uint64_t kBytesOfStep = 64;
  budget_.tick();
  budget_.allocate(steps * kBytesOfStep);
  if ((steps_ += steps) <= kMost) return;
  report_.fatal("too-large", cause,
                "the protocol expands to more than 1,000,000 steps here, which is the limit");
}

Flow expand(const std::vector<Protocol>& protocols, std::uint32_t chosen, Symbols& symbols, Report& report,
            Budget& budget) {
  return Expander(protocols, symbols, report, budget).expand(chosen);
}

}  // namespace racetrack::reader::scribble
