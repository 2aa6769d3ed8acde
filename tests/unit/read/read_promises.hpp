#pragma once

#include <array>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "base/positions.hpp"
#include "print/print.hpp"
#include "read/edit/edit.hpp"
#include "read/formats/dot/reader.hpp"
#include "read/formats/kmc/reader.hpp"
#include "read/formats/markdown/reader.hpp"
#include "read/formats/mpstk/reader.hpp"
#include "read/formats/mpstk_global/reader.hpp"
#include "read/formats/scribble/reader.hpp"
#include "read/formats/session/reader.hpp"
#include "read/formats/subtyping/reader.hpp"

// What holds of reading any bytes at all. The fuzzers use it too, so it needs no test library.
namespace racetrack::reading {

inline const std::array kReaders{&kSessionReader,  &kDotReader,      &kLocalTypesReader,
                                 &kKmcReader,      &kMpstkReader,    &kMpstkGlobalReader,
                                 &kScribbleReader, &kMarkdownReader, &kSubtypingReader};

// Without a reader, the content tells which.
inline Reading readText(std::string_view text, const Reader* reader = nullptr,
                        const ReadOptions& options = {}) {
  Budget budget;
  return reader == nullptr ? read(text, kReaders, budget, options)
                           : read(text, {&reader, 1}, budget, options);
}

// Whether two nodes unfold to the same tree, with the same names and the same order of branches.
template <class Id>
bool sameTree(const Names& leftNames, const Graph<Id>& left, const Names& rightNames, const Graph<Id>& right,
              std::vector<std::pair<Id, Id>> work) {
  for (std::set<std::pair<Id, Id>> seen; !work.empty();) {
    const auto [a, b] = work.back();
    work.pop_back();
    if (!seen.emplace(a, b).second) continue;
    if (left.branches(a).size() != right.branches(b).size()) return false;
    if (left.optional(a) != right.optional(b)) return false;
    if (std::is_same_v<Id, TypeId> && a != Id{} && leftNames[left.player(a)] != rightNames[right.player(b)])
      return false;
    for (std::size_t i = 0; i < left.branches(a).size(); ++i) {
      const Branch<Id>& x = left.branches(a)[i];
      const Branch<Id>& y = right.branches(b)[i];
      if (x.action != y.action) return false;
      if (x.hasPeer() &&
          (leftNames[x.peer] != rightNames[y.peer] || leftNames[x.label] != rightNames[y.label]))
        return false;
      work.emplace_back(x.next, y.next);
    }
  }
  return true;
}

inline bool sameType(const Session& a, const Session& b) {
  if (!a.type || !b.type) return !a.type && !b.type;
  return sameTree<TypeId>(a.names, a.types.graph, b.names, b.types.graph, {{*a.type, *b.type}});
}

inline bool sameNetwork(const Session& a, const Session& b) {
  if (a.network.size() != b.network.size() || a.queue.size() != b.queue.size()) return false;
  std::vector<std::pair<ProcessId, ProcessId>> starts;
  for (std::size_t i = 0; i < a.network.size(); ++i) {
    if (a.names[a.network[i].participant] != b.names[b.network[i].participant]) return false;
    starts.emplace_back(a.network[i].process, b.network[i].process);
  }
  for (std::size_t i = 0; i < a.queue.size(); ++i) {
    if (print(a.names, a.queue[i]) != print(b.names, b.queue[i])) return false;
  }
  return sameTree(a.names, a.processes.graph, b.names, b.processes.graph, starts);
}

inline bool readsAs(const std::string& text, const Session& network, const Session& type) {
  const Reading again = readText(text);
  return again.document && sameNetwork(again.document->session, network) &&
         sameType(again.document->session, type);
}

inline std::string brokenByDiagnostics(const Reading& reading) {
  const Positions positions(reading.source);
  bool failed = false;
  for (const Diagnostic& diagnostic : reading.diagnostics) {
    failed = failed || diagnostic.severity == Severity::Error;
    if (diagnostic.span.begin > diagnostic.span.end || diagnostic.span.end > reading.source.size()) {
      return "the span of " + diagnostic.code + " is outside the text";
    }
    const std::string excerpt = positions.excerpt(diagnostic.span);
    if (diagnostic.span != Span{} && !excerpt.ends_with('^')) return "an excerpt has no caret";
    if (!diagnostic.fix) continue;
    std::uint32_t done = 0;
    for (const Edit& edit : diagnostic.fix->edits) {
      if (edit.span.begin < done || edit.span.end < edit.span.begin ||
          edit.span.end > reading.source.size()) {
        return "the edits of " + diagnostic.code + " overlap";
      }
      done = edit.span.end;
    }
    if (applyEdits(reading.source, diagnostic.fix->edits) == reading.source) return "a fix changes nothing";
  }
  return failed == reading.document.has_value() ? "there must be a document or an error, and not both" : "";
}

// Empty if all is well.
inline std::string brokenPromise(std::string_view bytes, const Reader* reader) {
  Budget budget;
  const Reading reading = readText(bytes, reader);
  if (std::string broken = brokenByDiagnostics(reading); !broken.empty() || !reading.document) return broken;

  const Session& session = reading.document->session;
  const std::string formatted = formatDocument(reading, budget);
  if (!readsAs(formatted, session, session)) return "formatted, it reads differently:\n" + formatted;

  if (reading.reader == &kSessionReader && formatDocument(readText(formatted), budget) != formatted) {
    return "formatted twice, it changes again:\n" + formatted;
  }
  Reading drawn = reading;
  drawn.document->session.arrows = true;
  const std::string arrows = formatDocument(drawn, budget);
  if (!readsAs(arrows, session, session)) return "formatted with arrows, it reads differently:\n" + arrows;

  Session named = session;
  nameSubterms(named, budget);
  const std::string printed = printSession(named, budget);
  if (!readsAs(printed, session, session)) return "printed, it reads differently:\n" + printed;

  if (session.network.empty()) return "";
  Session typed = read("G = p!{q.a; H, q.b}  H = q?p.a; H", {}, budget).document.value().session;
  nameSubterms(typed, budget);
  const std::string inserted = insertType(reading, typed, budget);
  return readsAs(inserted, session, typed) ? "" : "with a type put in, it reads differently:\n" + inserted;
}

}  // namespace racetrack::reading
