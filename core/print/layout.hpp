#pragma once

#include <cstdint>
#include <string>

#include "base/budget.hpp"
#include "print/tokens.hpp"

namespace racetrack {

// How tokens look in one target language.
class Spelling {
 public:
  Spelling() = default;
  Spelling(const Spelling&) = delete;
  Spelling& operator=(const Spelling&) = delete;
  virtual ~Spelling() = default;

  // Appends the token, and returns the columns that it takes.
  virtual std::size_t write(const Token& token, std::string& out) const = 0;
  virtual void breakLine(std::size_t indent, std::string& out) const { (out += '\n').append(indent, ' '); }
};

// Of native text.
inline constexpr std::size_t kLineWidth = 80;
std::size_t columnsOf(std::string_view text);

bool spaceBetween(const Token& left, const Token& right);

// Long names and shared processes can make a text far larger than its graph.
void requireRoom(std::size_t bytes, Budget& budget);

struct Extent {
  std::size_t lines = 0;
  std::size_t columns = 0;
};

// Appends one statement, broken into lines of about `width` columns.
Extent layOut(const Tokens& tokens, const Spelling& spelling, std::size_t width, std::string& out,
              Budget& budget);

}  // namespace racetrack
