#include "export/coq/script.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace racetrack::coq {
namespace {

constexpr std::size_t kLongestLiteral = 100;
constexpr std::size_t kCommentWidth = 96;

}  // namespace

void Script::line(std::string_view text) { (out_ += text) += "\n"; }

void Script::comment(std::string_view words) {
  std::string current = "(*";
  while (!words.empty()) {
    const std::string_view word = words.substr(0, words.find_first_of(" \n"));
    if (current.size() + word.size() >= kCommentWidth) line(std::exchange(current, "  "));
    current.append(" ") += word;
    words.remove_prefix(word.size());
    if (words.empty()) break;
    if (words.front() == '\n') line(std::exchange(current, "  ") + "\n");
    words.remove_prefix(1);
  }
  line(current + " *)");
}

void Script::define(std::string_view name, std::string_view type, std::string_view value) {
  line("Definition " + std::string(name) + " : " + std::string(type) + " := " + std::string(value) + ".");
}

std::string Script::literal(std::size_t begin, std::size_t end, const Item& item, Layout layout) {
  const bool rows = layout == Layout::Rows && begin < end;
  std::string text = rows ? "[\n  " : "[";
  for (std::size_t position = begin; position < end; ++position) {
    budget_->keepTime();
    if (position > begin) text += rows ? ";\n  " : "; ";
    text += item(position);
  }
  return text + (rows ? "\n]" : "]");
}

std::string Script::list(std::string_view itemType, std::size_t count, const Item& item, Layout layout) {
  if (count <= kLongestLiteral) return literal(0, count, item, layout);
  const std::string type = "list (" + std::string(itemType) + ")";
  std::vector<std::string> names;
  for (std::size_t begin = 0; begin < count; begin += kLongestLiteral) {
    const std::string piece = literal(begin, std::min(count, begin + kLongestLiteral), item, layout);
    define(names.emplace_back("piece" + std::to_string(++pieces_)), type, piece);
  }
  // Each level of this recursion divides the count by a hundred.
  return "(concat " + listOf(type, names, [](const std::string& name) { return name; }) + ")";
}

std::string quotedComment(std::string_view text) {
  std::string comment = "(* \"";
  for (const char character : text) comment.append(character == '"' ? 2 : 1, character);
  return comment + "\" *)";
}

}  // namespace racetrack::coq
