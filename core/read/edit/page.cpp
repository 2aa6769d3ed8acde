#include "read/edit/page.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "print/layout.hpp"

namespace racetrack::reader {
namespace {

using Role = racetrack::Token::Kind;

class WrittenSpelling final : public Spelling {
 public:
  explicit WrittenSpelling(const std::vector<Piece>& pieces) : pieces_(pieces) {
    for (const Piece& piece : pieces) tokens_.push_back(piece.token);
  }

  [[nodiscard]] const racetrack::Tokens& tokens() const { return tokens_; }
  std::size_t write(const racetrack::Token& token, std::string& out) const override {
    const Piece& piece = pieces_[static_cast<std::size_t>(&token - tokens_.data())];
    out += piece.text;
    if (!piece.comment.empty()) (out += ' ') += piece.comment;
    return columnsOf(piece.text);
  }

 private:
  const std::vector<Piece>& pieces_;
  racetrack::Tokens tokens_;
};

void trimEnd(std::string& text) { text.erase(text.find_last_not_of(" \t") + 1); }

// With no blanks at the ends of its lines, which end in `lineEnd`.
std::string tidied(std::string_view comment, std::string_view lineEnd) {
  std::string lines;
  while (!comment.empty()) {
    if (comment.starts_with("\r\n")) comment.remove_prefix(1);
    const char32_t character = takeCharacter(comment);
    if (endsLine(character)) {
      trimEnd(lines);
      lines += lineEnd;
    } else {
      appendCharacter(lines, character);
    }
  }
  trimEnd(lines);
  return lines;
}

// A line break goes before these, so a comment does too.
bool leadsLine(Role role) { return role == Role::Plus || role == Role::Parallel || role == Role::Turnstile; }
// And after these.
bool clings(Role role) {
  return role == Role::Comma || role == Role::CloseProcess || role == Role::CloseScope ||
         role == Role::Equals;
}

}  // namespace

std::string Page::textOf(Span comment) const {
  std::string_view text = tokens_.text(comment);
  if (native_) return tidied(text, "\n");
  if (text.starts_with("(*)")) return "//" + tidied(text.substr(3), "");
  if (text.starts_with("/*") || text.starts_with("(*"))
    return "//" + tidied(text.substr(2, text.size() - 4), "\n//");
  // In Markdown the prose counts as comments.
  if (!text.starts_with("//") && text.find_first_of("#%-") != 0) return "// " + tidied(text, "");
  text.remove_prefix(text.starts_with('/') ? 2 : std::min(text.find_first_not_of(text[0]), text.size()));
  return "//" + tidied(text, "\n//");
}

// Whether a line ends between the token or comment before the offset and it.
bool Page::startsLine(std::uint32_t offset) const {
  const std::uint32_t token = tokens_.from(offset);
  std::uint32_t before = token == 0 ? 0 : tokens_.span(token - 1).end;
  if (next_ > 0 && tokens_.comments[next_ - 1].end <= offset)
    before = std::max(before, tokens_.comments[next_ - 1].end);
  return lineEndsIn(tokens_.text({before, offset})) > 0;
}

std::size_t Page::lineEndsBefore(Span span) const {
  return span.begin > end_ ? lineEndsIn(tokens_.text({end_, span.begin})) : 0;
}

void Page::append(const std::string& lines, Span span) {
  if (!text_.empty() && lineEndsBefore(span) > 1) text_ += '\n';
  (text_ += lines) += '\n';
  end_ = std::max(end_, span.end);
}

void Page::addCommentsBefore(std::uint32_t offset) {
  for (; next_ < tokens_.comments.size() && tokens_.comments[next_].begin < offset; ++next_) {
    budget_.tick();
    const Span comment = tokens_.comments[next_];
    if (afterStatement_ && lineEndsBefore(comment) == 0 && !startsLine(comment.begin)) {
      // Straight after a value, a comment that did not stand there might look like an operator.
      const std::uint32_t last = tokens_.from(end_) - 1;
      const bool moved = comment.begin < end_ || tokens_.from(comment.begin) != last + 1;
      text_.pop_back();
      text_ += moved && tokens_.kind(last) == kLet ? "; " : " ";
    }
    append(textOf(comment), comment);
    afterStatement_ = false;
  }
}

// Places the comments that start before an offset, which is the start of the piece or of the one after it.
void Page::weaveCommentsBefore(Piece& piece, std::uint32_t offset, std::vector<Piece>& woven) {
  const std::uint32_t afterToken = tokens_.span(tokens_.from(offset) - 1).end;
  const bool signStartsLine =
      leadsLine(piece.token.kind) && tokens_.startsLine(tokens_.from(piece.span.begin));
  std::string inFront;
  for (; next_ < tokens_.comments.size() && tokens_.comments[next_].begin < offset; ++next_) {
    budget_.tick();
    const Span comment = tokens_.comments[next_];
    const bool inLine = comment.begin >= afterToken && !closes(piece.token.kind) &&
                        lineEndsIn(tokens_.text({comment.begin, offset})) == 0;
    if (inLine && offset != piece.span.begin) break;
    Piece& last = woven.back();
    if (inLine) {
      (inFront += textOf(comment)) += ' ';
    } else if (!last.token.endsLine && !startsLine(comment.begin) &&
               !(signStartsLine && comment.begin > piece.span.begin)) {
      last.comment = textOf(comment);
      last.token.endsLine = true;
    } else {
      last.token.endsLine = true;
      woven.push_back({{.kind = Role::Comment, .endsLine = true}, textOf(comment), comment});
    }
  }
  piece.text.insert(0, inFront);
}

void Page::addStatement(std::vector<Piece> pieces, Span span) {
  addCommentsBefore(span.begin);
  std::vector<Piece> woven;
  for (std::size_t at = 0; at < pieces.size(); ++at) {
    const Role role = pieces[at].token.kind;
    if (at > 0 && !clings(role))
      weaveCommentsBefore(pieces[at], pieces[leadsLine(role) ? at + 1 : at].span.begin, woven);
    woven.push_back(std::move(pieces[at]));
  }
  const WrittenSpelling spelling(woven);
  std::string lines;
  layOut(spelling.tokens(), spelling, kLineWidth, lines, budget_);
  append(lines, span);
  afterStatement_ = true;
}

std::string Page::finish() {
  addCommentsBefore(kNone);
  return std::move(text_);
}

}  // namespace racetrack::reader
