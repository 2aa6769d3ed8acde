#include "api/json_writer.hpp"

#include <nlohmann/json.hpp>

#include "base/unicode.hpp"

namespace racetrack {

void JsonWriter::word(std::string_view content) {
  if (std::exchange(afterValue_, true)) out_ += ",";
  out_ += content;
}

void JsonWriter::open(std::string_view bracket) {
  word(bracket);
  afterValue_ = false;
}

void JsonWriter::close(std::string_view bracket) {
  out_ += bracket;
  afterValue_ = true;
}

void JsonWriter::fixed(std::string_view name) {
  word("\"");
  out_.append(name) += '"';
}

void JsonWriter::colon() {
  out_ += ":";
  afterValue_ = false;
}

// The answer may be printed, so a text that could command a terminal is written in ASCII.
void JsonWriter::text(std::string_view content) {
  word(nlohmann::json(content).dump(-1, ' ', hasControls(content), nlohmann::json::error_handler_t::replace));
}

}  // namespace racetrack
