#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "base/output.hpp"

namespace racetrack::coq {

// The sentences of a Coq file.
class Script {
 public:
  using Item = std::function<std::string(std::size_t position)>;
  enum class Layout : std::uint8_t { OneLine, Rows };

  explicit Script(Budget& budget) : budget_(&budget), out_(budget) {}

  void line(std::string_view text = "");
  // Our own words, wrapped. A line break starts a paragraph.
  void comment(std::string_view words);
  void define(std::string_view name, std::string_view type, std::string_view value);

  // A term for the list of `count` items. Coq's stack and time do not bear a long literal, so that is
  // defined in pieces, which go before the next sentence.
  std::string list(std::string_view itemType, std::size_t count, const Item& item,
                   Layout layout = Layout::OneLine);
  template <class Items, class Spell>
  std::string listOf(std::string_view itemType, const Items& items, Spell&& spell,
                     Layout layout = Layout::OneLine) {
    return list(
        itemType, items.size(), [&](std::size_t position) { return spell(items[position]); }, layout);
  }

  std::string take() { return out_.take(); }

 private:
  std::string literal(std::size_t begin, std::size_t end, const Item& item, Layout layout);

  Budget* budget_;
  Output out_;
  std::uint32_t pieces_ = 0;
};

// Any text as a comment. Within a string, Coq takes nothing for the comment's end.
std::string quotedComment(std::string_view text);

}  // namespace racetrack::coq
