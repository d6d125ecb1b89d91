#include "core/recipe/frames.hpp"

#include "core/base/text.hpp"

#include <algorithm>

namespace batchnet::recipe {
namespace {

constexpr double framePadding = 10;
constexpr double boxTop = linkLevel - 14;
constexpr double boxPadding = 7;
constexpr double narrowestBox = 104;
constexpr double widestLine = 230;
constexpr double lineHeight = 18;
constexpr double linePitch = 21;
constexpr double bandHeight = 15;
constexpr double portSize = 12;

std::string withTimesSigns(const std::vector<WrittenDemand>& demands) {
    std::vector<std::string> parts;
    parts.reserve(demands.size());
    for (const auto& [resource, amount] : demands) {
        parts.push_back(amount == 1 ? resource : std::to_string(amount) + " × " + resource);
    }
    return join(parts, " + ");
}

std::string namesIn(const Entry* formula) {
    std::vector<std::string> names;
    for (std::size_t i = 0; formula != nullptr && i < formula->formula.size(); ++i) {
        names.push_back(formula->formula[i].item);
    }
    return names.empty() ? "no sub-items yet" : join(names, ", ");
}

std::string ordersOf(const Entry& entry) {
    if (entry.orders.size() != 1) {
        return entry.orders.empty() ? "not ordered"
                                    : std::to_string(entry.orders.size()) + " orders";
    }
    const std::string& quantity = entry.orders.front().quantity;
    return (quantity.empty() ? "?" : quantity) + (quantity == "1" ? " batch" : " batches");
}

std::string abbreviationOf(std::optional<Storage> storage) {
    return !storage                       ? "?"
           : storage == Storage::InUnit   ? "NIS"
           : storage == Storage::ZeroWait ? "ZW"
                                          : "UIS";
}

class Framer {
public:
    Framer(const Book& book, const Entry& entry, const Surroundings& around,
           std::map<std::string, int>& shades, const TextWidth& widthOf)
        : book_(book), entry_(entry), around_(around), shades_(shades), widthOf_(widthOf) {}

    FrameLayout layOut() {
        const Piece item = Piece::ofItem(entry_.name);
        add(Mark::Look::Frame, {}, item);
        const double titleEnd = addTitle();
        double x = framePadding;
        for (const Operation& operation : entry_.operations) {
            x = addLink(operation, addBox(operation, x));
        }
        const double bottom = levelBoxes();
        add(Mark::Look::Plus, {x, linkLevel - 10, 20, 20},
            {Piece::Kind::NextOperation, entry_.name});
        Area& frame = layout_.frame;
        frame.width = std::max(titleEnd, x + 24) + framePadding;
        frame.height = addBands(bottom + 3) + framePadding - 3;
        layout_.marks.front().area = frame;
        add(Mark::Look::Outlet, portAt({frame.width, linkLevel}), item);
        if (around_.isSubItem) {
            for (std::size_t i = 0; i < layout_.boxes.size(); ++i) {
                const Area& box = layout_.boxes[i];
                add(Mark::Look::Port, portAt({box.right(), box.bottom()}),
                    Piece::ofOperation(entry_.operations[i].row));
            }
            add(Mark::Look::Port, portAt({frame.width, frame.height}), item);
        }
        return std::move(layout_);
    }

private:
    static Area portAt(Spot centre) { return Area{centre.x, centre.y}.grown(portSize / 2); }

    Mark& add(Mark::Look look, Area area, const Piece& piece, const std::string& text = {}) {
        return layout_.marks.emplace_back(Mark{look, area, piece, text});
    }

    double widthFor(const std::string& text, Typeface face, double padding) const {
        return std::min(widthOf_(text, face) + padding, widestLine);
    }

    int shadeOf(const std::string& hold) {
        return shades_.try_emplace(hold, static_cast<int>(shades_.size())).first->second;
    }

    double addTitle() {
        double x = framePadding;
        const auto put = [&](Mark::Look look, Piece::Kind kind, const std::string& text) {
            const double width =
                widthFor(text, look == Mark::Look::Title ? Typeface::Bold : Typeface::Small,
                         look == Mark::Look::Title ? 20 : 12);
            add(look, {x, 6, width, lineHeight}, {kind, entry_.name}, text);
            x += width + 6;
        };
        put(Mark::Look::Title, Piece::Kind::Item, entry_.name.empty() ? "(no name)" : entry_.name);
        if (!around_.isSubItem || !entry_.orders.empty()) {
            put(entry_.orders.empty() ? Mark::Look::FaintTag : Mark::Look::Tag, Piece::Kind::Orders,
                ordersOf(entry_));
        }
        if (around_.repeatsFormula) {
            put(Mark::Look::Remark, Piece::Kind::Item, "made of " + namesIn(&entry_));
        } else if (entry_.operations.empty() && entry_.formula.empty()) {
            put(Mark::Look::Remark, Piece::Kind::Item, "raw material");
        }
        return x;
    }

    void newLine() {
        pen_ = {box_.x + boxPadding, box_.bottom()};
        box_.height += linePitch;
    }

    /// Adds to the box's last line, or to a new one if that is full.
    Mark& write(Mark::Look look, const Piece& piece, const std::string& text) {
        const double width = widthFor(text, Typeface::Small, look == Mark::Look::Remark ? 2 : 12);
        if (pen_.x + width > box_.x + boxPadding + widestLine + 1) {
            newLine();
        }
        const Area area{pen_.x, pen_.y, width, lineHeight};
        pen_.x += width + 3;
        box_.width = std::max(box_.width, area.right() + boxPadding - box_.x);
        return add(look, area, piece, text);
    }

    void writeLine(Mark::Look look, const Piece& piece, const std::string& text) {
        newLine();
        write(look, piece, text);
    }

    void writeTerms(const Operation& operation) {
        const std::vector<std::string> durations = operation.ownDurations();
        for (std::size_t term = 0; term < operation.terms.size(); ++term) {
            const WrittenAlternatives& alternatives = operation.terms[term].alternatives;
            const std::string& hold = operation.holds[term];
            const bool isTimed = !durations.empty() && operation.timedTerm() == term;
            newLine();
            for (std::size_t each = 0; each < alternatives.size(); ++each) {
                if (each > 0) {
                    write(Mark::Look::Remark, Piece::ofOperation(operation.row), "or");
                }
                write(hold.empty() ? Mark::Look::Chip : Mark::Look::HeldChip,
                      {Piece::Kind::Unit, {}, operation.row, term, each},
                      withTimesSigns(alternatives[each]) + (isTimed ? ": " + durations[each] : ""))
                    .shade = hold.empty() ? 0 : shadeOf(hold);
            }
        }
    }

    void writeStates(const Operation& operation) {
        for (std::size_t each = 0; each < operation.states.size(); ++each) {
            const std::vector<std::string_view> sides = split(operation.states[each], '=');
            const Equipment* resource = book_.resource(sides.front());
            if (each == 0) {
                newLine();
            }
            Mark& chip = write(Mark::Look::StateChip, {Piece::Kind::State, {}, operation.row, each},
                               join(sides, " "));
            if (resource != nullptr) {
                chip.shade = static_cast<int>(
                    std::ranges::find(resource->states, foldCase(sides.back()), foldCase) -
                    resource->states.begin());
            }
        }
    }

    /// Gives the box's right side.
    double addBox(const Operation& operation, double x) {
        const Piece piece = Piece::ofOperation(operation.row);
        const std::string name = operation.name.empty() ? "(no name)" : operation.name;
        const std::string duration = operation.duration.empty() ? "?" : operation.duration;
        const double nameWidth = widthFor(name, Typeface::Bold, 2);
        const double durationWidth = operation.formula ? 0 : widthFor(duration, Typeface::Plain, 8);
        box_ = {x, boxTop, std::max(narrowestBox, nameWidth + durationWidth + 8 + 2 * boxPadding),
                linePitch + 5};
        boxMarks_.push_back(layout_.marks.size());
        add(operation.formula ? Mark::Look::BomBox : Mark::Look::Box, {}, piece);
        add(Mark::Look::Name, {x + boxPadding, boxTop + 5, nameWidth, lineHeight}, piece, name);
        if (!operation.description.empty()) {
            writeLine(Mark::Look::Remark, piece.as(Piece::Kind::Description),
                      operation.description);
        }
        if (operation.formula) {
            writeLine(Mark::Look::Remark, piece,
                      (operation.formula == entry_.name ? "makes "
                                                        : "formula " + *operation.formula + ": ") +
                          namesIn(book_.item(*operation.formula)));
        } else if (operation.terms.empty() && !operation.resources.empty()) {
            writeLine(Mark::Look::Remark, piece, operation.resources);
        } else if (operation.terms.empty() && operation.states.empty()) {
            writeLine(Mark::Look::Remark, piece, "no resources");
        }
        writeTerms(operation);
        writeStates(operation);
        if (!operation.lot.empty() && operation.lot != "1") {
            writeLine(Mark::Look::Tag, piece.as(Piece::Kind::Lot), "lot of " + operation.lot);
        }
        if (!operation.formula) {
            add(Mark::Look::Value,
                {box_.right() - boxPadding - durationWidth, boxTop + 5, durationWidth, lineHeight},
                piece.as(Piece::Kind::Duration), duration);
        }
        layout_.boxes.push_back(box_);
        return box_.right();
    }

    /// Gives the place for what follows.
    double addLink(const Operation& operation, double x) {
        const bool isSet = operation.storage != Storage::Unlimited;
        const bool leadsOn = around_.isSubItem || &operation != &entry_.operations.back();
        if (!leadsOn && !isSet && operation.maxWait.empty()) {
            return x + 8;
        }
        const Piece link{Piece::Kind::Link, {}, operation.row};
        const bool isBare = operation.formula && !isSet && operation.maxWait.empty();
        const std::string wait = "≤ " + operation.maxWait;
        const double waitWidth = widthFor(wait, Typeface::Small, 10);
        const double width = isBare ? 28 : std::max(56.0, waitWidth + 10);
        add(Mark::Look::Arrow, {x, linkLevel, width, 0}, isBare ? Piece::ofItem(entry_.name) : link)
            .path = {{x, linkLevel}, {x + width, linkLevel}};
        if (!isBare) {
            add(isSet ? Mark::Look::Tag : Mark::Look::FaintTag,
                {x + width / 2 - 20, linkLevel - 8, 33, 16}, link,
                abbreviationOf(operation.storage));
        }
        if (!operation.maxWait.empty()) {
            add(Mark::Look::Tag, {x + (width - waitWidth) / 2 - 3, linkLevel + 12, waitWidth, 16},
                link.as(Piece::Kind::Wait), wait);
        }
        return x + width;
    }

    /// Makes all boxes as high as the highest, and gives their bottom.
    double levelBoxes() {
        double height = linePitch + 5;
        for (const Area& box : layout_.boxes) {
            height = std::max(height, box.height + 4);
        }
        for (std::size_t i = 0; i < layout_.boxes.size(); ++i) {
            layout_.boxes[i].height = height;
            layout_.marks[boxMarks_[i]].area = layout_.boxes[i];
        }
        return boxTop + height;
    }

    /// One for each hold, from its first box to its last.
    std::vector<Mark> bands() {
        std::vector<Mark> found;
        std::map<std::string, std::size_t> positions;
        const auto reach = [&](const std::string& hold, double left, double right) -> Mark& {
            const auto [position, isNew] = positions.try_emplace(hold, found.size());
            if (isNew) {
                found.push_back({Mark::Look::Band,
                                 {left},
                                 Piece::ofItem(entry_.name),
                                 "[" + hold + "] held",
                                 shadeOf(hold)});
            }
            Area& area = found[position->second].area;
            right = around_.leaving.contains(hold) ? layout_.frame.width
                                                   : std::max(right, area.right());
            area.x = std::min(area.x, left);
            area.width = right - area.x;
            return found[position->second];
        };
        for (std::size_t i = 0; i < layout_.boxes.size(); ++i) {
            const Operation& operation = entry_.operations[i];
            for (std::size_t term = 0; term < operation.holds.size(); ++term) {
                if (operation.holds[term].empty()) {
                    continue;
                }
                Mark& band =
                    reach(operation.holds[term], layout_.boxes[i].x, layout_.boxes[i].right());
                std::vector<std::string> units;
                std::ranges::transform(operation.terms[term].alternatives,
                                       std::back_inserter(units), withTimesSigns);
                band.piece = {Piece::Kind::Hold, {}, operation.row, term};
                band.text = join(units, " or ") + " held";
            }
        }
        for (const auto& [hold, box] : around_.entering) {
            const double left = box == 0 ? 0 : layout_.boxes[box].x;
            reach(hold, left,
                  layout_.boxes.empty() ? layout_.frame.width : layout_.boxes[box].right());
        }
        return found;
    }

    /// Stacks those that overlap, and gives the bottom of the lowest.
    double addBands(double top) {
        std::vector<Mark> all = bands();
        std::ranges::stable_sort(all, {}, [](const Mark& band) { return band.area.x; });
        std::vector<double> ends;
        for (Mark& band : all) {
            auto end = std::ranges::find_if(ends, [&](double x) { return x < band.area.x; });
            end = end == ends.end() ? ends.emplace(end) : end;
            *end = band.area.right();
            band.area.y = top + 1 + static_cast<double>(end - ends.begin()) * (bandHeight + 2);
            band.area.height = bandHeight;
            layout_.marks.push_back(std::move(band));
        }
        return top + static_cast<double>(ends.size()) * (bandHeight + 2);
    }

    const Book& book_;
    const Entry& entry_;
    const Surroundings& around_;
    std::map<std::string, int>& shades_;
    const TextWidth& widthOf_;
    FrameLayout layout_;
    std::vector<std::size_t> boxMarks_;
    Area box_; ///< The one that is being filled.
    Spot pen_;
};

} // namespace

FrameLayout frameOf(const Book& book, const Entry& entry, const Surroundings& around,
                    std::map<std::string, int>& shades, const TextWidth& widthOf) {
    return Framer(book, entry, around, shades, widthOf).layOut();
}

} // namespace batchnet::recipe
