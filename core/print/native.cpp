#include <algorithm>

#include "print/layout.hpp"
#include "print/model.hpp"
#include "print/print.hpp"

namespace racetrack {
namespace {

using Kind = Token::Kind;

class NativeSpelling final : public Spelling {
 public:
  explicit NativeSpelling(const Names& names) : names_(names) {}

  std::size_t write(const Token& token, std::string& out) const override {
    const std::size_t begin = out.size();
    token.arrow == Token::Arrow::None ? append(token, out) : appendArrow(token, out);
    if (token.continues) out += token.kind == Kind::Message ? '.' : ';';
    return columnsOf(std::string_view(out).substr(begin));
  }

 private:
  void appendArrow(const Token& token, std::string& out) const {
    const bool toOne = token.arrow == Token::Arrow::ToOne;
    if (token.kind != Kind::Branch) out.append(names_[token.step.player]) += " -> ";
    if (toOne != (token.kind == Kind::Branch)) out.append(names_[token.step.peer]) += " : ";
    token.kind == Kind::OpenChoice ? out += '{' : out += names_[token.step.label];
  }

  void append(const Token& token, std::string& out) const {
    const Communication& step = token.step;
    const char* input = token.optional ? "??" : "?";
    const char* sign = step.asWritten().sends() ? "!" : input;
    if (step.action == Action::Timeout || step.action == Action::Crash) {
      if (token.kind == Kind::Step) out.append(names_[step.player]) += ':';
      out += step.action == Action::Timeout ? "timeout" : "crash";
      if (token.kind == Kind::Step && step.label != Label{})
        out += '(' + std::to_string(index(step.label) + 1) + ')';
      return;
    }
    switch (token.kind) {
      case Kind::Prefix: (out.append(names_[step.peer]) += sign) += names_[step.label]; break;
      case Kind::Step: out.append(names_[step.player]) += sign; [[fallthrough]];
      case Kind::Branch: (out.append(names_[step.peer]) += '.') += names_[step.label]; break;
      case Kind::Message: out += print(names_, step.message()); break;
      case Kind::Channel: out += print(names_, *token.channel); break;
      case Kind::OpenChoice: (out.append(names_[step.player]) += sign) += '{'; break;
      case Kind::CloseChoice: out += '}'; break;
      case Kind::OpenParenthesis: out += '('; break;
      case Kind::CloseParenthesis: out += ')'; break;
      case Kind::OpenProcess: out.append(names_[step.player]) += '['; break;
      case Kind::CloseProcess: out += ']'; break;
      case Kind::Comma: out += ','; break;
      case Kind::Plus: out += '+'; break;
      case Kind::CirclePlus: out += "(+)"; break;
      case Kind::Parallel: out += "||"; break;
      case Kind::Turnstile: out += "|-"; break;
      case Kind::Equals: out += '='; break;
      case Kind::Comment:
      case Kind::OpenScope:
      case Kind::CloseScope:
      case Kind::ProcessName:
      case Kind::TypeName: out += token.name; break;
      case Kind::Zero: out += '0'; break;
      case Kind::End: out += "End"; break;
      case Kind::EmptyQueue: out += "∅"; break;
      case Kind::Ellipsis: out += "…"; break;
    }
  }

  const Names& names_;
};

bool introducesEquation(std::string_view word) { return word == "where" || word == "with" || word == "and"; }

// A statement must not end in a word that the reader would take for the start of the next equation.
void guardEnding(const Names& names, Tokens& tokens) {
  if (tokens.empty()) return;
  Token& last = tokens.back();
  if ((last.kind == Kind::Prefix || last.kind == Kind::Step) && last.step.usesChannel() &&
      introducesEquation(names[last.step.label])) {
    last.continues = true;
    tokens.push_back({.kind = last.kind == Kind::Step ? Kind::End : Kind::Zero});
  } else if (introducesEquation(last.name)) {
    tokens.insert(tokens.end() - 1, {.kind = Kind::OpenParenthesis});
    tokens.push_back({.kind = Kind::CloseParenthesis});
  }
}

std::string statement(const Names& names, Tokens tokens, Budget& budget) {
  guardEnding(names, tokens);
  std::string out;
  layOut(tokens, NativeSpelling(names), kLineWidth, out, budget);
  budget.holdText(out.size());
  return out;
}

template <class Id>
void appendEquations(const Tokenizer& tokenizer, const std::vector<const Equation<Id>*>& equations,
                     std::string& out, Budget& budget) {
  const Names& names = tokenizer.session().names;
  for (const auto* equation : equations) {
    (out += statement(names, tokenizer.equation(equation->name, equation->node), budget)) += '\n';
  }
}

std::string oneLine(const Names& names, const Tokens& tokens, std::size_t width) {
  const NativeSpelling spelling(names);
  std::string out;
  std::size_t columns = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const bool space = i > 0 && spaceBetween(tokens[i - 1], tokens[i]);
    if (space) out += ' ';
    const std::size_t before = out.size();
    columns += spelling.write(tokens[i], out) + (space ? 1 : 0);
    if (columns > width && i > 0) return out.erase(before) + "…";
  }
  return out;
}

// Every token takes a column, so with this many the line is known to be cut.
std::size_t tokensFor(std::size_t width) { return std::min(width, SIZE_MAX - 2) + 2; }

template <class Id>
std::string termLine(const Tokenizer& tokenizer, Id node, std::size_t width) {
  Tokens tokens;
  tokenizer.term(node, tokens, tokensFor(width));
  return oneLine(tokenizer.session().names, tokens, width);
}

template <class Id>
std::string unfoldedLine(const Tokenizer& tokenizer, Id node, std::size_t width) {
  Tokens tokens;
  tokenizer.unfolded(node, tokens, tokensFor(width));
  return oneLine(tokenizer.session().names, tokens, width);
}

}  // namespace

std::string print(const Names& names, const Communication& step, bool optional) {
  std::string out;
  NativeSpelling(names).write({.kind = Kind::Step, .step = step, .optional = optional}, out);
  if (step.action == Action::Lose) out += ":lost";
  return out;
}

std::string print(const Names& names, const Message& message) {
  return '<' + names[message.sender] + ',' + names[message.label] + ',' + names[message.receiver] + '>';
}

std::string print(const Names& names, const ChannelPattern& channel) {
  std::string out = names[channel.sender] + "→" + names[channel.receiver] + ": ";
  for (const PatternSymbol& symbol : channel.symbols) {
    switch (symbol.kind) {
      case PatternSymbol::Kind::Label: out += names.labels[symbol.value]; break;
      case PatternSymbol::Kind::Empty: out += "ε"; break;
      case PatternSymbol::Kind::Then: out += "·"; break;
      case PatternSymbol::Kind::Or: out += '|'; break;
      case PatternSymbol::Kind::Open: out += '('; break;
      case PatternSymbol::Kind::Close: out += ')'; break;
      case PatternSymbol::Kind::Star: out += '*'; break;
      case PatternSymbol::Kind::Power: out += '^' + std::to_string(symbol.value); break;
      case PatternSymbol::Kind::Ellipsis: out += "…"; break;
    }
  }
  return out;
}

std::string printSession(const Session& named, Budget& budget) {
  const std::optional<Session> plain = withPlainNames(named, budget);
  const Session& session = plain ? *plain : named;
  const Tokenizer tokenizer(session);
  std::string out;
  appendEquations(tokenizer, tokenizer.processEquations(), out, budget);
  appendEquations(tokenizer, tokenizer.typeEquations(), out, budget);
  // A named type that stands alone is told by its equation, which comes first.
  if (session.network.empty() && session.queue.empty() && !session.typeName.empty()) return out;
  (out += statement(session.names, tokenizer.judgement(), budget)) += '\n';
  for (const std::string& failures : failureStatements(session)) (out += failures) += '\n';
  return out;
}

std::string printTypeEquations(const Session& session, Budget& budget) {
  const Tokenizer tokenizer(session);
  std::string out;
  if (session.type && session.typeName.empty()) {
    Tokens tokens;
    tokenizer.term(*session.type, tokens);
    out = statement(session.names, std::move(tokens), budget) + '\n';
  }
  appendEquations(tokenizer, tokenizer.typeEquations(), out, budget);
  if (!out.empty()) out.pop_back();
  return out;
}

Statements::Statements(const Session& session, Budget& budget) : tokenizer_(session), budget_(&budget) {}

std::string Statements::equation(std::string_view name, ProcessId node) const {
  return statement(tokenizer_.session().names, tokenizer_.equation(name, node), *budget_);
}

std::string Statements::equation(std::string_view name, TypeId node) const {
  return statement(tokenizer_.session().names, tokenizer_.equation(name, node), *budget_);
}

Notation::Notation(const Session& session) : tokenizer_(session) {}

std::string Notation::process(ProcessId node, std::size_t width) const {
  return termLine(tokenizer_, node, width);
}
std::string Notation::type(TypeId node, std::size_t width) const { return termLine(tokenizer_, node, width); }

std::string Notation::unfolded(ProcessId node, std::size_t width) const {
  return unfoldedLine(tokenizer_, node, width);
}

std::string Notation::unfolded(TypeId node, std::size_t width) const {
  return unfoldedLine(tokenizer_, node, width);
}

const std::string& Notation::nameOf(ProcessId node) const { return tokenizer_.nameOf(node); }
const std::string& Notation::nameOf(TypeId node) const { return tokenizer_.nameOf(node); }

}  // namespace racetrack
