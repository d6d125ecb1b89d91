#include "ui/recipe/hints.hpp"

#include <algorithm>

namespace batchnet::ui {

QString meaningOf(Storage storage) {
    return storage == Storage::InUnit     ? "NIS: the batch waits in its unit"
           : storage == Storage::ZeroWait ? "ZW: the batch cannot wait"
                                          : "UIS: the batch waits in storage";
}

QString hintFor(const recipe::Book& book, const recipe::Mark& mark) {
    using Look = recipe::Mark::Look;
    if (mark.look == Look::Outlet) {
        return "Drag this dot to the item that this one goes into.";
    }
    if (mark.look == Look::Port) {
        return "Drag this square to the sub-item, or its operation, that must come afterwards.";
    }
    if (mark.look == Look::Frame) {
        return "Double-click to add an operation. Drag the dot at the right into another item.";
    }
    using enum recipe::Piece::Kind;
    switch (mark.piece.kind) {
    case Item:
        return "Double-click the name to change it, or drag it to reorder the items.";
    case Orders:
        return "Double-click to say how many batches to make.";
    case NextOperation:
        return "Click to add an operation.";
    case Duration:
        return "The duration. Double-click to change it.";
    case Unit:
        return "Drag it to another operation to hold it until then. Drop a resource on it for an "
               "alternative.";
    case Hold:
        return "The batch keeps one unit all along this band. Drag the band to a further "
               "operation; Del ends the hold.";
    case State:
        return "The state that the operation needs. Double-click to choose another.";
    case Lot:
        return "So many batches go through the operation together. Double-click to change it.";
    case Link: {
        const recipe::Operation& operation = *book.operation(mark.piece.row);
        const bool holds =
            std::ranges::any_of(operation.holds, [](const auto& hold) { return !hold.empty(); });
        return (operation.storage ? meaningOf(*operation.storage) + ". " : "") +
               (holds ? "Units stay held as far as their bands go. " : "") +
               "Click to choose the storage, or to limit the wait.";
    }
    case Wait:
        return "The longest wait before the next operation. Double-click to change it.";
    case SubItem:
        return "So many of the sub-item go into one batch. Double-click to change it; Del "
               "disconnects it.";
    case Precedence:
        return "One must end before the other starts. Double-click to limit the wait between them.";
    default:
        return "Drag the box to move it, double-click to type, or right-click for more.";
    }
}

QString nextStepFor(const recipe::Book& book) {
    const auto isOrdered = [](const recipe::Entry& item) { return !item.orders.empty(); };
    if (book.items().empty()) {
        return {};
    }
    if (book.resources().empty()) {
        return "Next, add a resource at the left, and drag it onto the operations that need it.";
    }
    if (std::ranges::none_of(book.items(), isOrdered)) {
        return "For a schedule, double-click \"not ordered\" and type a number of batches.";
    }
    return "Drag from the left to add. Double-click to type, and right-click for more.";
}

QString firstSteps() {
    return "No recipes yet.\n\nDrag Item here from the left, double-click, or press I.\nThen add "
           "its operations, and drop on each the resources that it needs.";
}

} // namespace batchnet::ui
