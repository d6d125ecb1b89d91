// Lays out what is inside one item's frame: its title, boxes, links and bands.
#pragma once

#include "core/recipe/diagram.hpp"

namespace batchnet::recipe {

/// How far below the top of a frame the links between its boxes run.
constexpr double linkLevel = 44;

/// What a frame must know of the drawing around it.
struct Surroundings {
    bool isSubItem = false;
    bool repeatsFormula = false; ///< Its sub-items are drawn elsewhere.
    /// Holds that begin in the sub-items, each with the position of the box that makes them.
    std::map<std::string, std::size_t> entering;
    std::set<std::string> leaving; ///< Holds that go on after the item's last operation.
};

/// With its top left corner at the origin.
struct FrameLayout {
    Area frame;
    std::vector<Area> boxes;
    std::vector<Mark> marks;
};

/// `shades` numbers the holds, and gains those that it lacks.
FrameLayout frameOf(const Book& book, const Entry& entry, const Surroundings& around,
                    std::map<std::string, int>& shades, const TextWidth& widthOf);

} // namespace batchnet::recipe
