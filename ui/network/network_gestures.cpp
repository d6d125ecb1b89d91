// What the mouse and the arrow keys do on the canvas of a resource-task network.
#include "ui/network/network_canvas.hpp"

#include "ui/document/text.hpp"

#include <QApplication>
#include <QMouseEvent>

#include <cmath>
#include <utility>

namespace batchnet::ui {

using diagram::Part;

void NetworkCanvas::hover(Point point) {
    const bool connects = isOnHandle(point);
    const auto hit = connects ? std::nullopt : hitAt(point);
    if (!tool_) {
        viewport()->setCursor(connects ? Qt::CrossCursor : Qt::ArrowCursor);
        if (hit && hit->glyph != nullptr) {
            handled_ = *hit->glyph;
        } else if (handled_ && !handled_->room.grown(22).contains(point)) {
            handled_.reset();
        }
        viewport()->update();
    }
    if (const auto part = hit ? std::optional(hit->part) : std::nullopt;
        std::exchange(pointed_, part) != part) {
        Q_EMIT pointed(part);
    }
}

void NetworkCanvas::mousePressEvent(QMouseEvent* event) {
    if (gesture_) {
        cancel();
        return;
    }
    pointer_ = event->pos();
    hasAdded_ = false;
    const Point point = inDrawing(pointer_);
    const auto hit = hitAt(point);
    const auto begin = [&](Gesture::Kind kind, const diagram::Glyph* glyph = nullptr) {
        gesture_ = {.kind = kind, .from = glyph != nullptr ? glyph->centre : point, .to = point};
        gesture_->node = glyph != nullptr ? std::optional(glyph->part) : std::nullopt;
    };
    if (event->button() == Qt::MiddleButton) {
        begin(Gesture::Kind::Pan);
    } else if (event->button() != Qt::LeftButton) {
        pressToSelect(hit, false);
    } else if (isOnHandle(point)) {
        begin(Gesture::Kind::Join, &*handled_);
    } else if (tool_ && hit && hit->glyph != nullptr) {
        begin(Gesture::Kind::Join, hit->glyph);
    } else if (tool_ && tool_ != Part::Kind::Arc) {
        begin(Gesture::Kind::Add);
    } else {
        pressToSelect(hit,
                      event->modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier));
        if (!hit) {
            begin(Gesture::Kind::Band);
        } else if (hit->glyph != nullptr) {
            begin(Gesture::Kind::Move);
            gesture_->before = editor_.layout();
            gesture_->grabbed = hit->glyph - editor_.layout().glyphs.data();
        }
    }
}

void NetworkCanvas::pressToSelect(const std::optional<diagram::Hit>& hit, bool toggles) {
    diagram::Keys keys = editor_.chosen();
    const std::string key = hit ? editor_.graph()[hit->part].key : std::string();
    if (!toggles && !keys.contains(key)) {
        keys = {key};
    } else if (toggles && keys.erase(key) == 0) {
        keys.insert(key);
    }
    editor_.choose(std::move(keys));
}

Arrangement NetworkCanvas::arrangementOf(const Gesture& move) const {
    const diagram::Glyph& grabbed = move.before.glyphs[move.grabbed];
    Point target = grabbed.centre + move.to - move.from;
    target = {std::round(target.x), std::round(target.y)};
    // A node that is nearly in line with a neighbour falls into line.
    constexpr double pull = 6;
    const diagram::NetworkGraph& graph = editor_.graph();
    for (const diagram::PartId arc : graph[grabbed.part].arcs) {
        const auto other = *(graph[arc].from == grabbed.part ? graph[arc].to : graph[arc].from);
        if (const double y = move.before.glyphOf(other)->centre.y;
            !editor_.chosen().contains(graph[other].key) && std::abs(y - target.y) < pull) {
            target.y = y;
        }
    }
    return moved(graph, move.before, editor_.chosen(), target - grabbed.centre, &grabbed);
}

void NetworkCanvas::mouseMoveEvent(QMouseEvent* event) {
    if (!gesture_) {
        hover(inDrawing(event->pos()));
        return;
    }
    if (gesture_->kind == Gesture::Kind::Pan) {
        scrollBy(std::exchange(pointer_, event->pos()) - event->pos());
        return;
    }
    gesture_->to = inDrawing(event->pos());
    gesture_->dragged = gesture_->dragged || (event->pos() - pointer_).manhattanLength() >=
                                                 QApplication::startDragDistance();
    if (gesture_->dragged && gesture_->kind == Gesture::Kind::Move) {
        editor_.preview(arrangementOf(*gesture_));
    }
    viewport()->update();
}

void NetworkCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (!gesture_) {
        return;
    }
    Gesture gesture = *std::exchange(gesture_, std::nullopt);
    gesture.to = inDrawing(event->pos());
    if (gesture.kind == Gesture::Kind::Add) {
        addNode(*tool_, gesture.to);
    } else if (gesture.kind == Gesture::Kind::Join) {
        finishJoin(gesture);
    } else if (gesture.dragged && gesture.kind == Gesture::Kind::Band) {
        finishBand(gesture);
    } else if (gesture.dragged && gesture.kind == Gesture::Kind::Move) {
        const Arrangement arrangement = arrangementOf(gesture);
        editor_.preview(arrangement);
        document().setDiagram("Move", arrangement);
    } else if (gesture.kind == Gesture::Kind::Move && event->modifiers() == Qt::NoModifier) {
        editor_.choose({editor_.graph()[gesture.before.glyphs[gesture.grabbed].part].key});
    }
    viewport()->update();
}

void NetworkCanvas::finishBand(const Gesture& band) {
    const diagram::Box area = diagram::Box::around(std::array{band.from, band.to});
    diagram::Keys keys = editor_.chosen();
    for (const diagram::Glyph& glyph : editor_.layout().glyphs) {
        // A resource above a task serves other tasks too, and must not be deleted with this one.
        if (!glyph.mode && area.meets(glyph.body)) {
            keys.insert(editor_.graph()[glyph.part].key);
        }
    }
    editor_.choose(std::move(keys));
}

void NetworkCanvas::finishJoin(const Gesture& join) {
    const diagram::NetworkGraph& graph = editor_.graph();
    const diagram::PartId from = *join.node;
    const auto hit = hitAt(join.to);
    const bool endsOnNode = hit && hit->glyph != nullptr;
    if ((!join.dragged && tool_) || (join.dragged && endsOnNode && hit->part == from)) {
        editor_.choose({graph[from].key});
    } else if (join.dragged && endsOnNode) {
        const diagram::PartId to = hit->part;
        const bool addsNode = kindBetween(graph[from], graph[to]).has_value();
        if (!editor_.attempt(
                "Connect",
                [&](Tables& tables) { return diagram::connect(tables, graph, from, to); }) &&
            addsNode) {
            Q_EMIT added();
        }
    } else if (viewport()->rect().contains(inViewport(join.to))) {
        const Part::Kind kind = tool_ && tool_ != Part::Kind::Arc ? *tool_ : kindAfter(graph[from]);
        const auto add = [&](Tables& tables) {
            return addNeighbour(tables, graph, from, kind, false);
        };
        // Level with the node that it comes from, unless it is clearly meant not to be.
        Point position = onGrid(join.to);
        position.y = std::abs(join.to.y - join.from.y) < gridStep ? join.from.y : position.y;
        if (!editor_.attempt("Add a " + qt(nameOf(kind)), add,
                             join.dragged ? std::optional(position) : std::nullopt)) {
            hasAdded_ = true;
            Q_EMIT added();
        }
    }
}

void NetworkCanvas::addNode(Part::Kind kind, Point position) {
    const auto add = [&](Tables& tables) {
        return diagram::addNode(tables, editor_.graph(), kind);
    };
    editor_.attempt("Add a " + qt(nameOf(kind)), add, onGrid(position));
    hasAdded_ = true;
    Q_EMIT added();
}

void NetworkCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
    // The first click of the two may have added a node, whose name is now being typed.
    if (event->button() != Qt::LeftButton || std::exchange(hasAdded_, false)) {
        return;
    }
    const Point point = inDrawing(event->pos());
    if (const auto hit = hitAt(point)) {
        editor_.choose({editor_.graph()[hit->part].key});
        if (const auto fields = fieldsOf(editor_.graph(), hit->part); !fields.empty()) {
            Q_EMIT fieldWanted(hit->field.value_or(fields.front()));
        }
    } else if (!tool_) {
        addNode(Part::Kind::State, point);
    }
}

void NetworkCanvas::cancel() {
    if (const auto gesture = std::exchange(gesture_, std::nullopt);
        gesture && gesture->kind == Gesture::Kind::Move) {
        editor_.preview(document().diagram());
    }
    viewport()->update();
}

bool NetworkCanvas::event(QEvent* event) {
    // During a drag no key is a command, and Esc puts a tool away before it stops a search.
    if (event->type() == QEvent::ShortcutOverride &&
        (gesture_ || (tool_ && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape))) {
        event->accept();
        return true;
    }
    return SketchCanvas::event(event);
}

void NetworkCanvas::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const auto along = [key](int less, int more) {
        return key == less ? -1.0 : key == more ? 1 : 0;
    };
    const Point direction{along(Qt::Key_Left, Qt::Key_Right), along(Qt::Key_Up, Qt::Key_Down)};
    if (gesture_) {
        if (key == Qt::Key_Escape) {
            cancel();
        }
    } else if (key == Qt::Key_Escape && tool_) {
        Q_EMIT escaped();
    } else if (key == Qt::Key_Escape) {
        editor_.choose({});
    } else if (direction != Point() && !editor_.layout().glyphs.empty()) {
        step(direction, event->modifiers().testFlag(Qt::ShiftModifier));
    } else {
        SketchCanvas::keyPressEvent(event);
    }
}

void NetworkCanvas::step(Point direction, bool nudges) {
    const diagram::NetworkGraph& graph = editor_.graph();
    const diagram::NetworkLayout& layout = editor_.layout();
    const auto id = editor_.chosenPart();
    if (nudges) {
        if (!editor_.chosen().empty()) {
            document().setDiagram(
                "Move", moved(graph, layout, editor_.chosen(), direction * (gridStep / 2)),
                Document::repeatedGesture);
        }
    } else if (const diagram::Glyph* next =
                   id ? layout.neighbourOf(layout.boxOf(graph, *id).centre(), direction)
                      : &layout.glyphs.front()) {
        editor_.choose({graph[next->part].key});
        Q_EMIT pointed(next->part);
    }
    showChosen();
}

} // namespace batchnet::ui
