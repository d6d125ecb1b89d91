// What a drawing shows of amounts and levels: the labels of arcs, where they go, and how full a
// continuous place looks.
#pragma once

#include "core/net/net.hpp"

#include <span>

namespace batchnet {

/// Without spaces, and cut short with `…` beyond that many characters.
std::string shortened(std::string_view expression, std::size_t longest);

/// The arc's expression, quantity or weight, in full.
std::string inscriptionOf(const Arc& arc);
/// The same as it is drawn: shortened, and empty for 1.
std::string labelOf(const Arc& arc);
/// For each arc, the centre of its label. Expressions and quantities keep clear of the nodes, of
/// their labels and of each other wherever their arcs leave room.
std::vector<Point> labelCentres(const Net& net, std::span<const double> shifts);

/// `3`, or `≥ 3` for a least goal. Empty for none.
std::string goalText(const Place& place);
/// Whether a firing can take time.
bool takesTime(const Transition& transition);

/// In at most four characters, which fit a place.
std::string levelFigure(double level);
/// For each continuous place, the level at which it looks full: its level plus that of a place for
/// its free space, or else about the most that it can get.
IdVector<PlaceId, double> fullLevels(const Net& net);
/// The outline of the liquid in a continuous place, from its centre. Empty if there is none.
std::vector<Point> liquidOf(double level, double full);

} // namespace batchnet
