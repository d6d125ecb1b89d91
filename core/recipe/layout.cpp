// Places the frames: each tree has its product at the right, and its sub-items stacked to the left.
#include "core/recipe/forest.hpp"

#include <algorithm>
#include <span>
#include <tuple>
#include <utility>

namespace batchnet::recipe {
namespace {

constexpr double frameGap = 14;
constexpr double treeGap = 20;
constexpr double trackPitch = 14;

void shift(Area& area, Spot by) {
    area.x += by.x;
    area.y += by.y;
}

void shift(Mark& mark, Spot by) {
    shift(mark.area, by);
    for (Spot& spot : mark.path) {
        spot = {spot.x + by.x, spot.y + by.y};
    }
}

/// A precedence between two sub-items of a formula, by their positions in it.
struct Wire {
    const Ordering* precedence = nullptr;
    std::size_t upper = 0;
    std::size_t lower = 0;
    bool runsDown = true;
    /// The number of its track under the upper frame, above the lower one, and beside both.
    std::optional<int> under;
    std::optional<int> above;
    int beside = 0;
};

/// Precedences run in tracks between the frames, so that they cross no box.
struct Wiring {
    std::vector<Wire> wires;
    std::vector<int> under;
    std::vector<int> above;
    int beside = 0;
};

bool entersFromLeft(const Tree& tree, const Tree::Formula& formula) {
    return formula.box == 0 && &formula == tree.formulas.data();
}

std::optional<std::size_t> positionOf(const Tree::Formula& formula, const Ordering::End& end) {
    for (std::size_t i = 0; i < formula.subItems.size(); ++i) {
        const Entry& entry = *formula.subItems[i].entry;
        if (entry.name == end.item &&
            (end.operation.empty() || entry.operation(end.operation) != nullptr)) {
            return i;
        }
    }
    return std::nullopt;
}

Wiring wiringOf(const Tree::Formula& formula) {
    const std::vector<int> none(formula.subItems.size());
    Wiring wiring{.under = none, .above = none};
    for (const Ordering& precedence : formula.owner->precedences) {
        const auto before = positionOf(formula, precedence.before);
        const auto after = positionOf(formula, precedence.after);
        if (!before || !after) {
            continue;
        }
        Wire wire{&precedence, std::min(*before, *after), std::max(*before, *after),
                  *before <= *after};
        const Tree& upper = formula.subItems[wire.upper];
        const bool isClear =
            wire.lower == wire.upper + 1 &&
            (upper.formulas.empty() || entersFromLeft(upper, upper.formulas.back()));
        if (!isClear) {
            wire.under = wiring.under[wire.upper]++;
        }
        if (wire.lower != wire.upper) {
            wire.above = wiring.above[wire.lower]++;
        }
        wire.beside = wire.under && wire.above ? wiring.beside++ : 0;
        wiring.wires.push_back(wire);
    }
    return wiring;
}

class Placer {
public:
    Placer(const Book& book, const TextWidth& widthOf) : book_(book), widthOf_(widthOf) {}

    Diagram place() {
        double top = 0;
        for (const Tree& tree : forestOf(book_)) {
            const std::size_t firstLane = diagram_.lanes.size();
            const std::size_t firstMark = diagram_.marks.size();
            shades_.clear();
            top = placeTree(tree, {0, top}, 0, {}) + treeGap;
            std::ranges::move(std::exchange(lines_, {}), std::back_inserter(diagram_.marks));
            std::ranges::move(std::exchange(handles_, {}), std::back_inserter(diagram_.marks));
            alignLeft(firstLane, firstMark);
        }
        for (const ItemLane& lane : diagram_.lanes) {
            diagram_.bounds.width = std::max(diagram_.bounds.width, lane.frame.right());
        }
        diagram_.bounds.height = std::max(0.0, top - treeGap);
        return std::move(diagram_);
    }

private:
    void alignLeft(std::size_t firstLane, std::size_t firstMark) {
        const auto lanes = std::span(diagram_.lanes).subspan(firstLane);
        Spot by;
        for (const ItemLane& lane : lanes) {
            by.x = std::max(by.x, -lane.frame.x);
        }
        for (ItemLane& lane : lanes) {
            shift(lane.frame, by);
            for (Area& box : lane.boxes) {
                shift(box, by);
            }
        }
        for (Mark& mark : std::span(diagram_.marks).subspan(firstMark)) {
            shift(mark, by);
        }
    }

    /// `corner` is the frame's top right. Keeps `tracks` free under it, and gives the tree's
    /// bottom.
    double placeTree(const Tree& tree, Spot corner, int tracks, ItemLane lane) {
        FrameLayout layout = frameOf(book_, *tree.entry, tree.around, shades_, widthOf_);
        const Spot by{corner.x - layout.frame.width, corner.y};
        const std::size_t index = diagram_.lanes.size();
        lane.item = tree.entry->name;
        lane.product = tree.entry->product ? tree.entry->product : lane.product;
        lane.frame = layout.frame;
        lane.boxes = std::move(layout.boxes);
        shift(lane.frame, by);
        for (Area& box : lane.boxes) {
            shift(box, by);
        }
        for (Mark& mark : layout.marks) {
            shift(mark, by);
            mark.lane = index;
            const bool isHandle = mark.look == Mark::Look::Outlet || mark.look == Mark::Look::Port;
            (isHandle ? handles_ : diagram_.marks).push_back(std::move(mark));
        }
        diagram_.lanes.push_back(lane);

        double bottom = lane.frame.bottom() + tracks * trackPitch;
        for (const Tree::Formula& formula : tree.formulas) {
            std::vector<Spot> inlet;
            double top = bottom + frameGap;
            if (entersFromLeft(tree, formula)) {
                const double y = corner.y + linkLevel;
                inlet = {{lane.frame.x - 22, y},
                         {formula.isImplied ? lane.frame.x : lane.boxes.front().x, y}};
                top = corner.y;
            } else {
                const Area& box = lane.boxes[formula.box];
                inlet = {{box.centre().x, box.bottom()}};
            }
            bottom = std::max(bottom, placeFormula(formula, inlet, top, lane.product));
        }
        return bottom;
    }

    /// The sub-items' lines join under the first point of `inlet`, and follow it.
    double placeFormula(const Tree::Formula& formula, const std::vector<Spot>& inlet, double top,
                        std::optional<int> product) {
        const Wiring wiring = wiringOf(formula);
        const auto quantityOf = [](const SubItem& sub) {
            return "× " + (sub.quantity.empty() ? "1" : sub.quantity);
        };
        double tagWidth = 0;
        for (const SubItem& sub : formula.owner->formula) {
            tagWidth = std::max(tagWidth, tagWidthOf(quantityOf(sub)));
        }
        const double trunk = inlet.front().x;
        const double right = trunk - tagWidth - 22 - wiring.beside * trackPitch;
        std::vector<std::size_t> lanes;
        for (std::size_t i = 0; i < formula.subItems.size(); ++i) {
            const SubItem& sub = formula.owner->formula[i];
            const Piece piece{Piece::Kind::SubItem, {}, sub.row};
            top += wiring.above[i] * trackPitch;
            const double y = top + linkLevel;
            lanes.push_back(diagram_.lanes.size());
            top = placeTree(formula.subItems[i], {right, top}, wiring.under[i],
                            {.subItem = sub.row, .product = product}) +
                  frameGap;
            std::vector<Spot> path{{right, y}, {trunk, y}};
            path.insert(path.end(), inlet.begin(), inlet.end());
            addLine(Mark::Look::Arrow, path, piece, lanes.back());
            const bool isOne = quantityOf(sub) == "× 1";
            lines_.push_back({isOne ? Mark::Look::FaintTag : Mark::Look::Tag,
                              {trunk - tagWidth - 8, y - 8, tagWidth, 16},
                              piece,
                              quantityOf(sub),
                              0,
                              lanes.back()});
        }
        for (const Wire& wire : wiring.wires) {
            addWire(wire, lanes[wire.upper], lanes[wire.lower]);
        }
        return top - frameGap;
    }

    double tagWidthOf(const std::string& text) const {
        return std::min(widthOf_(text, Typeface::Small) + 12, 120.0);
    }

    /// Where a precedence leaves or enters. Those of one box lie side by side.
    Spot anchorOf(const Ordering::End& end, std::size_t index, bool isAtTop) {
        const ItemLane& lane = diagram_.lanes[index];
        const Entry& entry = *book_.item(lane.item);
        const Area area =
            end.operation.empty()
                ? lane.frame
                : lane.boxes[entry.operation(end.operation) - entry.operations.data()];
        const int count = anchors_[{index, end.operation, isAtTop}]++;
        return {area.right() - 16 - (count % 8) * 10, isAtTop ? area.y : area.bottom()};
    }

    void addWire(const Wire& wire, std::size_t upper, std::size_t lower) {
        const Ordering& precedence = *wire.precedence;
        const Spot from =
            anchorOf(wire.runsDown ? precedence.before : precedence.after, upper, false);
        const Spot to = anchorOf(wire.runsDown ? precedence.after : precedence.before, lower,
                                 wire.above.has_value());
        const Area& upperFrame = diagram_.lanes[upper].frame;
        const double under = upperFrame.bottom() + (wire.under.value_or(0) + 1) * trackPitch;
        const double above =
            diagram_.lanes[lower].frame.y - (wire.above.value_or(0) + 1) * trackPitch;
        const double first = wire.under ? under : above;
        const double last = wire.above ? above : under;
        std::vector<Spot> path{from, {from.x, first}};
        if (wire.under && wire.above) {
            const double x = upperFrame.right() + (wire.beside + 1) * trackPitch;
            path.insert(path.end(), {{x, first}, {x, last}});
        }
        const double middle = (path.back().x + to.x) / 2;
        path.insert(path.end(), {{to.x, last}, to});
        if (!wire.runsDown) {
            std::ranges::reverse(path);
        }
        const Piece piece{Piece::Kind::Precedence, {}, precedence.row};
        addLine(Mark::Look::DashedArrow, path, piece, upper);
        const std::string text =
            precedence.maxWait.empty() ? "then" : "then, ≤ " + precedence.maxWait;
        const double width = tagWidthOf(text);
        lines_.push_back({precedence.maxWait.empty() ? Mark::Look::FaintTag : Mark::Look::Tag,
                          {middle - width / 2, last - 7, width, 14},
                          piece,
                          text,
                          0,
                          upper});
    }

    void addLine(Mark::Look look, const std::vector<Spot>& path, const Piece& piece,
                 std::size_t lane) {
        const auto [left, right] = std::ranges::minmax(path, {}, &Spot::x);
        const auto [top, bottom] = std::ranges::minmax(path, {}, &Spot::y);
        lines_.push_back(
            {look, {left.x, top.y, right.x - left.x, bottom.y - top.y}, piece, {}, 0, lane, path});
    }

    const Book& book_;
    const TextWidth& widthOf_;
    Diagram diagram_;
    /// Of the tree that is being placed. Lines go in front of its frames, and handles of those.
    std::vector<Mark> lines_;
    std::vector<Mark> handles_;
    std::map<std::string, int> shades_;
    std::map<std::tuple<std::size_t, std::string, bool>, int> anchors_;
};

} // namespace

Diagram diagramOf(const Book& book, const TextWidth& widthOf) {
    return Placer(book, widthOf).place();
}

} // namespace batchnet::recipe
