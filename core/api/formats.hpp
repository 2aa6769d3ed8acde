#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/read.hpp"

namespace racetrack {

class Job;

// A format that Racetrack reads, writes, or both.
struct FileFormat {
  std::string_view name;
  std::string_view title;
  std::string_view extension;
  const Reader* reader = nullptr;
  std::string (*write)(Job&) = nullptr;
  std::string_view comment = "//";  // Starts one, for our reader and for the format's own tool.
};

std::span<const FileFormat> formats();
// There must be one.
const FileFormat& formatNamed(std::string_view name);
// The reader of the format with this name, or all readers if it is empty.
std::vector<const Reader*> readersFor(std::string_view name);
const FileFormat& formatOf(const Reader& reader);

std::vector<std::string_view> readableFormats();
std::vector<std::string_view> writableFormats();

}  // namespace racetrack
