#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace racetrack {

std::string backticked(std::string_view notation);
// "a, b and c", cut after a few.
std::string listed(const std::vector<std::string>& items, const std::string& conjunction,
                   std::size_t few = 5);
// "1 step", "2 steps".
std::string counted(std::uint64_t count, const std::string& noun);
std::string capitalised(std::string sentence);

}  // namespace racetrack
