#include "api/answers/repair.hpp"

#include <algorithm>

#include "api/repairs.hpp"
#include "explain/repairs.hpp"
#include "read/formats/session/reader.hpp"

namespace racetrack::answers {
namespace {

// An edit with the rest of its lines, but at most about so many bytes on either side.
racetrack::Span surroundings(std::string_view source, racetrack::Span span) {
  constexpr std::uint32_t kContext = 48;
  const auto goesOn = [&](std::uint32_t at, std::uint32_t shown) {
    return source[at] != '\n' && source[at] != '\r' &&
           (shown < kContext || (source[at] != ' ' && shown < 2 * kContext) || (source[at] & 0x80) != 0);
  };
  for (std::uint32_t shown = 0; span.begin > 0 && goesOn(span.begin - 1, shown); ++shown) --span.begin;
  for (std::uint32_t shown = 0; span.end < source.size() && goesOn(span.end, shown); ++shown) ++span.end;
  return span;
}

std::vector<Hunk> hunksOf(const Job& job, const std::vector<racetrack::Edit>& edits) {
  const std::string_view source = job.reading().source;
  const auto cutAt = [&](std::uint32_t at) {
    return at < source.size() && source[at] != '\n' && source[at] != '\r' ? "…" : "";
  };
  std::vector<Hunk> hunks;
  for (auto edit = edits.begin(); edit != edits.end();) {
    racetrack::Span shown = surroundings(source, edit->span);
    std::vector<racetrack::Edit> inside;
    for (; edit != edits.end() && edit->span.begin <= shown.end; ++edit) {
      shown.end = surroundings(source, edit->span).end;
      inside.push_back({{edit->span.begin - shown.begin, edit->span.end - shown.begin}, edit->insert});
    }
    const std::string_view before = source.substr(shown.begin, shown.end - shown.begin);
    const auto framed = [&](std::string_view text) {
      return job.paidFor(cutAt(shown.begin - 1) + std::string(text) + cutAt(shown.end));
    };
    hunks.push_back({job.place(shown).line, framed(before), framed(applyEdits(before, inside))});
  }
  return hunks;
}

}  // namespace

Answered<RepairResult> answerRepair(Job& job) {
  const Verification found(job);
  if (found.holds()) return {Status::Holds, Unrepaired(freedomOf(job, found))};
  Harm harm = harmOf(job, found);
  const auto [best, tried] = findRepairs(job, found);
  if (best.empty()) {
    const std::string why = whyNoRepair(tried, job.reading().reader == &kSessionReader);
    const auto unrepaired = [&](auto& failure) {
      failure.details.push_back(why);
      return RepairResult(Unrepaired(std::move(failure)));
    };
    return {Status::Fails, std::visit(unrepaired, harm)};
  }
  Repaired result{{},
                  aboutRepairs(best.size(), best.front().size, !job.modelling().assertions.empty()),
                  {},
                  std::move(harm)};
  for (const auto& [fix, size, unused, leavesOrphan] : best) {
    result.repairs.push_back({job.fix(fix).value(), size, hunksOf(job, fix.edits), {}});
    if (std::string note = aboutDrawbacks(unused, leavesOrphan); !note.empty())
      result.repairs.back().note = std::move(note);
  }
  return {Status::Holds, std::move(result)};
}

}  // namespace racetrack::answers
