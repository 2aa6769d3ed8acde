#include "read/edit/pieces.hpp"

#include "read/formats/session/patterns.hpp"

namespace racetrack::reader {
namespace {

using Kind = racetrack::Token::Kind;
using Arrow = racetrack::Token::Arrow;

}  // namespace

Cutter::Cutter(const Outline& outline, bool arrows, Budget& budget)
    : tokens_(outline.tokens),
      tree_(outline.tree),
      arrows_(arrows),
      budget_(budget),
      termAt_(tokens_.size(), kNone) {
  for (std::uint32_t at = 0; at < tree_.terms.size(); ++at) {
    budget.keepTime();
    const Term& term = tree_.terms[at];
    if (term.shape != Shape::Prefix && term.shape != Shape::Message && term.shape != Shape::Choice) continue;
    const std::uint32_t first = tokens_.from(term.span.begin);
    if (term.shape == Shape::Choice && !rules::matches<native::BracesStart>(tokens_, first)) continue;
    // An inner term comes before the one around it, and a send before its read.
    if (termAt_[first] == kNone) termAt_[first] = at;
  }
}

std::vector<Piece> Cutter::cut(Span statement) {
  std::vector<Piece> pieces;
  const std::uint32_t end = tokens_.from(statement.end);
  for (at_ = tokens_.from(statement.begin); at_ < end;) {
    budget_.tick();
    const char kind = tokens_.kind(at_);
    if (isClosing(kind) || isOneOf(kind, ',', kTurnstile, kElse)) closeScopes(pieces, kind == kElse);
    if (isOneOf(kind, kIf, kElse, kSum, kAny, kFor)) {
      addPhrase(pieces);
      continue;
    }
    const bool inQueue = !pieces.empty() && pieces.back().token.kind == Kind::Message;
    Piece piece = next();
    if (inQueue && piece.token.kind == Kind::ProcessName) piece.token.kind = Kind::Message;
    if (piece.token.kind == Kind::Comma && tokens_.kind(at_) == '}') continue;
    if (at_ < end) takeSequelSign(piece);
    budget_.holdText(piece.text.size());
    pieces.push_back(std::move(piece));
  }
  closeScopes(pieces, false);
  // The next equation would take a word such as `and` for its introduction.
  if (tokens_.kind(end - 1) == kJoiningWord && tokens_.kind(end) == kSeparator) pieces.back().text += ';';
  return pieces;
}

// Closes those inside the innermost bracket, or only as far as the `then` that an `else` belongs to.
void Cutter::closeScopes(std::vector<Piece>& pieces, bool atElse) {
  for (bool done = false; !done && !scopes_.empty() && scopes_.back().brackets == open_.size();
       scopes_.pop_back()) {
    done = atElse && scopes_.back().awaitsElse;
    pieces.push_back({{.kind = Kind::CloseScope}, "", {}});
  }
}

// An `if` has a scope around it in which each `else` starts a line, as the sign of a choice does.
void Cutter::addPhrase(std::vector<Piece>& pieces) {
  const auto openSilently = [&] {
    scopes_.push_back({open_.size(), false});
    pieces.push_back({{.kind = Kind::OpenScope}, "", tokens_.span(at_)});
  };
  const char kind = tokens_.kind(at_);
  if (kind == kElse) {
    pieces.push_back(take(Kind::Plus, at_));
    if (tokens_.kind(at_) != kIf) openSilently();
    return;
  }
  if (kind == kIf && tokens_.kind(at_ - 1) != kElse) openSilently();
  scopes_.push_back({open_.size(), kind == kIf});
  pieces.push_back(take(Kind::OpenScope, at_));
  pieces.back().token.continues = true;
}

std::string_view Cutter::spelling(std::uint32_t at) const {
  if (tokens_.symbol(at) != kNone) return tree_.symbols[tokens_.symbol(at)];
  switch (tokens_.kind(at)) {
    case '?': return tokens_.text(at);
    case ':': return " : ";
    case kArrow: return " -> ";
    case kParallel: return "||";
    case kInterleave: return "|";
    case kTurnstile: return "|-";
    case kCircledPlus: return "(+)";
    case kEmptySet: return "∅";
    case kFirstParenthesis: return "(";
    // A `.` before a name and `||` would end the statement.
    case kMiddleDot: return tokens_.kind(at + 1) == '<' ? "." : "·";
    default: return std::string_view(tokens_.kinds).substr(at, 1);
  }
}

Piece Cutter::take(Kind kind, std::uint32_t last) {
  Piece piece{{.kind = kind}, "", tokens_.span(at_, last)};
  for (const std::uint32_t first = at_; at_ <= last; ++at_) {
    if (at_ > first && isName(tokens_.kind(at_ - 1)) && isName(tokens_.kind(at_))) piece.text += ' ';
    piece.text += spelling(at_);
  }
  return piece;
}

void Cutter::takeSequelSign(Piece& piece) {
  const char sign = tokens_.kind(at_);
  if (!isOneOf(sign, ';', '.', ':', kMiddleDot)) return;
  piece.text += sign == ':' ? ":" : spelling(at_);
  piece.token.continues = true;
  if (sign != ';' && piece.token.kind == Kind::ProcessName) piece.token.kind = Kind::Message;
  ++at_;
}

Piece Cutter::open(Kind kind, std::uint32_t last, Bracket bracket) {
  open_.push_back(bracket);
  Piece piece = take(kind, last);
  if (bracket.doubled) ++at_;
  return piece;
}

Piece Cutter::close(Kind kind) {
  if (open_.back().doubled) ++at_;
  open_.pop_back();
  return take(kind, at_);
}

Piece Cutter::next() {
  if (const std::uint32_t term = termAt_[at_]; term != kNone) {
    return tree_.terms[term].shape == Shape::Choice ? openBraces(term) : communication(term);
  }
  if (native::startsLocated(tokens_, at_))
    return open(Kind::OpenProcess, at_ + 1, {.doubled = tokens_.kind(at_ + 2) == '['});
  rules::Input rest = rules::inputOf(tokens_, at_, tokens_.size());
  if (rules::parse<native::BinderStart>(rest))
    return take(Kind::Branch, rules::tokenAt(rest.current(), tokens_) - 1);
  if (rules::matches<native::BracedSumStart>(tokens_, at_)) return open(Kind::OpenChoice, at_ + 1, {});
  switch (tokens_.kind(at_)) {
    case '(':
    case kFirstParenthesis: return open(Kind::OpenParenthesis, at_, {});
    case ')': return close(Kind::CloseParenthesis);
    case '}': return close(Kind::CloseChoice);
    case ']': return close(Kind::CloseProcess);
    case ',': return take(Kind::Comma, at_);
    case '=': return take(Kind::Equals, at_);
    case '+':
    case kInterleave:
    case kCircledPlus: return take(Kind::Plus, at_);
    case kParallel: return take(Kind::Parallel, at_);
    case kTurnstile: return take(Kind::Turnstile, at_);
    default:
      return take(native::isPhraseBeforeTerm(tokens_.kind(at_)) ? Kind::Branch : Kind::ProcessName, at_);
  }
}

// Whether it is written `p!q.l; q?p.l`, with nothing between the two but the `;`.
bool Cutter::becomesArrow(const Term& send) const {
  if (!arrows_ || send.arrow || send.action != Action::Send || send.name == kNone || send.inner == kNone)
    return false;
  const Term& read = tree_.terms[send.inner];
  return read.shape == Shape::Prefix && read.action == Action::Receive && read.name == send.peer &&
         read.peer == send.name && read.label == send.label &&
         tokens_.from(read.span.begin) == lastToken(send) + 2;
}

Piece Cutter::communication(std::uint32_t term) {
  const Term& prefix = tree_.terms[term];
  const bool branch = !open_.empty() && isOneOf(tokens_.kind(at_ - 1), '{', ',');
  const Arrow drawn = branch ? open_.back().arrow : Arrow::None;
  if (prefix.shape == Shape::Message) return take(Kind::Message, lastToken(prefix));
  if (branch ? drawn == Arrow::None : !becomesArrow(prefix)) {
    Piece piece = take(prefix.name == kNone || prefix.arrow ? Kind::Prefix : Kind::Step, lastToken(prefix));
    piece.token.step = {Participant{prefix.name}, prefix.action, Participant{prefix.peer},
                        Label{prefix.label}};
    return piece;
  }
  Piece piece = take(Kind::Prefix, lastToken(tree_.terms[prefix.inner]));
  piece.text = branch ? "" : tree_.symbols[prefix.name] + " -> ";
  if (drawn != Arrow::ToOne) piece.text += tree_.symbols[prefix.peer] + " : ";
  piece.text += tree_.symbols[prefix.label];
  return piece;
}

Piece Cutter::openBraces(std::uint32_t choice) {
  const Term& first = tree_.terms[tree_.terms[choice].inner];
  Arrow arrow = Arrow::ToOne;
  tree_.forEachPart(choice, [&](std::uint32_t part) {
    if (!becomesArrow(tree_.terms[part])) arrow = Arrow::None;
    if (arrow != Arrow::None && tree_.terms[part].peer != first.peer) arrow = Arrow::ToSeveral;
  });
  Piece piece =
      open(Kind::OpenChoice, static_cast<std::uint32_t>(tokens_.kinds.find('{', at_)), {.arrow = arrow});
  if (arrow != Arrow::None) {
    piece.text = tree_.symbols[first.name] + " -> " +
                 (arrow == Arrow::ToOne ? tree_.symbols[first.peer] + " : {" : "{");
  }
  return piece;
}

}  // namespace racetrack::reader
