#include "api/json_writer.hpp"

#include <nlohmann/json.hpp>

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

void JsonWriter::key(std::string_view name) {
  text(name);
  out_ += ":";
  afterValue_ = false;
}

void JsonWriter::text(std::string_view content) {
  const auto isPlain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (!std::all_of(content.begin(), content.end(), isPlain)) {
    using Json = nlohmann::ordered_json;
    return word(Json(content).dump(-1, ' ', false, Json::error_handler_t::replace));
  }
  word("\"");
  out_ += content;
  out_ += "\"";
}

}  // namespace racetrack
