#include "export/latex_proof.hpp"

#include <algorithm>

#include "export/latex_judgement.hpp"

namespace racetrack {
namespace {

// Widths are in half ems of the trees' small font, and heights in half lines.
constexpr std::size_t kPageColumns = 104;
constexpr std::size_t kPageHeight = 96;
constexpr std::size_t kRuleName = 6;
constexpr std::size_t kPartName = 5;
constexpr std::size_t kGap = 2;
constexpr std::size_t kTreeColumns = kPageColumns - kPartName;
constexpr std::size_t kMostPremises = kTreeColumns / (kPartName + kGap) - 1;

// A regular derivation is written as equations between trees, as a regular type is. A judgement that is
// met twice starts a part, and so does one that does not fit above its conclusion.
class ProofWriter {
 public:
  ProofWriter(const Tokenizer& tokenizer, const std::vector<ProofLine>& lines, std::string& out,
              Budget& budget)
      : lines_(lines), out_(out), budget_(budget), nodes_(lines.size()) {
    order();
    std::size_t bytes = out.size();
    for (const std::uint32_t id : order_) {
      nodes_[id].judgement = setJudgement(tokenizer, lines[id], kTreeColumns - kRuleName, budget);
      requireRoom(bytes += 2 * nodes_[id].judgement.formula.size(), budget);
    }
  }

  void write() {
    for (auto id = order_.rbegin(); id != order_.rend(); ++id) fitWidth(*id);
    for (const std::uint32_t id : order_) fitHeight(id);
    std::uint32_t parts = 0;
    for (const std::uint32_t id : order_) {
      if (nodes_[id].startsPart) nodes_[id].part = ++parts;
    }
    const bool named = parts > 1 || nodes_.front().uses > 1;
    for (const std::uint32_t id : order_) {
      if (nodes_[id].startsPart) writePart(id, named);
    }
  }

 private:
  // How a premise is shown: by its derivation, by its part's name over its judgement, or by that name.
  enum class Shown : std::uint8_t { Derived, Quoted, Named };
  struct Node {
    LatexJudgement judgement;
    std::vector<Shown> premises;
    std::uint32_t uses = 0;
    std::uint32_t part = 0;
    std::size_t width = 0;  // Of its tree.
    std::size_t below = 0;  // The height of what stands under it in its part.
    bool startsPart = false;
  };

  // Breadth first, so a judgement with one use comes after its conclusion.
  void order() {
    order_.push_back(0);
    nodes_.front().uses = 1;
    nodes_.front().startsPart = true;
    for (std::size_t i = 0; i < order_.size(); ++i) {
      for (const std::uint32_t premise : lines_[order_[i]].premises) {
        budget_.tick();
        if (++nodes_[premise].uses == 1) {
          order_.push_back(premise);
        } else if (!lines_[premise].premises.empty()) {
          nodes_[premise].startsPart = true;
        }
      }
    }
  }

  // A leaf may be met many times, and is then repeated, so its width is not taken from `Node`.
  [[nodiscard]] std::size_t widthOf(std::uint32_t id, Shown shown) const {
    const std::size_t own = nodes_[id].judgement.extent.columns;
    if (shown == Shown::Named) return kPartName;
    return shown == Shown::Quoted ? own : std::max(own + kRuleName, nodes_[id].width);
  }

  [[nodiscard]] std::size_t heightOf(std::uint32_t id) const {
    return 2 * nodes_[id].judgement.extent.lines + 1;
  }

  void showByName(std::uint32_t id, std::size_t premise) {
    nodes_[id].premises[premise] = Shown::Named;
    nodes_[lines_[id].premises[premise]].startsPart = true;
  }

  void fitWidth(std::uint32_t id) {
    Node& node = nodes_[id];
    const std::vector<std::uint32_t>& premises = lines_[id].premises;
    for (std::size_t i = 0; i < premises.size(); ++i) {
      node.premises.push_back(nodes_[premises[i]].startsPart ? Shown::Quoted : Shown::Derived);
      if (premises.size() > kMostPremises) showByName(id, i);
    }
    if (premises.size() > kMostPremises) return;
    const auto width = [&](std::size_t i) { return widthOf(premises[i], node.premises[i]); };
    while (true) {
      budget_.tick();
      std::size_t widest = 0;
      node.width = 0;
      for (std::size_t i = 0; i < premises.size(); ++i) {
        node.width += width(i) + (i > 0 ? kGap : 0);
        if (width(i) >= width(widest)) widest = i;
      }
      // A single premise that is too wide would be as wide in a part of its own.
      if (node.width <= kTreeColumns || premises.size() == 1) return;
      showByName(id, widest);
    }
  }

  void fitHeight(std::uint32_t id) {
    const std::vector<std::uint32_t>& premises = lines_[id].premises;
    const std::size_t height = (nodes_[id].startsPart ? 0 : nodes_[id].below) + heightOf(id);
    for (std::size_t i = 0; i < premises.size(); ++i) {
      nodes_[premises[i]].below = height;
      if (height + heightOf(premises[i]) > kPageHeight) showByName(id, i);
    }
  }

  [[nodiscard]] std::string partName(std::uint32_t id) const {
    return "\\mathcal{D}_{" + std::to_string(nodes_[id].part) + '}';
  }

  void writePart(std::uint32_t id, bool named) {
    out_ += "\\rtpart{" + (named ? partName(id) + " = \\;" : "") + "}{\\begin{prooftree}\n";
    writeTree(id);
    out_ += "\\end{prooftree}}\n";
    for (const std::uint32_t crowded : crowded_) {
      out_ += "{\\raggedright where $\\mathcal{P}_{" + std::to_string(crowded) + "}$ stands for";
      for (const std::uint32_t premise : lines_[crowded].premises) out_ += "\n$" + partName(premise) + "$,";
      out_.back() = '.';
      out_ += "\\par}\n";
    }
    crowded_.clear();
    requireRoom(out_.size(), budget_);
  }

  // Recurses only as deep as a page is high.
  void writeTree(std::uint32_t id) {
    budget_.tick();
    const ProofLine& line = lines_[id];
    if (line.rule.empty()) {
      return writeUnder(line.failure.empty() ? "\\vdots" : "\\rtfails{" + line.failure + '}', id);
    }
    std::size_t count = line.premises.size();
    if (count > kMostPremises) {
      out_ += "  \\hypo{\\mathcal{P}_{" + std::to_string(id) + "}}\n";
      crowded_.push_back(id);
      count = 1;
    } else {
      for (std::size_t i = 0; i < count; ++i) writePremise(line.premises[i], nodes_[id].premises[i]);
    }
    out_ += "  \\infer[double]{" + std::to_string(count) + "}[\\rtrule{" + line.rule + '}';
    out_ += (line.failure.empty() ? "" : " \\rtfails{" + line.failure + '}') + "]{";
    out_ += nodes_[id].judgement.formula + "}\n";
  }

  void writePremise(std::uint32_t id, Shown shown) {
    switch (shown) {
      case Shown::Derived: return writeTree(id);
      case Shown::Quoted: return writeUnder(partName(id), id);
      case Shown::Named: out_ += "  \\hypo{" + partName(id) + "}\n"; return;
    }
  }

  void writeUnder(const std::string& note, std::uint32_t id) {
    out_ += "  \\hypo{" + note + "}\n  \\infer[no rule]{1}{" + nodes_[id].judgement.formula + "}\n";
  }

  const std::vector<ProofLine>& lines_;
  std::string& out_;
  Budget& budget_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> order_;
  std::vector<std::uint32_t> crowded_;  // The current part's judgements whose premises are listed under it.
};

}  // namespace

void writeProof(const Tokenizer& tokenizer, const std::vector<ProofLine>& derivation, std::string& out,
                Budget& budget) {
  ProofWriter(tokenizer, derivation, out, budget).write();
}

}  // namespace racetrack
