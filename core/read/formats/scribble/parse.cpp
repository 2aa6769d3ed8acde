#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "read/formats/scribble/grammar.hpp"
#include "read/formats/scribble/protocol.hpp"
#include "read/formats/scribble/unsupported.hpp"

namespace racetrack::reader::scribble {
namespace {

// Collects the declarations of a text. The errors of a protocol go to a report of their own.
class Parser : public Assembler {
 public:
  using Assembler::Assembler;

  void start(Protocol& protocol) {
    protocol_ = &protocol;
    blocks_ = {{}};
    pending_ = {};
    location_ = kNone;
  }
  [[nodiscard]] bool inBody() const { return !blocks_.empty(); }
  void finishProtocol() {
    for (const Symbol role : protocol_->roles) positionOf_[role] = kNone;
    for (const Symbol alias : protocol_->aliases) {
      if (alias != kNone) positionOf_[alias] = kNone;
    }
    for (auto instruction = body().rbegin(); instruction != body().rend(); ++instruction) {
      if (instruction->next < body().size() && body()[instruction->next].step == Step::Leave)
        instruction->next = body()[instruction->next].next;
    }
  }

  void nameModule(Match match) {
    module_ = spelled(match.first, match.last);
    shortModule_ = tokens.name(match.last);
  }

  void declareParameter(Match match) {
    const Symbol name = tokens.symbol(match.last);
    if (parameterNamed(name) != nullptr) refuseTwice(match.last);
    protocol_->parameters.push_back({name, tokens.kind(match.first) == kSig});
  }
  void declareRole(Match match) {
    const Symbol role = tokens.symbol(match.last);
    if (positionOf_[role] != kNone) refuseTwice(match.last);
    positionOf_[role] = size32(protocol_->roles);
    protocol_->roles.push_back(role);
    protocol_->aliases.push_back(kNone);
    if (tokens.kind(match.first) != kReliable) protocol_->unreliable.push_back({role, spanOf(match)});
    if (tokens.name(match.last - 1) == "self") locate(match);
  }
  void declareAlias(Match match) {
    const Symbol alias = tokens.symbol(match.last);
    if (alias == protocol_->roles.back()) return;
    if (positionOf_[alias] != kNone) refuseTwice(match.last);
    positionOf_[alias] = size32(protocol_->roles) - 1;
    protocol_->aliases.back() = alias;
  }
  void locate(Match match) {
    if (!protocol_->local || (location_ != kNone && tokens.symbol(location_) != tokens.symbol(match.last))) {
      report.error("syntax", spanOf(match), "only a local protocol is at a role, and at no more than one");
    }
    location_ = match.last;
  }
  void closeHeader(Match /*header*/) {
    if (!protocol_->local) return;
    if (location_ == kNone) {
      return report.error("syntax", protocol_->span,
                          "a local protocol must say whose it is, as in `local protocol P at A(role A, role "
                          "B)` or `(self A, role B)`");
    }
    // The list may have the others alone.
    if (positionOf_[tokens.symbol(location_)] == kNone) declareRole({location_, location_});
    protocol_->self = positionOf_[tokens.symbol(location_)];
  }

  void noteCondition(Match match) { noteFirst(protocol_->condition, match); }
  void noteConnection(Match match) {
    noteFirst(protocol_->connection, match);
    pending_.connects = true;
  }

  void addRole(Match match) {
    const Symbol role = tokens.symbol(match.first);
    pending_.roles.push_back(positionOf_[role]);
    pending_.rolesAs.push_back(kNone);
    if (positionOf_[role] != kNone || tokens.kind(match.first + 1) == '[') return;
    report.error("undefined-name", spanOf(match),
                 inBackticks(tokens.symbols[role]) + " is not a role of " +
                     inBackticks(tokens.symbols[protocol_->name]) + "; declare it in the header");
  }
  bool addSelf() {
    if (protocol_->local) pending_.roles.push_back(protocol_->self);
    return protocol_->local;
  }
  void passRoleAs(Match match) { pending_.rolesAs.back() = tokens.symbol(match.last); }
  void passValueAs(Match match) { pending_.values.back().as = tokens.symbol(match.last); }
  void openValue(Match match) { pending_.values.push_back({plainName(match)}); }
  void openUnlabelled(Match /*nothing*/) { pending_.values.push_back({tokens.symbols.intern("_")}); }
  void openPayload(Match /*match*/) { pending_.values.back().signature = true; }
  void addField(Match match) {
    // `a(())` carries nothing.
    if (std::string_view(tokens.kinds).substr(match.first - 1, 4) == "(())") return;
    const Symbol type = plainName(match);
    pending_.values.back().payload.push_back(type);
    if (const Parameter* parameter = parameterNamed(type); parameter != nullptr && parameter->signature) {
      report.error("wrong-sort", spanOf(match),
                   inBackticks(tokens.symbols[type]) + " is a `sig`, but a type belongs in a payload");
    }
  }
  void closeValue(Match match) { pending_.values.back().span = spanOf(match); }

  void addTransfer(Match match) {
    if (pending_.values.empty()) openUnlabelled(match);
    if (const Symbol twice = repeatedRole(1); twice != kNone) {
      report.error("duplicate-role", spanOf(match),
                   inBackticks(tokens.symbols[twice]) +
                       " is among the receivers twice; name it once, or write two messages");
    }
    const Instruction whole = std::exchange(pending_, {});
    const std::size_t before = body().size();
    for (std::size_t receiver = 1; receiver < whole.roles.size(); ++receiver) {
      if (protocol_->local && !isOneOf(protocol_->self, whole.roles[0], whole.roles[receiver])) continue;
      budget.allocate(whole.values[0].payload.size() * sizeof(Symbol));
      pending_ = {.roles = {whole.roles[0], whole.roles[receiver]},
                  .values = whole.values,
                  .connects = whole.connects};
      add(Step::Send, match);
    }
    if (body().size() == before) {
      report.error("syntax", spanOf(match),
                   "this message is neither from nor to " + inBackticks(tokens.name(location_)) +
                       ", whose local protocol this is");
    }
    blocks_.back().reach = 0;
  }
  void skipDisconnection(Match match) {
    noteConnection(match);
    pending_ = {};
  }

  void nameCallee(Match match) {
    pending_.name = tokens.symbol(match.last);
    if (isLocal(match)) return;
    report.error("other-file", spanOf(match),
                 inBackticks(tokens.name(match.last)) + " is in another file, the module " +
                     inBackticks(spelled(match.first, match.last - 2)) +
                     ", and imports are not followed; copy the protocol here");
  }
  void addCall(Match match) {
    if (const Symbol twice = repeatedRole(0); twice != kNone) {
      report.error("duplicate-role", spanOf(match),
                   inBackticks(tokens.symbols[twice]) + " is passed twice, which would make two roles of " +
                       inBackticks(tokens.symbols[pending_.name]) + " one; pass a different role for each");
    }
    add(Step::Call, match);
    blocks_.back().reach = 0;
  }

  void openBlock(Match match, Step step) {
    if (step == Step::Loop) pending_.name = tokens.symbol(match.first + 1);
    if (step != Step::Loop) pending_.branches = {size32(body()) + 1};
    blocks_.push_back({size32(body())});
    add(step, {match.first, step == Step::Loop ? match.first + 1 : match.last});
  }
  void addRepeat(Match match) {
    const Symbol name = tokens.symbol(match.first + 1);
    const auto loop = std::find_if(blocks_.rbegin(), blocks_.rend(), [&](const Block& block) {
      return block.head != kNone && body()[block.head].name == name;
    });
    if (loop == blocks_.rend()) {
      return report.error("undefined-name", tokens.span(match.first + 1),
                          inBackticks(tokens.symbols[name]) + " is not the name of a `rec` around it");
    }
    if (std::any_of(blocks_.rbegin(), loop,
                    [&](const Block& block) { return body()[block.head].step == Step::Fork; })) {
      return report.error("unsupported-construct", spanOf(match),
                          "a `continue` that leaves a `par` is not supported: put it after the `par`, or the "
                          "`rec` inside it");
    }
    add(Step::Repeat, match).next = loop->head;
    blocks_.back().reach = std::min(blocks_.back().reach, loop->head + 1);
  }
  void nextBranch(Match match) {
    const std::uint32_t head = blocks_.back().head;
    const bool parallel = tokens.kind(match.first + 1) == kAnd;
    if (head == kNone || body()[head].step != (parallel ? Step::Fork : Step::Choose)) {
      return report.error(
          "syntax", tokens.span(match.first + 1),
          parallel ? "this `and` follows no block of a `par`" : "this `or` follows no branch of a `choice`");
    }
    add(parallel ? Step::Join : Step::Leave, match).name = parallel ? head : kNone;
    body()[head].branches.push_back(size32(body()));
  }
  void closeBlock(Match match) {
    const auto [head, reach] = blocks_.back();
    blocks_.pop_back();
    if (head == kNone) {
      add(Step::Return, match).next = kNone;
      return;
    }
    blocks_.back().reach = std::min(blocks_.back().reach, reach);
    // A loop with no message in it does nothing.
    if (body()[head].step == Step::Loop && reach > head) return body().resize(head);
    if (body()[head].step == Step::Fork) {
      add(Step::Join, match).name = head;
      refuseCommonRoles(head);
    }
    const std::vector<std::uint32_t>& branches = body()[head].branches;
    for (std::size_t i = 1; i < branches.size(); ++i) body()[branches[i] - 1].next = size32(body());
  }

 private:
  struct Block {
    std::uint32_t head = kNone;
    // 0 if it holds a message or a `do`; else one past the outermost loop that it continues.
    std::uint32_t reach = kNone;
  };

  std::vector<Instruction>& body() { return protocol_->body; }
  [[nodiscard]] Span spanOf(Match match) const { return tokens.span(match.first, match.last); }
  void noteFirst(std::optional<Span>& first, Match match) const { first = first.value_or(spanOf(match)); }

  Instruction& add(Step step, Match match) {
    budget.tick();
    pending_.step = step;
    pending_.span = spanOf(match);
    pending_.next = size32(body()) + 1;
    return body().emplace_back(std::exchange(pending_, {}));
  }

  void refuseCommonRoles(std::uint32_t fork) {
    const std::vector<std::uint32_t>& starts = body()[fork].branches;
    std::map<std::uint32_t, std::size_t> blockOf;
    std::size_t block = 0;
    for (std::uint32_t at = fork + 1; at < body().size(); ++at) {
      budget.tick();
      if (block < starts.size() && starts[block] == at) ++block;
      for (const std::uint32_t role : body()[at].roles) {
        if (blockOf.emplace(role, block).first->second == block) continue;
        return report.error("unsupported-construct", body()[at].span,
                            "a `par` with " + inBackticks(tokens.symbols[protocol_->roles[role]]) +
                                " in two of its blocks is not supported: a role does one thing at a time; "
                                "put the blocks in one order");
      }
    }
  }

  [[nodiscard]] const Parameter* parameterNamed(Symbol name) const {
    for (const Parameter& parameter : protocol_->parameters) {
      budget.tick();
      if (parameter.name == name) return &parameter;
    }
    return nullptr;
  }
  // Among the roles of the statement, less its first few. `kNone` if they all differ.
  [[nodiscard]] Symbol repeatedRole(std::ptrdiff_t skipped) const {
    std::vector<std::uint32_t> roles(pending_.roles.begin() + skipped, pending_.roles.end());
    std::sort(roles.begin(), roles.end());
    const auto twice = std::adjacent_find(roles.begin(), roles.end());
    return twice == roles.end() || *twice == kNone ? kNone : protocol_->roles[*twice];
  }
  void refuseTwice(std::uint32_t at) {
    report.error("duplicate-name", tokens.span(at),
                 inBackticks(tokens.name(at)) + " is in this header twice");
  }

  [[nodiscard]] std::string spelled(std::uint32_t first, std::uint32_t last) const {
    std::string path = tokens.name(first);
    for (std::uint32_t at = first + 2; at <= last; at += 2) (path += '.') += tokens.name(at);
    return path;
  }
  [[nodiscard]] bool isLocal(Match path) const {
    if (path.first == path.last) return true;
    const std::string qualifier = spelled(path.first, path.last - 2);
    return qualifier == module_ || qualifier == shortModule_;
  }
  // A label has only plain names, so a compound type, or one from another module, gets a name that no other
  // has.
  Symbol plainName(Match type) {
    const bool compound = !isName(tokens.kind(type.last));
    if (!compound && isLocal(type)) return tokens.symbol(type.last);
    std::string written;
    std::string name;
    for (std::uint32_t at = type.first; at <= type.last; ++at) {
      const bool word = isName(tokens.kind(at));
      written += word ? tokens.name(at) + ' ' : std::string(1, tokens.kind(at));
      if (word || tokens.kind(at) == ']')
        (name += name.empty() ? "" : "_") += word ? tokens.name(at) : "array";
      if (compound && word && parameterNamed(tokens.symbol(at)) != nullptr) {
        report.error("unsupported-construct", tokens.span(at),
                     "a parameter inside a compound type is not supported: pass the whole type");
      }
    }
    const Symbol known = written_.intern(written);
    if (known == plain_.size()) plain_.push_back(tokens.symbols.fresh(name.empty() ? "Unit" : name));
    return plain_[known];
  }

  std::string module_;
  std::string shortModule_;
  Symbols written_;
  std::vector<Symbol> plain_;
  Protocol* protocol_ = nullptr;
  std::vector<std::uint32_t> positionOf_ = std::vector<std::uint32_t>(tokens.symbols.size(), kNone);
  std::vector<Block> blocks_;
  Instruction pending_;
  std::uint32_t location_ = kNone;  // The token that names the role of a local protocol.
};

// clang-format off
template <class Rule> struct Actions : nothing<Rule> {};
template <> struct Actions<ModuleName> : Call<&Parser::nameModule> {};
template <> struct Actions<ParameterDeclaration> : Call<&Parser::declareParameter> {};
template <> struct Actions<RoleDeclaration> : Call<&Parser::declareRole> {};
template <> struct Actions<Alias> : Call<&Parser::declareAlias> {};
template <> struct Actions<Location> : Call<&Parser::locate> {};
template <> struct Actions<Header> : Call<&Parser::closeHeader> {};
template <> struct Actions<Clock> : Call<&Parser::noteCondition> {};
template <> struct Actions<Condition> : Call<&Parser::noteCondition> {};
template <> struct Actions<Variables> : Call<&Parser::noteCondition> {};
template <> struct Actions<HeaderVariables> : Call<&Parser::noteCondition> {};
template <> struct Actions<Annotation> : Call<&Parser::noteCondition> {};
template <> struct Actions<Connect> : Call<&Parser::noteConnection> {};
template <> struct Actions<Role> : Call<&Parser::addRole> {};
template <> struct Actions<RoleAs> : Call<&Parser::passRoleAs> {};
template <> struct Actions<ValueAs> : Call<&Parser::passValueAs> {};
template <> struct Actions<Operator> : Call<&Parser::openValue> {};
template <> struct Actions<Unlabelled> : Call<&Parser::openUnlabelled> {};
template <> struct Actions<OpenPayload> : Call<&Parser::openPayload> {};
template <> struct Actions<PayloadType> : Call<&Parser::addField> {};
template <> struct Actions<Signature> : Call<&Parser::closeValue> {};
template <> struct Actions<Transfer> : Call<&Parser::addTransfer> {};
template <> struct Actions<Disconnection> : Call<&Parser::skipDisconnection> {};
template <> struct Actions<Callee> : Call<&Parser::nameCallee> {};
template <> struct Actions<Invocation> : Call<&Parser::addCall> {};
template <> struct Actions<ChoiceHead> : Call<&Parser::openBlock, Step::Choose> {};
template <> struct Actions<LoopHead> : Call<&Parser::openBlock, Step::Loop> {};
template <> struct Actions<ParallelHead> : Call<&Parser::openBlock, Step::Fork> {};
template <> struct Actions<Continuation> : Call<&Parser::addRepeat> {};
template <> struct Actions<NextBranch> : Call<&Parser::nextBranch> {};
template <> struct Actions<Close> : Call<&Parser::closeBlock> {};
// clang-format on
template <>
struct Actions<Self> {
  static bool apply0(Parser& parser) { return parser.addSelf(); }
};

// After its closing brace, or where the next protocol starts if that is missing.
std::uint32_t endOfProtocol(const Tokens& tokens, std::uint32_t name) {
  std::uint32_t at = name;
  for (std::uint32_t depth = 0; at < tokens.size(); ++at) {
    const char kind = tokens.kind(at);
    if (kind == '{') ++depth;
    if (kind == '}' && depth > 0 && --depth == 0 && !isOneOf(tokens.kind(at + 1), ',', ')')) return at + 1;
    if (isOneOf(tokens.kind(at - 1), ';', '{', '}') &&
        matches<star<one<kAux, kExplicit>>, one<kGlobal, kLocal>, one<kProtocol>>(tokens, at))
      break;
  }
  return at;
}

void parseProtocol(Parser& parser, Protocol& protocol, std::uint32_t first, std::uint32_t end) {
  parser.start(protocol);
  std::optional<std::uint32_t> at = parseTokens<Header, Actions>(parser, first, first, end);
  while (at && parser.inBody() && !parser.report.failed()) {
    if (refuseUnsupportedStatement(parser.tokens, *at, parser.report)) break;
    at = parseTokens<Line, Actions>(parser, first, *at, end);
  }
  parser.finishProtocol();
}

}  // namespace

std::vector<Protocol> parseProtocols(Tokens& tokens, Report& report, Budget& budget) {
  std::vector<Protocol> protocols;
  Report own;
  Parser parser(tokens, own, budget);
  for (std::uint32_t at = 0, end = 0; at < tokens.size(); at = end) {
    Input start = inputOf(tokens, at, tokens.size());
    if (!parse<ProtocolStart>(start)) {
      end = parseTokens<Preamble, Actions>(parser, at, at, tokens.size()).value_or(at + 1);
      if (!own.failed()) continue;
      for (const Diagnostic& error : std::exchange(own, {}).take())
        report.error(error.code, error.span, error.message);
      while (end < tokens.size() && !matches<ProtocolStart>(tokens, end)) ++end;
      continue;
    }
    const std::uint32_t name = tokenAt(start.current(), tokens) - 1;
    end = endOfProtocol(tokens, name);
    // Only `calls` can use a nested protocol.
    if (tokens.kind(name - 2) == kNested) continue;
    protocols.push_back(
        {.name = tokens.symbol(name),
         .span = tokens.span(name),
         .whole = tokens.span(at, end - 1),
         .auxiliary = tokens.kind(at) == kAux || (at + 1 < name && tokens.kind(at + 1) == kAux),
         .local = tokens.kind(name - 2) == kLocal});
    try {
      parseProtocol(parser, protocols.back(), at, end);
    } catch (const Abandoned&) {
      parser.finishProtocol();
    }
    protocols.back().errors = std::exchange(own, {}).take();
  }
  return protocols;
}

}  // namespace racetrack::reader::scribble
