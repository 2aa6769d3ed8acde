#include "api/log_reader.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/positions.hpp"
#include "base/unicode.hpp"
#include "explain/english.hpp"

namespace racetrack {
namespace {

constexpr std::size_t kLongestRecord = std::size_t{1} << 20U;
constexpr std::array<const char*, 4> kOptionOfField{"--from-field", "--to-field", "--label-field", "--by"};

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

bool equalButForCase(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); });
}

// Takes the wanted fields of one object, and builds nothing.
class FieldPicker {
 public:
  using Json = nlohmann::ordered_json;

  FieldPicker(const std::vector<std::string>& names, std::array<std::string, 4>& fields)
      : names_(names), fields_(fields) {}

  // NOLINTBEGIN(readability-identifier-naming, readability-convert-member-functions-to-static): the parser's
  // names.
  bool null() { return true; }
  bool boolean(bool value) { return take(value ? "true" : "false"); }
  bool number_integer(Json::number_integer_t value) { return !isWanted() || take(std::to_string(value)); }
  bool number_unsigned(Json::number_unsigned_t value) { return !isWanted() || take(std::to_string(value)); }
  bool number_float(Json::number_float_t /*value*/, const std::string& text) { return take(text); }
  bool string(const std::string& value) { return take(value); }
  bool binary(Json::binary_t& /*value*/) { return true; }
  bool start_object(std::size_t /*size*/) { return ++depth_ > 0; }
  bool end_object() { return depth_-- > 0; }
  bool start_array(std::size_t /*size*/) { return ++depth_ > 0; }
  bool end_array() { return depth_-- > 0; }
  bool key(const std::string& name) {
    if (depth_ == 1) key_ = name;
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::detail::exception& /*error*/) {
    return false;
  }
  // NOLINTEND(readability-identifier-naming, readability-convert-member-functions-to-static)

 private:
  [[nodiscard]] bool isWanted() const {
    return depth_ == 1 && std::find(names_.begin(), names_.end(), key_) != names_.end();
  }
  bool take(std::string_view value) {
    for (std::size_t field = 0; depth_ == 1 && field < names_.size(); ++field) {
      if (names_[field] == key_) fields_.at(field) = trimmed(value);
    }
    return true;
  }

  const std::vector<std::string>& names_;
  std::array<std::string, 4>& fields_;
  std::size_t depth_ = 0;
  std::string key_;
};

}  // namespace

LogReader::LogReader(const Request& request, std::function<std::string()> more)
    : request_(&request),
      names_{request.fromField, request.toField, request.labelField},
      more_(std::move(more)) {
  if (!request.by.empty()) names_.push_back(request.by);
}

void LogReader::refuse(const std::string& message) const {
  const std::string excerpt = Positions(harmless(current_.substr(0, 200))).excerpt({});
  answers::Span place{static_cast<std::uint32_t>(record_.line), 1, 0, 0, excerpt.empty() ? "\n^" : excerpt};
  place.file = request_->logName;
  throw answers::Diagnostic{place, Severity::Error, "bad-log", message, {}};
}

// UTF-16 is decoded in whole characters. Other bytes stay, since only a few fields are looked at.
bool LogReader::refill() {
  if (ended_) return false;
  const std::string piece = more_();
  ended_ = piece.empty();
  undecoded_ += piece;
  buffer_.erase(0, std::exchange(at_, 0));
  if (!mark_) {
    if (undecoded_.size() < 3 && !ended_) return true;
    mark_ = undecoded_.starts_with("\xFF\xFE") || undecoded_.starts_with("\xFE\xFF") ? undecoded_.substr(0, 2)
                                                                                     : "";
    undecoded_.erase(0, undecoded_.starts_with("\xEF\xBB\xBF") ? 3 : mark_->size());
  }
  std::size_t whole = undecoded_.size();
  if (!mark_->empty() && !ended_) {
    whole -= whole % 2;
    const std::size_t high = mark_->front() == '\xFF' ? 1 : 2;
    if (whole > 0 && (static_cast<unsigned char>(undecoded_[whole - high]) & 0xFCU) == 0xD8U) whole -= 2;
  }
  buffer_ += mark_->empty() ? undecoded_ : decode(*mark_ + undecoded_.substr(0, whole));
  undecoded_.erase(0, whole);
  return true;
}

// A line is given as soon as it ends, so that a pipe is followed as it is written.
std::optional<std::string_view> LogReader::nextLine() {
  for (;;) {
    if (afterReturn_ && at_ < buffer_.size() && buffer_[at_] == '\n') ++at_;
    afterReturn_ = afterReturn_ && at_ == buffer_.size();
    const auto first = buffer_.begin() + static_cast<std::ptrdiff_t>(at_);
    const auto end =
        std::find_if(first, buffer_.end(), [](char byte) { return byte == '\n' || byte == '\r'; });
    const std::string_view line(buffer_.data() + at_, end - first);
    if (line.size() > kLongestRecord) {
      record_.line = line_ + 1;
      current_ = line;
      refuse("this line is longer than 1 MiB, which is the limit; a log has one message on each line");
    }
    if (end == buffer_.end() && !ended_) {
      refill();
      continue;
    }
    if (end == buffer_.end() && line.empty()) return std::nullopt;
    afterReturn_ = end != buffer_.end() && *end == '\r';
    at_ = std::min(at_ + line.size() + 1, buffer_.size());
    ++line_;
    return current_ = line;
  }
}

const LogReader::Record* LogReader::next() {
  while (const std::optional<std::string_view> whole = nextLine()) {
    const std::string_view line = trimmed(*whole);
    if (line.empty()) continue;
    record_.line = line_;
    if (!isJson_ && line.starts_with('['))
      refuse(
          "this looks like one JSON list, and a log has an object on each line; `jq -c '.[]'` makes that of "
          "it");
    if (!isJson_) isJson_ = line.starts_with('{');
    if (*isJson_) {
      readJson(line);
    } else if (columns_.empty()) {
      readHeader(*whole);
      continue;
    } else {
      split(*whole);
      // A spreadsheet saves the empty rows that were once used.
      if (std::all_of(cells_.begin(), cells_.end(), [](const std::string& cell) { return cell.empty(); }))
        continue;
      readRow();
    }
    for (std::size_t field = 0; field < names_.size(); ++field) {
      if (!record_.fields.at(field).empty()) continue;
      refuse("this has no " + backticked(names_[field]) +
             (*isJson_ ? " that is a string or a number; " + backticked(kOptionOfField.at(field)) +
                             " names another field"
                       : ""));
    }
    return &record_;
  }
  return nullptr;
}

void LogReader::readJson(std::string_view line) {
  for (std::string& field : record_.fields) field.clear();
  FieldPicker picker(names_, record_.fields);
  if (!line.starts_with('{') || !FieldPicker::Json::sax_parse(line, &picker))
    refuse("this is not a whole JSON object in UTF-8; a log has one on each line");
}

// A spreadsheet splits cells by the sign that its country uses, and may say so first.
void LogReader::readHeader(std::string_view line) {
  if (separator_ == 0 && line.size() == 5 && line.starts_with("sep=")) {
    separator_ = line.back();
    return;
  }
  if (separator_ == 0) {
    const auto unquoted = [line](char sign) {
      std::size_t count = 0;
      bool quoted = false;
      for (const char byte : line) {
        quoted = quoted != (byte == '"');
        if (byte == sign && !quoted) ++count;
      }
      return count;
    };
    const std::string_view signs = ",;\t";
    separator_ = *std::max_element(signs.begin(), signs.end(),
                                   [&](char a, char b) { return unquoted(a) < unquoted(b); });
  }
  split(line);
  width_ = cells_.size();
  for (const std::string& name : names_) {
    const auto matches = [&](const std::string& cell) { return equalButForCase(cell, name); };
    const auto count = std::count_if(cells_.begin(), cells_.end(), matches);
    if (count > 1) refuse("two columns are called " + backticked(name) + "; rename one");
    if (count == 0) {
      refuse("no column is called " + backticked(name) +
             "; a CSV log starts with a line such as `from,to,label`, and " +
             backticked(kOptionOfField.at(columns_.size())) + " names another column");
    }
    columns_.push_back(std::find_if(cells_.begin(), cells_.end(), matches) - cells_.begin());
  }
}

void LogReader::split(std::string_view line) {
  cells_.assign(1, {});
  bool quoted = false;
  for (std::size_t at = 0, size = 0; at < line.size() || quoted; ++at, ++size) {
    std::string& cell = cells_.back();
    if (at == line.size()) {
      const std::optional<std::string_view> further = size > kLongestRecord ? std::nullopt : nextLine();
      if (!further) {
        current_ = {};
        refuse("a quotation mark that opens a cell on this line is never closed");
      }
      line = *further;
      at = std::string_view::npos;
      cell += '\n';
    } else if (line[at] == '"' && (quoted || trimmed(cell).empty())) {
      const bool doubled = quoted && line.substr(at + 1).starts_with('"');
      doubled ? void(cell += line[++at]) : void(quoted = !quoted);
    } else if (line[at] == separator_ && !quoted) {
      cells_.emplace_back();
    } else {
      cell += line[at];
    }
  }
  for (std::string& cell : cells_) cell = std::string(trimmed(cell));
}

void LogReader::readRow() {
  const auto isEmpty = [](const std::string& cell) { return cell.empty(); };
  if (cells_.size() > width_ &&
      !std::all_of(cells_.begin() + static_cast<std::ptrdiff_t>(width_), cells_.end(), isEmpty)) {
    refuse("this has " + counted(cells_.size(), "cell") + ", and the first line names " +
           std::to_string(width_) + "; put a cell that holds the separator in double quotes");
  }
  cells_.resize(width_);
  for (std::size_t field = 0; field < columns_.size(); ++field)
    record_.fields.at(field) = cells_[columns_[field]];
}

}  // namespace racetrack
