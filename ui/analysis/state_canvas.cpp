#include "ui/analysis/state_canvas.hpp"

#include "core/io/net_reports.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

#include <QMouseEvent>
#include <QPainterPath>

#include <algorithm>

namespace batchnet::ui {
namespace {

QPointF at(Point point) {
    return {point.x, point.y};
}

QPainterPath pathOf(const StateDrawing::Curve& curve) {
    QPainterPath path(at(curve.points.front()));
    for (std::size_t i = 1; i + 2 < curve.points.size(); i += 3) {
        path.cubicTo(at(curve.points[i]), at(curve.points[i + 1]), at(curve.points[i + 2]));
    }
    return path;
}

QRectF around(Point centre) {
    constexpr double room = 2000;
    return {centre.x - room, centre.y - room, 2 * room, 2 * room};
}

void paintEdge(QPainter& painter, const StateDrawing::Curve& curve, const QPainterPath& path,
               const QPalette& palette) {
    painter.strokePath(path, QPen(ink(palette, 0.5), 1.2));
    const QLineF tip =
        QLineF::fromPolar(9, path.angleAtPercent(1)).translated(path.currentPosition());
    const QPointF side = QPointF(tip.dy(), -tip.dx()) * 0.35;
    painter.setPen(Qt::NoPen);
    painter.setBrush(ink(palette, 0.5));
    painter.drawPolygon(QPolygonF({tip.p2(), tip.p1() + side, tip.p1() - side}));
    painter.setPen(ink(palette, 0.8));
    painter.drawText(around(curve.label), Qt::AlignCenter, qt(curve.text));
}

} // namespace

StateCanvas::StateCanvas(Document& document) : Canvas(document) {
    setAccessibleName("State graph");
    setScene(new QGraphicsScene(this)); // It only gives the extent.
    document.listen(Change::Study | Change::Verification, this, &StateCanvas::replaceGraph);
    document.listen(Change::Selected, this, &StateCanvas::followSelection);
}

QRectF StateCanvas::boxOf(std::size_t state) const {
    const StateDrawing::Box& box = explored_->drawing->states[state];
    return {at(box.centre) - at(box.size) / 2, QSizeF(box.size.x, box.size.y)};
}

void StateCanvas::replaceGraph() {
    const auto& explored = document().study().explored();
    if (explored == explored_) {
        return;
    }
    explored_ = explored && explored->drawing ? explored : nullptr;
    followSelection();
    if (!explored_) {
        return;
    }
    QRectF extent;
    for (std::size_t state = 0; state < explored_->drawing->states.size(); ++state) {
        extent |= boxOf(state);
    }
    for (const StateDrawing::Curve& curve : explored_->drawing->edges) {
        extent |= pathOf(curve).boundingRect();
        extent |= QFontMetricsF(font()).boundingRect(around(curve.label), Qt::AlignCenter,
                                                     qt(curve.text));
    }
    setSceneRect(extent.adjusted(-12, -12, 12, 12));
    frameLegibly();
    centerOn(boxOf(0).center());
}

void StateCanvas::followSelection() {
    selected_.reset();
    const auto* set = std::get_if<NodeSet>(&document().selection());
    for (std::size_t state = 0;
         set != nullptr && explored_ && state < explored_->drawing->states.size(); ++state) {
        if (set->title == "State M" + std::to_string(state)) {
            selected_ = state;
        }
    }
    viewport()->update();
}

std::optional<std::size_t> StateCanvas::stateAt(QPoint point) const {
    for (std::size_t state = 0; explored_ && state < explored_->drawing->states.size(); ++state) {
        if (boxOf(state).contains(mapToScene(point))) {
            return state;
        }
    }
    return std::nullopt;
}

bool StateCanvas::isDeadlock(std::size_t state) const {
    return !std::ranges::binary_search(explored_->behaviour.graph->edges, state, {},
                                       &StateGraph::Edge::from);
}

bool StateCanvas::hasOmega(std::size_t state) const {
    return std::ranges::count(explored_->behaviour.graph->markings[state], omega) > 0;
}

NodeSet StateCanvas::subjectOf(std::size_t state) const {
    const Net& net = *document().contents()->model->ordinaryNet();
    const StateGraph& graph = *explored_->behaviour.graph;
    NodeSet set{"State M" + std::to_string(state), isDeadlock(state) ? "A deadlock"
                                                   : state == 0      ? "The initial marking"
                                                                     : "A marking"};
    for (const PlaceId place : net.places.ids()) {
        if (const TokenCount count = graph.markings[state][place]; count > 0) {
            set.facts.emplace_back(net.places[place].name,
                                   count == omega ? "ω" : std::to_string(count));
            set.places.push_back(place);
        }
    }
    if (state != 0 && !hasOmega(state)) {
        set.facts.emplace_back("Reached by", witnessText(net, {.witness = pathTo(graph, state)}));
    }
    return set;
}

Selection StateCanvas::subjectAt(QPoint point) const {
    const std::optional<std::size_t> state = stateAt(point);
    return state ? Selection(subjectOf(*state)) : Selection();
}

/// A state with ω stands for many markings, so the net shows the last real one on the way to it.
void StateCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (std::optional<std::size_t> state = stateAt(event->pos())) {
        const StateGraph& graph = *explored_->behaviour.graph;
        while (hasOmega(*state)) {
            state = std::ranges::find(graph.edges, *state, &StateGraph::Edge::to)->from;
        }
        document().showMarking(pathTo(graph, *state));
    }
}

void StateCanvas::drawBackground(QPainter* painter, const QRectF& exposed) {
    painter->fillRect(exposed, palette().base());
    if (!explored_) {
        return;
    }
    QFont letters = font();
    letters.setPixelSize(12);
    painter->setFont(letters);
    for (const StateDrawing::Curve& curve : explored_->drawing->edges) {
        if (const QPainterPath path = pathOf(curve);
            path.controlPointRect().adjusted(-150, -60, 150, 60).intersects(exposed)) {
            paintEdge(*painter, curve, path, palette());
        }
    }
    for (std::size_t state = 0; state < explored_->drawing->states.size(); ++state) {
        const QColor colour = state == selected_  ? palette().highlight().color()
                              : isDeadlock(state) ? colourOf(Severity::Error)
                                                  : ink(palette(), 0.75);
        painter->setPen(QPen(colour, state == 0 || state == selected_ ? 2.6 : 1.2));
        painter->setBrush(mix(palette().base().color(), colour,
                              state == selected_ || isDeadlock(state) ? 0.22 : 0.06));
        painter->drawRoundedRect(boxOf(state), 6, 6);
        painter->setPen(palette().text().color());
        painter->drawText(boxOf(state), Qt::AlignCenter | Qt::TextDontClip,
                          qt(explored_->drawing->states[state].text));
    }
}

} // namespace batchnet::ui
