// The recipes laid out: a frame for each item, boxes from left to right, sub-items flowing in.
#pragma once

#include "core/recipe/piece.hpp"

#include <functional>

namespace batchnet::recipe {

struct Spot {
    double x = 0;
    double y = 0;
};

struct Area {
    double x = 0;
    double y = 0;
    double width = 0;
    double height = 0;

    double right() const { return x + width; }
    double bottom() const { return y + height; }
    Spot centre() const { return {x + width / 2, y + height / 2}; }
    bool contains(Spot spot) const {
        return spot.x >= x && spot.x <= right() && spot.y >= y && spot.y <= bottom();
    }
    Area grown(double by) const { return {x - by, y - by, width + 2 * by, height + 2 * by}; }
};

enum class Typeface { Plain, Bold, Small };
/// The width of a text, where a line of plain text is 16 high.
using TextWidth = std::function<double(std::string_view, Typeface)>;

/// One thing to paint. A text may be too long for its area, and is then cut short.
struct Mark {
    enum class Look {
        Frame,
        Title,
        Box,
        BomBox,
        Name,
        Value,
        Remark,
        Chip,
        HeldChip,
        StateChip,
        Band,
        Tag,
        FaintTag, ///< For a value that nobody has set.
        Plus,     ///< Adds an operation.
        Outlet,   ///< From which an item is dragged into another.
        Port,     ///< From which a precedence is dragged.
        Arrow,    ///< This and the next follow `path`.
        DashedArrow,
    };

    Look look = Look::Frame;
    Area area;
    Piece piece;
    std::string text;
    int shade = 0;        ///< Tells holds, and states, apart.
    std::size_t lane = 0; ///< A position in `Diagram::lanes`.
    std::vector<Spot> path;

    bool isBox() const { return look == Look::Box || look == Look::BomBox; }
};

/// One drawing of an item. An item that is in several formulas has one in each.
struct ItemLane {
    std::string item;
    std::optional<RowIndex> subItem; ///< The row of `bom` that puts it here.
    std::optional<int> product;      ///< Its own number, or that of the item that it goes into.
    Area frame;
    std::vector<Area> boxes; ///< One for each operation.

    /// How many boxes lie before `x`, and the gap that follows so many.
    std::size_t positionAt(double x) const;
    Area gapAt(std::size_t position) const;
};

struct Diagram {
    std::vector<ItemLane> lanes;
    std::vector<Mark> marks; ///< From back to front.
    Area bounds;

    /// Each is null where there is none. Of several marks, the foremost counts.
    const ItemLane* laneAt(Spot spot) const;
    const Mark* boxAt(Spot spot) const;
    const Mark* markAt(Spot spot) const;
    /// The mark that stands for a piece, in the given lane if it is there; null for none.
    const Mark* markOf(const Piece& piece, std::size_t lane = 0) const;
    /// The nearest box or title in the direction of `step`, which is along one axis.
    const Mark* neighbourOf(const Mark& mark, Spot step) const;
    /// The next mark of another piece, or the previous; this way leads to every piece.
    const Mark* nextTo(const Mark& mark, bool forwards) const;
};

Diagram diagramOf(const Book& book, const TextWidth& widthOf);

} // namespace batchnet::recipe
