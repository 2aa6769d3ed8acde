#include <algorithm>
#include <string>
#include <unordered_set>

#include "base/unicode.hpp"
#include "print/print.hpp"
#include "read/edit/edit.hpp"
#include "read/edit/outline.hpp"

namespace racetrack {
namespace reader {
namespace {

constexpr std::size_t kLineWidth = 80;

void trimEnd(std::string& text) { text.erase(text.find_last_not_of(" \t") + 1); }

// A comment of any format as lines that start with `//`.
std::string asLineComments(std::string_view comment) {
  if (comment.starts_with("/*")) {
    comment = comment.substr(2, comment.size() - 4);
  } else {
    comment.remove_prefix(
        comment.starts_with('/') ? 2 : std::min(comment.find_first_not_of(comment[0]), comment.size()));
  }
  std::string lines = "//";
  while (!comment.empty()) {
    if (comment.starts_with("\r\n")) comment.remove_prefix(1);
    const char32_t character = takeCharacter(comment);
    if (endsLine(character)) {
      trimEnd(lines);
      lines += "\n//";
    } else {
      appendCharacter(lines, character);
    }
  }
  trimEnd(lines);
  return lines;
}

// Collects statements and comments, keeping one blank line where the source has any between them.
class Page {
 public:
  explicit Page(const Tokens& tokens) : tokens_(tokens) {}

  void addCommentsBefore(std::uint32_t offset) {
    for (; next_ < tokens_.comments.size() && tokens_.comments[next_].begin < offset; ++next_) {
      const Span comment = tokens_.comments[next_];
      const bool trails = afterStatement_ && lineEndsBefore(comment) == 0 && comment.begin >= end_;
      if (trails) text_.back() = ' ';
      append(asLineComments(tokens_.text(comment)), comment);
      afterStatement_ = false;
    }
  }

  // The comments inside a statement come to stand above it.
  void addStatement(const std::string& printed, Span span) {
    addCommentsBefore(span.begin);
    keepBlankLine(span);
    afterStatement_ = false;
    end_ = span.end;
    addCommentsBefore(span.end);
    append(printed, span);
    afterStatement_ = true;
  }

  std::string finish() {
    addCommentsBefore(kNone);
    return std::move(text_);
  }

 private:
  [[nodiscard]] std::size_t lineEndsBefore(Span span) const {
    return span.begin > end_ ? lineEndsIn(tokens_.text({end_, span.begin})) : 0;
  }
  void keepBlankLine(Span span) {
    if (!text_.empty() && lineEndsBefore(span) > 1) text_ += '\n';
  }
  void append(const std::string& lines, Span span) {
    keepBlankLine(span);
    (text_ += lines) += '\n';
    end_ = std::max(end_, span.end);
  }

  const Tokens& tokens_;
  std::string text_;
  std::size_t next_ = 0;
  std::uint32_t end_ = 0;
  bool afterStatement_ = false;
};

class Formatter {
 public:
  Formatter(const Outline& outline, const Session& named, Budget& budget)
      : outline_(outline),
        tree_(outline.tree),
        subject_(outline.built.subject),
        session_(named),
        statements_(named, budget),
        notation_(named),
        page_(outline.tokens) {}

  std::string format(const std::unordered_set<std::string>& written) {
    const std::uint32_t judged =
        subject_.sessionStatement == kNone ? subject_.typeStatement : subject_.sessionStatement;
    for (std::uint32_t at = 0; at < tree_.statements.size(); ++at) {
      const Statement& statement = tree_.statements[at];
      if (statement.definition != kNone) {
        page_.addStatement(equation(statement), statement.span);
      } else if (at == judged) {
        page_.addStatement(judgement(statement), statement.span);
      }
    }
    std::string text = page_.finish();
    addNewEquations(session_.processes, written, text);
    addNewEquations(session_.types, written, text);
    if (tree_.statements[judged].definition != kNone && needsJudgement()) {
      text += judgement(tree_.statements[judged]) + '\n';
    }
    return text;
  }

 private:
  template <class Id>
  void addNewEquations(const Terms<Id>& terms, const std::unordered_set<std::string>& written,
                       std::string& text) const {
    for (const auto& added : terms.equations) {
      if (written.count(added.name) == 0) text += statements_.equation(added.name, added.node) + '\n';
    }
  }

  // A node is printed by one of its names, so an alias that was mentioned may come to look like the type.
  [[nodiscard]] bool needsJudgement() const {
    if (!session_.type) return false;
    return !session_.network.empty() ||
           std::any_of(tree_.definitions.begin(), tree_.definitions.end(),
                       [&](const Definition& definition) { return definition.body != definition.value; });
  }

  template <class Id>
  [[nodiscard]] Id nodeOf(std::uint32_t term) const {
    return idAt<Id>(outline_.built.numbering.nodes[tree_.valueOf(term)]);
  }

  [[nodiscard]] std::string equation(const Statement& statement) const {
    const std::string& name = outline_.nameOf(statement);
    const Definition& definition = tree_.definitions[statement.definition];
    const Sort sort = tree_.sortOf(statement.body);
    if (sort == Sort::Network || sort == Sort::Queue) return parts(name + " = ", {statement.body});
    const bool type = sort == Sort::Type || (definition.usedAsType && !definition.usedAsProcess);
    return type ? statements_.equation(name, nodeOf<TypeId>(statement.body))
                : statements_.equation(name, nodeOf<ProcessId>(statement.body));
  }

  [[nodiscard]] std::string judgement(const Statement& statement) const {
    // The printer would expand the names of networks and queues, and leave `End || 0` as a stray `End`.
    const bool expands = !outline_.built.document.otherNames.empty();
    const bool vanishes = session_.network.empty() && session_.queue.empty();
    if (subject_.parts.empty() || !(expands || vanishes)) return statements_.judgement();
    std::string type;
    if (session_.type) {
      type = session_.typeName.empty() ? notation_.type(*session_.type, SIZE_MAX) : session_.typeName;
      type += session_.network.empty() ? " || " : " |- ";
    }
    return statement.definition == kNone ? parts(type, subject_.parts)
                                         : type + name(outline_.nameOf(statement));
  }

  // Before an equation, these words would be taken to introduce it.
  static std::string name(const std::string& written) {
    return kindOfWord(written) == kJoiningWord ? '(' + written + ')' : written;
  }

  // Networks and queues keep their names, since a queue may be far longer than its equations.
  [[nodiscard]] std::string parts(std::string text, const std::vector<std::uint32_t>& roots) const {
    struct Part {
      std::uint32_t term;
      const char* sign;
    };
    std::vector<Part> work;
    for (auto root = roots.rbegin(); root != roots.rend(); ++root) work.push_back({*root, " || "});
    work.back().sign = "";
    for (std::size_t lineStart = 0; !work.empty();) {
      const Part part = work.back();
      work.pop_back();
      const Term& term = tree_.terms[part.term];
      if (term.hasParts() && term.inner != kNone) {
        const char* sign = term.shape == Shape::Parallel ? " || " : ".";
        tree_.stackParts(part.term, work, [&](std::uint32_t inner) {
          return Part{inner, inner == term.inner ? part.sign : sign};
        });
        continue;
      }
      const std::string next = part.sign + leaf(part.term);
      if (*part.sign != '\0' && text.size() + next.size() > lineStart + kLineWidth) {
        lineStart = text.size();
        text += *part.sign == ' ' ? "\n " : "\n  ";
      }
      text += next;
    }
    return text;
  }

  [[nodiscard]] std::string leaf(std::uint32_t at) const {
    const Term& term = tree_.terms[at];
    const Numbering& numbering = outline_.built.numbering;
    switch (term.shape) {
      case Shape::Name: return name(tree_.symbols[term.name]);
      case Shape::Located:
        return tree_.symbols[term.name] + '[' + notation_.process(nodeOf<ProcessId>(term.inner), SIZE_MAX) +
               ']';
      case Shape::Message:
        return print(session_.names, Message{numbering.participants[term.name], numbering.labels[term.label],
                                             numbering.participants[term.peer]});
      case Shape::Concatenation: return "∅";
      default: return "0";
    }
  }

  const Outline& outline_;
  const Tree& tree_;
  const Subject& subject_;
  const Session& session_;
  Statements statements_;
  Notation notation_;
  Page page_;
};

std::string formatNative(std::string_view source, Budget& budget) {
  const Outline outline(source, budget);
  NamingOptions options{.keepUnused = true, .reserved = {}};
  Session session = outline.built.document.session;
  for (const Statement& statement : outline.tree.statements) {
    if (statement.definition != kNone) options.reserved.push_back(outline.nameOf(statement));
  }
  // A process that stands only in an unused network must be printable too.
  const std::size_t participants = session.network.size();
  std::vector<bool> started(session.processes.graph.size());
  for (const Located& located : session.network) started[index(located.process)] = true;
  for (const Term& term : outline.tree.terms) {
    const std::uint32_t node = term.shape == Shape::Located ? outline.built.numbering.nodes[term.inner] : 0;
    if (node != 0 && !started[node]) session.network.push_back({Participant{}, idAt<ProcessId>(node)});
  }
  nameSubterms(session, budget, options);
  session.network.resize(participants);
  return Formatter(outline, session, budget).format({options.reserved.begin(), options.reserved.end()});
}

std::string formatForeign(const Reading& reading, Budget& budget) {
  Report unheard;
  const Tokens tokens = tokenize(reading.source, reading.format, unheard, budget);
  const std::string comments = Page(tokens).finish();
  Session session = reading.document.value().session;
  nameSubterms(session, budget, {.keepUnused = true, .reserved = {}});
  return comments + (comments.empty() ? "" : "\n") + printSession(session, budget);
}

}  // namespace
}  // namespace reader

std::string formatDocument(const Reading& reading, Budget& budget) {
  return reading.format == Format::Session ? reader::formatNative(reading.source, budget)
                                           : reader::formatForeign(reading, budget);
}

}  // namespace racetrack
