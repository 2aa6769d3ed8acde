#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "api/answers/common.hpp"

namespace racetrack {

// Reads the records of a log one at a time, from JSON lines or CSV, holding no more than a piece of it.
class LogReader {
 public:
  enum Field : std::uint8_t { kFrom, kTo, kLabel, kConversation };
  struct Record {
    std::array<std::string, 4> fields;
    std::uint64_t line = 0;  // Where it starts.
  };

  // `more` gives the bytes piece by piece, and then an empty one.
  LogReader(const Request& request, std::function<std::string()> more);

  // Null at the end. Throws a diagnostic for a line that is broken.
  const Record* next();

 private:
  bool refill();
  // Without its line end.
  std::optional<std::string_view> nextLine();
  void readJson(std::string_view line);
  void readHeader(std::string_view line);
  // Into `cells_`. A quoted cell may go on over further lines.
  void split(std::string_view line);
  void readRow();
  [[noreturn]] void refuse(const std::string& message) const;

  const Request* request_;
  std::vector<std::string> names_;  // Of the fields that are wanted.
  std::function<std::string()> more_;
  std::optional<std::string> mark_;  // The byte-order mark of UTF-16, or nothing; once known.
  std::string undecoded_;
  std::string buffer_;
  std::size_t at_ = 0;
  bool ended_ = false;
  bool afterReturn_ = false;
  std::uint64_t line_ = 0;
  std::string_view current_;

  std::optional<bool> isJson_;
  char separator_ = 0;
  std::vector<std::size_t> columns_;  // Of the fields.
  std::size_t width_ = 0;
  std::vector<std::string> cells_;
  Record record_;
};

}  // namespace racetrack
