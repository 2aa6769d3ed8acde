#include "print/model.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>

#include "terms/canonical.hpp"

namespace racetrack {
namespace {

// In the order of `Assertion::Kind`.
constexpr std::array kAssertionWords{"never ", "always ", "possibly ", "finally ", "always possibly "};

// Gives a name to each node that has an arrival, and returns one more that is free.
std::string nameArrivals(Session& session, Budget& budget) {
  auto& [graph, equations] = session.processes;
  std::erase_if(equations, [](const auto& equation) { return equation.node == ProcessId{}; });
  std::set<std::string> taken{"end", "End", "END"};
  std::vector<bool> named(graph.size());
  for (const auto& equation : session.types.equations) taken.insert(equation.name);
  for (const auto& [name, node] : equations) {
    taken.insert(name);
    named[index(node)] = true;
  }
  std::uint32_t variants = 1;
  const auto fresh = [&](const std::string& stem) {
    std::string name = stem;
    while (!taken.insert(name).second) name = stem + '_' + std::to_string(++variants);
    return name;
  };
  for (std::uint32_t node = 1; node < graph.size(); ++node) {
    budget.tick();
    const std::uint32_t arrival = graph.arrival(ProcessId{node});
    if (named[node] || arrival <= Modelling::kCrashed) continue;
    const std::vector<std::uint32_t>& places = session.modelling.arrivals[arrival].places;
    const std::string place = places.empty() ? "OutOfRange" : session.modelling.places[places.front()];
    equations.push_back({fresh(place.substr(0, place.find('('))), ProcessId{node}});
  }
  return fresh("Ranged");
}

class AssertionPrinter {
 public:
  AssertionPrinter(const Session& named, Budget& budget)
      : session_(named), notation_(named), shape_(shapeOf(named.processes.graph, budget)), budget_(budget) {}

  std::string statement(const Assertion& assertion) {
    Output out(budget_);
    (out += "assert ") += kAssertionWords.at(index(assertion.kind));
    const auto spell = [&](const Formula::Part& part) { return atom(assertion.formula, part); };
    writeFormula(assertion.formula, {"not ", " and ", " or "}, spell, out);
    return out.take();
  }

 private:
  std::string atom(const Formula& formula, const Formula::Part& part) {
    const Names& names = session_.names;
    switch (part.kind) {
      case Formula::Kind::Constant: return part.first != 0 ? "0 == 0" : "0 == 1";
      case Formula::Kind::At: return at(Participant{part.first}, part.second);
      case Formula::Kind::Finished: return names.participants[part.first] + " finished";
      case Formula::Kind::Crashed: return names.participants[part.first] + " crashed";
      case Formula::Kind::Counted:
        return "count(" + print(names, session_.modelling.counters[part.first].step) + ") > " +
               std::to_string(part.least - 1);
      case Formula::Kind::Queued:
        return spellLengths(formula, part, [&](const Formula::Length& length) {
          return "queued(" + names[length.sender] + " -> " + names[length.receiver] + ')';
        });
      default: throw std::logic_error("an assertion holds what no text can say");
    }
  }

  std::string at(Participant who, std::uint32_t place) {
    std::string text;
    std::size_t count = 0;
    for (const auto& [participant, start] : session_.network) {
      if (participant != who) continue;
      for (const std::uint32_t node : reachable(shape_, std::array{index(start)})) {
        if (!isAt(session_, ProcessId{node}, place)) continue;
        text +=
            (count++ > 0 ? " or " : "") + session_.names[who] + " at " + notation_.nameOf(ProcessId{node});
      }
    }
    if (count == 0) return "0 == 1";
    return count == 1 ? text : '(' + text + ')';
  }

  const Session& session_;
  Notation notation_;
  Digraph shape_;
  Budget& budget_;
};

}  // namespace

std::vector<std::string> failureStatements(const Session& session) {
  std::string crash;
  std::string lose;
  for (const Participant participant : session.modelling.mayCrash)
    crash += (crash.empty() ? "may crash " : ", ") + session.names[participant];
  for (const auto& [sender, receiver] : session.modelling.mayLose)
    lose += (lose.empty() ? "may lose " : ", ") + session.names[sender] + " -> " + session.names[receiver];
  std::vector<std::string> statements{crash, lose};
  std::erase(statements, "");
  return statements;
}

bool isOutOfRange(const Session& session, ProcessId node) {
  return session.modelling.isOutOfRange(session.processes.graph.arrival(node));
}

bool isAt(const Session& session, ProcessId node, std::uint32_t place) {
  const auto& places = session.modelling.arrivals[session.processes.graph.arrival(node)].places;
  return std::binary_search(places.begin(), places.end(), place);
}

void writeFormula(const Formula& formula, const Connectives& words,
                  const std::function<std::string(const Formula::Part&)>& atom, Output& out) {
  using Is = Formula::Kind;
  struct Piece {
    std::string_view before;
    std::uint32_t part = kNone;
    Is within = Is::Constant;  // What joins it. A constant joins nothing, and stands for the top.
  };
  for (std::vector<Piece> work{{"", formula.root}}; !work.empty();) {
    const Piece piece = work.back();
    work.pop_back();
    out += piece.before;
    if (piece.part == kNone) continue;
    const Formula::Part& part = formula.parts[piece.part];
    const bool chains = part.kind == Is::And || part.kind == Is::Or;
    if (piece.within == Is::Not || piece.within == Is::Same ||
        (piece.within != Is::Constant && piece.within != part.kind && (chains || part.kind == Is::Same))) {
      out += "(";
      work.push_back({")"});
    }
    if (part.kind == Is::Not) {
      work.push_back({words.negation, part.first, part.kind});
    } else if (chains || part.kind == Is::Same) {
      const std::string_view word = part.kind == Is::And ? words.conjunction : words.disjunction;
      work.push_back({chains ? word : " == ", part.second, part.kind});
      work.push_back({"", part.first, part.kind});
    } else {
      out += atom(part);
    }
  }
}

std::string spellLengths(const Formula& formula, const Formula::Part& part,
                         const std::function<std::string(const Formula::Length&)>& length) {
  std::string text;
  for (std::uint32_t at = part.first; at < part.second; ++at) {
    const std::int64_t weight = formula.lengths[at].weight;
    if (weight < 0) text += text.empty() ? "0 - " : " - ";
    if (weight >= 0 && !text.empty()) text += " + ";
    if (std::abs(weight) != 1) text += std::to_string(std::abs(weight)) + " * ";
    text += length(formula.lengths[at]);
  }
  return (text.empty() ? "0" : text) + " > " + std::to_string(part.least - 1);
}

Restated restate(const Session& written, Budget& budget, Unused unused) {
  const bool arrives = written.modelling.arrivals.size() > Modelling::kCrashed + 1;
  Restated result{arrives ? canonical(written, budget) : written, {}};
  Session& session = result.named;
  const auto makePlain = [&] {
    if (std::optional<Session> plain = withPlainNames(session, budget)) session = std::move(*plain);
  };
  std::string ranged;
  if (arrives) {
    makePlain();
    ranged = nameArrivals(session, budget);
  }
  nameSubterms(session, budget, unused);
  makePlain();
  for (const auto& [name, node] : session.processes.equations) {
    if (!isOutOfRange(session, node)) continue;
    if (result.statements.empty()) result.statements.push_back(ranged + "(k in 0..0) = 0");
    result.statements.emplace_back(name).append(" = ").append(ranged).append("(1)");
  }
  if (session.modelling.assertions.empty()) return result;
  AssertionPrinter printer(session, budget);
  for (const Assertion& assertion : session.modelling.assertions)
    result.statements.push_back(printer.statement(assertion));
  return result;
}

std::string printWhole(const Session& written, Budget& budget, Unused unused) {
  const Restated restated = restate(written, budget, unused);
  std::string text = printSession(restated.named, budget);
  for (const std::string& statement : restated.statements) (text += statement) += '\n';
  return text;
}

}  // namespace racetrack
