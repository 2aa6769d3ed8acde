#include "print/layout.hpp"

#include <algorithm>
#include <vector>

namespace racetrack {
namespace {

using Kind = Token::Kind;

constexpr std::size_t kIndent = 2;
constexpr std::size_t kLongestHang = 16;  // After a longer name, lines do not align with the first.
constexpr std::size_t kShort = 28;        // A choice or a participant this narrow is treated like a word.

bool startsCharacter(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

bool isSign(Kind kind) { return kind == Kind::Plus || kind == Kind::CirclePlus; }

// A message stays on the line of its read, and a name on the line of what leads to it.
bool glued(const Token& left, const Token& right) {
  if (!left.continues) return false;
  if (right.kind == Kind::ProcessName || right.kind == Kind::TypeName) return true;
  return right.kind == Kind::Step && left.step.sends() && !right.step.sends() &&
         left.step.message() == right.step.message();
}

class Layout {
 public:
  Layout(const Tokens& tokens, const Spelling& spelling, std::size_t width, std::string& out, Budget& budget)
      : tokens_(tokens), spelling_(spelling), width_(width), out_(out), budget_(budget), cells_(budget) {
    measure();
  }

  Extent run() {
    if (fits(tokens_.size())) put(tokens_.size());
    while (next_ < tokens_.size()) {
      budget_.tick();
      place();
    }
    return extent_;
  }

 private:
  // A token in the text as it would stand on one line.
  struct Cell {
    std::size_t byte = 0;
    std::size_t column = 0;
    std::size_t end = 0;       // The token after it or, if it opens a bracket, after that closes.
    std::size_t lineEnds = 0;  // How many of the tokens before it must end their line.
  };
  // Where the lines of a term start: those of its branches, and those that continue a sequence.
  struct Margins {
    std::size_t branch = 0;
    std::size_t wrapped = 0;
  };

  void measure() {
    cells_.reserve(tokens_.size() + 1);
    std::vector<std::size_t> open;
    std::size_t column = 0;
    std::size_t lineEnds = 0;
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      budget_.tick();
      cells_.push_back({flat_.size(), column, i + 1, lineEnds});
      column += spelling_.write(tokens_[i], flat_);
      budget_.passOverText(flat_.size() - cells_.back().byte);
      if (tokens_[i].endsLine) ++lineEnds;
      if (spaceAfter(i)) {
        flat_ += ' ';
        ++column;
      }
      if (opens(tokens_[i].kind)) open.push_back(i);
      if (closes(tokens_[i].kind)) {
        cells_[open.back()].end = i + 1;
        open.pop_back();
      }
      requireRoom(out_.size() + flat_.size(), budget_);
    }
    cells_.push_back({flat_.size(), column, tokens_.size(), lineEnds});
  }

  [[nodiscard]] bool spaceAfter(std::size_t i) const {
    return i + 1 < tokens_.size() && spaceBetween(tokens_[i], tokens_[i + 1]);
  }
  // Tokens with a comment between them fit on no line.
  [[nodiscard]] std::size_t columns(std::size_t begin, std::size_t end) const {
    if (begin < end && cells_[end - 1].lineEnds > cells_[begin].lineEnds) return width_ + kShort;
    return cells_[end].column - cells_[begin].column;
  }
  // A final space is counted, which leaves room for a comma or a bracket.
  [[nodiscard]] bool fits(std::size_t end) const { return column_ + columns(next_, end) <= width_; }

  [[nodiscard]] bool mustBreak() const {
    return next_ > 0 && tokens_[next_ - 1].endsLine && brokenAt_ != next_;
  }

  void put(std::size_t end) {
    if (mustBreak()) breakLine(tokens_[next_ - 1].kind == Kind::Comment ? indent_ : margins_.back().wrapped);
    out_.append(flat_, cells_[next_].byte, cells_[end].byte - cells_[next_].byte);
    column_ += columns(next_, end);
    extent_.columns = std::max(extent_.columns, column_);
    next_ = end;
    fresh_ = false;
  }

  void breakLine(std::size_t indent) {
    if (next_ > 0 && spaceAfter(next_ - 1)) out_.pop_back();
    spelling_.breakLine(indent, out_);
    indent_ = indent;
    column_ = indent;
    fresh_ = true;
    brokenAt_ = next_;
    ++extent_.lines;
  }

  void putWord(std::size_t end) {
    if (!fits(end) && !fresh_ && !mustBreak()) breakLine(margins_.back().wrapped);
    put(end);
  }

  // Puts a token that must share its line with the one after it.
  void putLead() {
    put(next_ + 1);
    fresh_ = true;
  }

  void place() {
    switch (tokens_[next_].kind) {
      case Kind::Equals: return hang(tokens_.size());
      case Kind::OpenProcess:
        return fits(cells_[next_].end) ? put(cells_[next_].end) : hang(cells_[next_].end);
      case Kind::CloseProcess: return put(next_ + 1);
      case Kind::OpenChoice:
      case Kind::OpenParenthesis: return openChoice();
      case Kind::CloseChoice:
      case Kind::CloseParenthesis:
        breakLine(margins_.back().branch - kIndent);
        margins_.pop_back();
        return put(next_ + 1);
      case Kind::Comma: put(next_ + 1); return breakLine(margins_.back().branch);
      case Kind::Plus:
      case Kind::CirclePlus: breakLine(margins_.back().branch); return putLead();
      case Kind::Parallel:
      case Kind::Turnstile: return separate();
      case Kind::OpenScope: return openScope();
      case Kind::CloseScope: margins_.pop_back(); return put(next_ + 1);
      case Kind::Comment: return putComment();
      default: return putWord(endOfWord());
    }
  }

  // It lines up with what it stands above.
  void putComment() {
    std::size_t below = next_;
    while (tokens_[below].kind == Kind::Comment && tokens_[next_ - 1].kind != Kind::Comment) ++below;
    const Kind kind = tokens_[below].kind;
    if (mustBreak() && (isSign(kind) || closes(kind))) breakLine(margins_.back().branch);
    if (mustBreak() && (kind == Kind::Parallel || kind == Kind::Turnstile)) breakLine(kIndent);
    put(next_ + 1);
  }

  [[nodiscard]] std::size_t endOfWord() const {
    std::size_t end = next_ + 1;
    while (end < tokens_.size() && glued(tokens_[end - 1], tokens_[end])) ++end;
    return columns(next_, end) + margins_.back().wrapped <= width_ ? end : next_ + 1;
  }

  // After `Name =` or `p[`, the lines of the term up to `end` align with its first.
  void hang(std::size_t end) {
    putLead();
    bool sum = false;
    for (std::size_t i = next_; i < end; i = cells_[i].end) sum = sum || isSign(tokens_[i].kind);
    const std::size_t margin = column_ <= kLongestHang ? column_ : 2 * kIndent;
    margins_.back() = {margin, sum ? margin + kIndent : margin};
  }

  void openChoice() {
    const std::size_t end = cells_[next_].end;
    if (fits(end) || columns(next_, end) <= kShort) return putWord(end);
    putWord(next_ + 1);
    const std::size_t margin = std::max(margins_.back().branch, indent_) + kIndent;
    margins_.push_back({margin, margin + kIndent});
    breakLine(margin);
  }

  // It starts a line unless it fits, and its branches are indented under its keyword.
  void openScope() {
    if (fits(cells_[next_].end)) return put(cells_[next_].end);
    if (!fresh_ && !mustBreak()) breakLine(margins_.back().wrapped);
    put(next_);
    const std::size_t start = column_ <= 2 * kLongestHang ? column_ : margins_.back().wrapped;
    const std::size_t margin = start + (tokens_[next_].continues ? kIndent : 0);
    margins_.push_back({margin, margin + kIndent});
    putLead();
  }

  // Short participants share a line; a long one has its own.
  void separate() {
    const std::size_t end = tokens_[next_ + 1].kind == Kind::Message ? tokens_.size() : cells_[next_ + 1].end;
    const bool afterLong = columns(part_, next_) > kShort;
    const bool beforeLong =
        tokens_[next_].kind == Kind::Parallel && (columns(next_, end) > kShort || !fits(end));
    if (afterLong || beforeLong || mustBreak()) breakLine(kIndent);
    part_ = next_;
    putLead();
    margins_.back() = {2 * kIndent + 1, 2 * kIndent + 1};
  }

  const Tokens& tokens_;
  const Spelling& spelling_;
  std::size_t width_;
  std::string& out_;
  Budget& budget_;
  std::string flat_;
  MeteredVector<Cell> cells_;
  std::vector<Margins> margins_{{0, kIndent}};
  std::size_t next_ = 0;
  std::size_t part_ = 0;      // The last `|-` or `||`.
  std::size_t brokenAt_ = 0;  // The token that starts the line.
  std::size_t indent_ = 0;
  std::size_t column_ = 0;
  Extent extent_{1, 0};
  bool fresh_ = true;  // A line break here would gain nothing.
};

}  // namespace

std::size_t columnsOf(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), startsCharacter));
}

bool spaceBetween(const Token& left, const Token& right) {
  if (left.kind == Kind::Message && right.kind == Kind::Message) return false;
  if (left.kind == Kind::OpenScope) return left.continues;
  return !opens(left.kind) && !closes(right.kind) && right.kind != Kind::Comma;
}

void requireRoom(std::size_t bytes, Budget& budget) {
  budget.allocate(bytes);
  budget.release(bytes);
}

Extent layOut(const Tokens& tokens, const Spelling& spelling, std::size_t width, std::string& out,
              Budget& budget) {
  return tokens.empty() ? Extent{} : Layout(tokens, spelling, width, out, budget).run();
}

}  // namespace racetrack
