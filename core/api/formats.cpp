#include "api/formats.hpp"

#include <algorithm>
#include <array>

#include "api/commands.hpp"
#include "api/derivation.hpp"
#include "api/first_view.hpp"
#include "api/projection.hpp"
#include "print/model.hpp"
#include "read/edit/edit.hpp"
#include "read/edit/untranslated.hpp"
#include "read/formats/dot/reader.hpp"
#include "read/formats/kmc/reader.hpp"
#include "read/formats/markdown/reader.hpp"
#include "read/formats/mpstk/reader.hpp"
#include "read/formats/mpstk_global/reader.hpp"
#include "read/formats/scribble/reader.hpp"
#include "read/formats/session/reader.hpp"
#include "read/formats/subtyping/reader.hpp"
#include "search/properties/settle.hpp"
#include "terms/canonical.hpp"

namespace racetrack {
namespace {

// The session, or a protocol with its projection. Nothing for a protocol that has none.
std::optional<Session> withProcesses(Job& job) {
  if (!job.written().network.empty()) return job.written();
  const auto projection = job.written().names.participants.empty() ? std::nullopt : processesFor(job);
  return projection ? std::optional(readingOf(job, *projection).document.value().session) : std::nullopt;
}

Session roleAlone(Job& job) {
  const std::string& role = job.request().role;
  std::optional<Session> whole = withProcesses(job);
  if (!whole) throw BadRequest{"cannot-export", "this protocol has no processes; `project` says why"};
  Session session = canonical(*whole, job.budget());
  std::erase_if(session.network,
                [&](const Located& each) { return session.names[each.participant] != role; });
  if (session.network.empty())
    throw BadRequest{"unknown-role", "there is no role " + reader::inBackticks(role)};
  session.type.reset();
  session.types = {};
  session.queue.clear();
  session.modelling.mayCrash.clear();
  session.modelling.mayLose.clear();
  nameSubterms(session, job.budget());
  return session;
}

// With an inferred type, if none is given and one is found quickly.
std::string asDot(Job& job) {
  if (!job.request().role.empty()) return writeDot(roleAlone(job), job.budget());
  if (job.written().type || job.isModel() || job.document().isProcess)
    return writeDot(job.view().session(), job.budget());
  return writeDot(Derivation(job, kBriefRounds).view().session(), job.budget());
}

std::string asSession(Job& job) {
  return withUntranslated(formatDocument(job.reading(), job.budget()), job.reading(), job.budget());
}
std::string asExpanded(Job& job) { return expandDocument(job.reading(), job.budget()); }

std::string asLatex(Job& job) {
  const bool standalone = job.request().standalone;
  if (!job.request().role.empty()) return writeLatex(roleAlone(job), {}, standalone, job.budget());
  if (job.written().network.empty()) {
    if (const std::optional<Session> projected = job.budget().briefly([&] { return withProcesses(job); }))
      return writeLatex(*projected, {}, standalone, job.budget());
  }
  if (job.modelling().empty()) return Derivation(job, kBriefRounds).latex();
  const Restated model = restate(job.document().session, job.budget());
  const Proof proof{
      {job.isModel()
           ? "This is a model. The paper's types do not cover it, so it has no derivation; `verify` decides "
             "it."
           : "`verify` decides the assertions. For the typing, which leaves them out, see `derive`."},
      {},
      model.statements};
  return writeLatex(model.named, proof, standalone, job.budget());
}

std::string asKmc(Job& job) { return writeKmc(job.watching().setup().session(), job.budget()); }

Backlog backlogOf(Job& job) {
  Properties properties(job.written(), job.semantics());
  Backlog backlog{0, job.budget().briefly([&] {
                    settle(job.semantics(), properties, [&] { return properties.growth().boundsSettled(); });
                    return true;
                  })};
  for (std::uint32_t channel = 0; channel < job.semantics().setup().channelCount(); ++channel) {
    const Growth::Bound& bound = properties.growth().boundOf(Channel{channel});
    backlog.exact = backlog.exact && !bound.unbounded;
    // What a search has seen of a growing channel says more about the search.
    if (bound.settled() && !bound.unbounded) backlog.atLeast = std::max(backlog.atLeast, bound.atLeast);
  }
  return backlog;
}

std::string asPromela(Job& job) {
  return writePromela(job.watching().setup().session(), job.request().capacity, backlogOf(job), job.budget());
}

constexpr std::array kFormats{
    FileFormat{"session", "Racetrack", "session", &kSessionReader, asSession},
    FileFormat{"expanded", "Expanded", "session", {}, asExpanded},
    FileFormat{"latex", "LaTeX", "tex", {}, kAfterFirstView<asLatex>},
    FileFormat{"dot", "DOT", "dot", &kDotReader, kAfterFirstView<asDot>},
    FileFormat{"local-types", "Local types", "txt", &kLocalTypesReader},
    FileFormat{"kmc", "KMC", "fsa", &kKmcReader, kAfterFirstView<asKmc>, "--"},
    FileFormat{"mpstk", "mpstk", "ctx", &kMpstkReader, {}, "#"},
    FileFormat{"mpstk-global", "mpstk global type", "global", &kMpstkGlobalReader, {}, "#"},
    FileFormat{"scribble", "Scribble", "scr", &kScribbleReader},
    FileFormat{"markdown", "Markdown", "md", &kMarkdownReader},
    FileFormat{"subtyping", "Subtyping checker", "txt", &kSubtypingReader, {}, "--"},
    FileFormat{"promela", "Promela", "pml", {}, kAfterFirstView<asPromela>},
};

std::vector<std::string_view> formatsThat(bool (*can)(const FileFormat&)) {
  std::vector<std::string_view> names;
  for (const FileFormat& format : kFormats) {
    if (can(format)) names.push_back(format.name);
  }
  return names;
}

}  // namespace

std::span<const FileFormat> formats() { return kFormats; }

const FileFormat& formatNamed(std::string_view name) {
  return *std::find_if(kFormats.begin(), kFormats.end(), [&](const FileFormat& f) { return f.name == name; });
}

std::vector<const Reader*> readersFor(std::string_view name) {
  std::vector<const Reader*> readers;
  for (const FileFormat& format : kFormats) {
    if (format.reader != nullptr && (name.empty() || format.name == name)) readers.push_back(format.reader);
  }
  return readers;
}

const FileFormat& formatOf(const Reader& reader) {
  return *std::find_if(kFormats.begin(), kFormats.end(),
                       [&](const FileFormat& f) { return f.reader == &reader; });
}

std::vector<std::string_view> readableFormats() {
  return formatsThat([](const FileFormat& format) { return format.reader != nullptr; });
}

std::vector<std::string_view> writableFormats() {
  return formatsThat([](const FileFormat& format) { return format.write != nullptr; });
}

}  // namespace racetrack
