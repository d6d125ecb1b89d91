// The two formats that keep places and transitions as such, for work by hand: TikZ and Graphviz.
#include "core/io/graphviz.hpp"
#include "core/io/net_sketch.hpp"

#include "core/base/text.hpp"
#include "core/net/geometry.hpp"
#include "core/net/labels.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

constexpr double pointsPerPixel = 0.75;
/// TeX's lengths end at 16,383 points.
constexpr double longestInTex = 8000;

using Replacements = std::initializer_list<std::pair<std::string_view, std::string_view>>;

std::string replaced(std::string_view text, Replacements replacements) {
    std::string result;
    while (!text.empty()) {
        const auto* found = std::ranges::find_if(
            replacements, [&](const auto& each) { return text.starts_with(each.first); });
        result += found == replacements.end() ? text.substr(0, 1) : found->second;
        text.remove_prefix(found == replacements.end() ? 1 : found->first.size());
    }
    return result;
}

/// In braces, so that neither a comma nor a colon ends it among TikZ's options.
std::string texOf(std::string_view text) {
    return "{" +
           replaced(text, {{"\\", "\\textbackslash{}"},
                           {"{", "\\{"},
                           {"}", "\\}"},
                           {"$", "\\$"},
                           {"&", "\\&"},
                           {"#", "\\#"},
                           {"%", "\\%"},
                           {"_", "\\_"},
                           {"^", "\\textasciicircum{}"},
                           {"~", "\\textasciitilde{}"},
                           {"<", "\\textless{}"},
                           {">", "\\textgreater{}"},
                           {"|", "\\textbar{}"},
                           {"\"", "\\textquotedbl{}"},
                           {"`", "\\textasciigrave{}"},
                           {"--", "-{}-{}"},
                           {"≥", "$\\ge$"},
                           {"∞", "$\\infty$"},
                           {"…", "\\dots{}"},
                           {"≤", "$\\le$"}}) +
           "}";
}

std::string idOf(PlaceId id) {
    return fmt::format("p{}", indexOf(id) + 1);
}

std::string idOf(TransitionId id) {
    return fmt::format("t{}", indexOf(id) + 1);
}

std::pair<std::string, std::string> endsOf(const Arc& arc) {
    return arc.kind == ArcKind::Output ? std::pair(idOf(arc.transition), idOf(arc.place))
                                       : std::pair(idOf(arc.place), idOf(arc.transition));
}

/// How full a continuous place is, from 0 to 1.
double shareOf(const Place& place, double full) {
    return *place.level > 0 ? *place.level / std::max(full, *place.level) : 0;
}

class TikzWriter {
public:
    explicit TikzWriter(const Sketch& sketch)
        : corner_(sketch.corner),
          scale_(std::min(pointsPerPixel, longestInTex / std::max(sketch.size.x, sketch.size.y))) {}

    std::string of(const Lane& lane) const {
        return fmt::format("  \\fill[black!5] {0} rectangle {1};\n"
                           "  \\node[anchor=north west] at {0} {2};\n",
                           at(lane.topLeft), at(lane.bottomRight), texOf(lane.title));
    }

    std::string of(const Note& note) const {
        std::vector<std::string> lines = linesOf(note);
        std::ranges::transform(lines, lines.begin(), texOf);
        return fmt::format("  \\node[note] at {} {{{}}};\n", at(note.position),
                           join(lines, "\\\\"));
    }

    std::string of(PlaceId id, const Place& place, double full) const {
        if (place.level) {
            return node(id, place, fmt::format("place, level={:.2f}", shareOf(place, full)),
                        levelFigure(*place.level));
        }
        const TokenCount count = place.tokens.count();
        return node(
            id, place,
            fmt::format("place{}{}{}", place.maxWait ? ", dashed" : "",
                        place.goal.value_or(0) > 0 ? ", double" : "",
                        count > 0 && count <= mostDots ? fmt::format(", tokens={}", count) : ""),
            count > mostDots ? std::to_string(count) : "");
    }

    std::string of(TransitionId id, const Transition& transition) const {
        const char* bar = takesTime(transition) ? "transition, timed" : "transition";
        return node(id, transition, transition.rates ? "transition, flow" : bar, "");
    }

    std::string of(const Arc& arc, double shift, bool faint) const {
        const auto [source, target] = endsOf(arc);
        std::string path = "(" + source + ")";
        for (std::size_t i = 0; i <= arc.bends.size(); ++i) {
            path += shift == 0 ? " --" : fmt::format(" to[bend left={:.0f}]", 3 * shift);
            if (!labelOf(arc).empty() && i == (arc.bends.size() + 1) / 2) {
                path += " node[auto] " + texOf(labelOf(arc));
            }
            path += " " + (i < arc.bends.size() ? at(arc.bends[i]) : "(" + target + ")");
        }
        return fmt::format("  \\draw[{}{}] {};\n",
                           arc.kind == ArcKind::Inhibitor ? "inhibitor" : "arc",
                           faint ? ", black!20" : "", path);
    }

private:
    std::string at(Point point) const {
        const Point moved = (point - corner_) * scale_;
        return fmt::format("({:.1f}, {:.1f})", moved.x, -moved.y);
    }

    std::string node(auto id, const auto& each, std::string style, const std::string& text) const {
        for (const auto& [side, words] :
             {std::pair("below", each.name), {"above", remarkOf(each)}}) {
            style += words.empty() ? "" : fmt::format(", label={{{}:{}}}", side, texOf(words));
        }
        return fmt::format("  \\node[{}] ({}) at {} {{{}}};\n", style, idOf(id), at(*each.position),
                           text);
    }

    Point corner_;
    double scale_;
};

std::string dotPosition(Point point) {
    return fmt::format(R"(pos="{:.1f},{:.1f}")", point.x, 0 - point.y);
}

std::string dotNode(auto id, const auto& node, const std::string& style) {
    const std::string remark = remarkOf(node);
    return fmt::format("  {} [{}, xlabel={}, {}];\n", idOf(id), style,
                       dotText(node.name + (remark.empty() ? "" : "\n" + remark)),
                       dotPosition(*node.position));
}

} // namespace

std::string tikzOf(const Illustration& illustration, bool standalone) {
    const Net& net = illustration.net;
    const TikzWriter writer(sketchOf(illustration));
    std::string text = R"(\begin{tikzpicture}[x=1pt, y=1pt, font=\footnotesize,
    every place/.style={minimum size=21pt, inner sep=0pt, fill=white},
    every transition/.style={minimum width=7.5pt, minimum height=21pt, inner sep=0pt, fill=black},
    every label/.style={inner sep=2pt},
    timed/.style={fill=blue!60!green},
    flow/.style={minimum width=15pt, fill=cyan!30},
    level/.style={double=blue!60!green, double distance=1.5pt, font=\scriptsize, path picture={
      \path (path picture bounding box.south east) -- coordinate[pos=#1] (surface)
        (path picture bounding box.north east);
      \fill[cyan!30] (path picture bounding box.south west) rectangle (surface);}},
    arc/.style={-Stealth},
    inhibitor/.style={-{Circle[open]}},
    note/.style={anchor=north west, align=left, draw=yellow!60!black, fill=yellow!15}]
)";
    for (const Lane& lane : illustration.lanes) {
        text += writer.of(lane);
    }
    for (const Note& note : net.notes) {
        text += writer.of(note);
    }
    const IdVector<PlaceId, double> full = fullLevels(net);
    for (const PlaceId id : net.places.ids()) {
        text += writer.of(id, net.places[id], full[id]);
    }
    for (const TransitionId id : net.transitions.ids()) {
        text += writer.of(id, net.transitions[id]);
    }
    const std::vector<double> shifts = arcShifts(net);
    for (std::size_t i = 0; i < net.arcs.size(); ++i) {
        text += writer.of(net.arcs[i], shifts[i], illustration.faint[i]);
    }
    text += "\\end{tikzpicture}\n";
    const std::string libraries = "\\usetikzlibrary{arrows.meta, petri}\n";
    return standalone ? "\\documentclass[tikz, border=4pt]{standalone}\n"
                        "\\usepackage[T1]{fontenc}\n" +
                            libraries + "\\begin{document}\n" + text + "\\end{document}\n"
                      : "% Needs " + libraries + text;
}

std::string graphvizOf(const Illustration& illustration) {
    const Net& net = illustration.net;
    std::string text =
        fmt::format("// dot lays this net out afresh; neato -n keeps its positions.\n"
                    "digraph {} {{\n  rankdir=LR; nodesep=0.6; ranksep=0.7;\n"
                    "  node [fontname=Helvetica, fontsize=11];\n"
                    "  edge [fontname=Helvetica, fontsize=11, arrowsize=0.7];\n",
                    dotText(net.name));
    const IdVector<PlaceId, double> full = fullLevels(net);
    for (const PlaceId id : net.places.ids()) {
        const Place& place = net.places[id];
        if (place.level) {
            text += dotNode(
                id, place,
                fmt::format(R"(shape=doublecircle, fixedsize=true, width=0.4, label="{}", )"
                            R"(style=filled, gradientangle=90, fillcolor="lightblue;{:.2f}:white")",
                            levelFigure(*place.level),
                            std::clamp(shareOf(place, full[id]), 0.01, 0.99)));
            continue;
        }
        const TokenCount count = place.tokens.count();
        text += dotNode(id, place,
                        fmt::format(R"(shape={}, fixedsize=true, width=0.4, label="{}"{})",
                                    place.goal.value_or(0) > 0 ? "doublecircle" : "circle",
                                    count > 1 ? std::to_string(count) : (count == 1 ? "●" : ""),
                                    place.maxWait ? ", style=dashed" : ""));
    }
    for (const TransitionId id : net.transitions.ids()) {
        const Transition& transition = net.transitions[id];
        const char* bar = takesTime(transition) ? "steelblue" : "black";
        text += dotNode(
            id, transition,
            fmt::format(R"(shape=box, width={}, height=0.4, label="", style=filled, fillcolor={})",
                        transition.rates ? 0.28 : 0.14, transition.rates ? "lightblue" : bar));
    }
    for (const NoteId id : IdRange<NoteId>(net.notes.size())) {
        const Note& note = net.notes[indexOf(id)];
        const std::vector<std::string> lines = linesOf(note);
        const Point size{widthOfText(lines[0]), labelHeight * static_cast<double>(lines.size())};
        text += fmt::format("  n{} [shape=note, label={}, {}];\n", indexOf(id) + 1,
                            dotText(join(lines, "\n")), dotPosition(note.position + size * 0.5));
    }
    for (std::size_t i = 0; i < net.arcs.size(); ++i) {
        const Arc& arc = net.arcs[i];
        text += fmt::format("  {} -> {} [arrowhead={}{}{}];\n", endsOf(arc).first,
                            endsOf(arc).second, arc.kind == ArcKind::Inhibitor ? "odot" : "normal",
                            labelOf(arc).empty() ? "" : ", label=" + dotText(labelOf(arc)),
                            illustration.faint[i] ? ", color=gray80" : "");
    }
    return text + "}\n";
}

} // namespace batchnet
