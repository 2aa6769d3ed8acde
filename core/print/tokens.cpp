#include "print/tokens.hpp"

#include "print/arrows.hpp"
#include "print/model.hpp"

// Sequences are loops here. Only choices recurse, and `nameSubterms` keeps their nesting shallow.
namespace racetrack {
namespace {

using Kind = Token::Kind;

template <class Id>
std::vector<const std::string*> namesByNode(const Terms<Id>& terms, const std::string& preferred) {
  std::vector<const std::string*> names(terms.graph.size());
  for (const auto& equation : terms.equations) {
    const std::string*& name = names[index(equation.node)];
    if (equation.node != Id{} && (name == nullptr || equation.name == preferred)) name = &equation.name;
  }
  return names;
}

const std::string& nameAt(const std::vector<const std::string*>& names, std::uint32_t node) {
  static const std::string kNoName;
  return node < names.size() && names[node] != nullptr ? *names[node] : kNoName;
}

template <class Id>
Tokens equationTokens(const Tokenizer& tokenizer, Kind kind, std::string_view name, Id node) {
  Tokens out{{.kind = kind, .name = name}, {.kind = Kind::Equals}};
  if (tokenizer.nameOf(node) == name) {
    tokenizer.unfolded(node, out);
  } else {
    tokenizer.term(node, out);
  }
  return out;
}

// Whether the summand from `first` on would be taken for a sequence whose last choice lacks its parentheses.
bool looksLikeSlip(const Tokens& tokens, std::size_t first, bool nextSends) {
  if (first >= tokens.size() || tokens[first].step.sends() == nextSends) return false;
  for (std::size_t at = first; at < tokens.size() && tokens[at].kind == Kind::Prefix; ++at) {
    if (tokens[at].step.sends() == nextSends) return true;
  }
  return false;
}

}  // namespace

bool opens(Kind kind) {
  return kind == Kind::OpenChoice || kind == Kind::OpenParenthesis || kind == Kind::OpenProcess ||
         kind == Kind::OpenScope;
}

bool closes(Kind kind) {
  return kind == Kind::CloseChoice || kind == Kind::CloseParenthesis || kind == Kind::CloseProcess ||
         kind == Kind::CloseScope;
}

Tokenizer::Tokenizer(const Session& session)
    : session_(&session),
      processNames_(namesByNode(session.processes, {})),
      typeNames_(namesByNode(session.types, session.typeName)) {}

const std::string& Tokenizer::nameOf(ProcessId node) const { return nameAt(processNames_, index(node)); }
const std::string& Tokenizer::nameOf(TypeId node) const { return nameAt(typeNames_, index(node)); }

void Tokenizer::term(ProcessId node, Tokens& out, std::size_t limit) const {
  if (nameOf(node).empty()) return unfolded(node, out, limit);
  out.push_back({.kind = Kind::ProcessName, .name = nameOf(node)});
}

void Tokenizer::term(TypeId node, Tokens& out, std::size_t limit) const {
  if (nameOf(node).empty()) return unfolded(node, out, limit);
  out.push_back({.kind = Kind::TypeName, .name = nameOf(node)});
}

void Tokenizer::unfolded(ProcessId node, Tokens& out, std::size_t limit) const {
  const auto branches = session_->processes.graph.branches(node);
  if (branches.empty()) return out.push_back({.kind = Kind::Zero});
  for (const auto& branch : branches) {
    if (out.size() >= limit) return;
    if (&branch != branches.data())
      out.push_back({.kind = branch.sends() && session_->processes.graph.hasDirection(node) ? Kind::CirclePlus
                                                                                            : Kind::Plus});
    const std::size_t first = out.size();
    summand(node, &branch, out, limit);
    if (&branch == &branches.back() || !looksLikeSlip(out, first, (&branch + 1)->sends())) continue;
    out.insert(out.begin() + static_cast<std::ptrdiff_t>(first), {.kind = Kind::OpenParenthesis});
    out.push_back({.kind = Kind::CloseParenthesis});
  }
}

void Tokenizer::summand(ProcessId node, const Branch<ProcessId>* branch, Tokens& out,
                        std::size_t limit) const {
  const ProcessGraph& graph = session_->processes.graph;
  while (out.size() < limit) {
    const ProcessId next =
        graph.branches(branch->next).empty() && nameOf(branch->next).empty() ? ProcessId{} : branch->next;
    out.push_back({.kind = Kind::Prefix,
                   .continues = next != ProcessId{},
                   .step = branch->by(Participant{}),
                   .optional = graph.optional(node)});
    if (next == ProcessId{}) return;
    if (!nameOf(next).empty()) return term(next, out, limit);
    if (graph.branches(next).size() > 1) {
      out.push_back({.kind = Kind::OpenParenthesis});
      unfolded(next, out, limit);
      return out.push_back({.kind = Kind::CloseParenthesis});
    }
    node = next;
    branch = graph.branches(next).data();
  }
}

Token::Arrow Tokenizer::arrowAt(TypeId node) const {
  const TypeGraph& graph = session_->types.graph;
  if (!session_->arrows || !isMadeOfArrows(graph, node)) return Token::Arrow::None;
  const auto branches = graph.branches(node);
  const bool toOne = std::all_of(branches.begin(), branches.end(),
                                 [&](const auto& branch) { return branch.peer == branches[0].peer; });
  return toOne ? Token::Arrow::ToOne : Token::Arrow::ToSeveral;
}

void Tokenizer::unfolded(TypeId node, Tokens& out, std::size_t limit) const {
  if (node == TypeId{}) return out.push_back({.kind = Kind::End});
  const TypeGraph& graph = session_->types.graph;
  Token::Arrow arrow = arrowAt(node);
  // Gives what comes after the token.
  const auto add = [&](Kind kind, const Branch<TypeId>& branch) {
    const TypeId next = arrow == Token::Arrow::None ? branch.next : afterArrow(graph, branch);
    out.push_back({.kind = kind,
                   .continues = kind != Kind::OpenChoice && next != TypeId{},
                   .step = graph.step(node, branch),
                   .arrow = arrow});
    return next;
  };
  for (; graph.branches(node).size() == 1; arrow = arrowAt(node)) {
    node = add(Kind::Step, graph.branches(node).front());
    if (node == TypeId{} || out.size() >= limit) return;
    if (!nameOf(node).empty()) return term(node, out, limit);
  }
  add(Kind::OpenChoice, graph.branches(node).front());
  for (const auto& branch : graph.branches(node)) {
    if (out.size() >= limit) return;
    if (out.back().kind != Kind::OpenChoice) out.push_back({.kind = Kind::Comma});
    if (const TypeId next = add(Kind::Branch, branch); next != TypeId{}) term(next, out, limit);
  }
  out.push_back({.kind = Kind::CloseChoice});
}

void Tokenizer::network(std::span<const Located> network, std::span<const Message> queue, Tokens& out) const {
  for (const Located& located : network) {
    if (&located != network.data()) out.push_back({.kind = Kind::Parallel});
    out.push_back({.kind = Kind::OpenProcess, .step = {located.participant}});
    term(located.process, out);
    out.push_back({.kind = Kind::CloseProcess});
  }
  if (!network.empty() && !queue.empty()) out.push_back({.kind = Kind::Parallel});
  for (const Message& message : queue) {
    out.push_back({Kind::Message,
                   &message != &queue.back(),
                   {message.sender, Action::Send, message.receiver, message.label}});
  }
}

Tokens Tokenizer::equation(std::string_view name, ProcessId node) const {
  return equationTokens(*this, Kind::ProcessName, name, node);
}

Tokens Tokenizer::equation(std::string_view name, TypeId node) const {
  return equationTokens(*this, Kind::TypeName, name, node);
}

Tokens Tokenizer::judgement() const {
  const Session& session = *session_;
  Tokens out;
  if (session.type) {
    if (session.typeName.empty()) {
      term(*session.type, out);
    } else {
      out.push_back({.kind = Kind::TypeName, .name = session.typeName});
    }
    if (!session.network.empty()) {
      out.push_back({.kind = Kind::Turnstile});
    } else if (!session.queue.empty()) {
      out.push_back({.kind = Kind::Parallel});
    }
  }
  network(session.network, session.queue, out);
  return out;
}

std::vector<const Equation<ProcessId>*> Tokenizer::processEquations() const {
  std::vector<const Equation<ProcessId>*> needed;
  for (const auto& equation : session_->processes.equations) {
    if (&nameOf(equation.node) == &equation.name && !isOutOfRange(*session_, equation.node))
      needed.push_back(&equation);
  }
  return needed;
}

std::vector<const Equation<TypeId>*> Tokenizer::typeEquations() const {
  std::vector<const Equation<TypeId>*> needed;
  for (const auto& equation : session_->types.equations) {
    if (equation.name == session_->typeName) {
      needed.insert(needed.begin(), &equation);
    } else if (&nameOf(equation.node) == &equation.name) {
      needed.push_back(&equation);
    }
  }
  return needed;
}

}  // namespace racetrack
