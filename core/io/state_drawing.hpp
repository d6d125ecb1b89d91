// A small reachability or coverability graph as a picture.
#pragma once

#include "core/analysis/behaviour.hpp"

namespace batchnet {

/// Sizes are in pixels, for letters that are this wide and lines that are this high at most.
inline constexpr double stateLetterWidth = 7.2;
inline constexpr double stateLineHeight = 15;

struct StateDrawing {
    struct Box {
        std::string text; ///< The marking in a few lines, or the state's number if it is too long.
        Point centre;
        Point size;
    };
    struct Curve {
        std::string text;
        Point label;
        /// A start, and then three points for each cubic piece. An arrowhead goes on from the last.
        std::vector<Point> points;
    };
    std::vector<Box> states;
    std::vector<Curve> edges; ///< Those between the same two states are one.
};

/// By Graphviz where it is installed and quick enough, and otherwise in columns by distance.
StateDrawing drawingOf(const Net& net, const StateGraph& graph, const Budget& budget);

std::string stateGraphDot(const Net& net, const StateGraph& graph);

} // namespace batchnet
