#include "ui/conflicts/picture.hpp"

#include <QLineF>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr double margin = 9;
/// More lines than this are a haze, and slow to paint.
constexpr std::size_t mostLines = 1500;

double distanceOf(QPointF point, const Figure::Line& line) {
    const QPointF way = pointOf(line.to) - pointOf(line.from);
    const double share = QPointF::dotProduct(point - pointOf(line.from), way) /
                         std::max(QPointF::dotProduct(way, way), 1.0);
    return QLineF(point, pointOf(line.from) + way * std::clamp(share, 0.0, 1.0)).length();
}

bool isLit(const Picture& picture, const OperationDiagram::Need& need) {
    return picture.litOperations.contains(need.operation) &&
           (picture.litResources.empty() || picture.litResources.contains(need.resource));
}

bool isLit(const Picture& picture, const OperationDiagram::Conflict& conflict) {
    const bool first = picture.litOperations.contains(conflict.first);
    const bool second = picture.litOperations.contains(conflict.second);
    const bool isAlone = picture.litOperations.size() == 1 && picture.litResources.empty();
    return isAlone ? first || second : first && second;
}

} // namespace

QPointF pointOf(Point point) {
    return {point.x, point.y};
}

QRectF rectOf(const Figure::Box& box) {
    return {box.centre.x - box.width / 2, box.centre.y - box.height / 2, box.width, box.height};
}

QRectF Picture::bounds() const {
    return QRectF(0, 0, figure().width, figure().height).adjusted(-margin, -margin, margin, margin);
}

void Picture::followSelection(const Document& document) {
    if (!diagrams) {
        return;
    }
    const OperationDiagram& diagram = diagrams->diagram;
    litResources = document.highlight().resources;
    litOperations.clear();
    for (const RecipeRow row : document.highlight().rows) {
        if (!stepAt(*contents->plant(), row).formula) {
            litOperations.insert(diagram.triangleOf(row));
        }
    }
    litLines.clear();
    const auto light = [this](const auto& lines) {
        for (const auto& line : lines) {
            litLines.push_back(isLit(*this, line));
        }
    };
    if (kind == FigureKind::Needs) {
        light(diagram.needs);
    } else {
        light(diagram.conflicts);
    }
}

void Picture::followClock(const Document& document, bool shown) {
    moment = shown && diagrams ? document.moment() : std::nullopt;
    running.clear();
    if (!moment) {
        return;
    }
    for (const std::size_t index : moment->running) {
        const ScheduledOperation& operation = document.schedule()->schedule.operations[index];
        running.insert(diagrams->diagram.triangleOf({operation.item, operation.step}));
    }
}

Selection Picture::subjectAt(QPointF point, double reach) const {
    if (!diagrams) {
        return {};
    }
    for (const TriangleId id : figure().operations.ids()) {
        const Figure::Triangle& triangle = figure().operations[id];
        const QRectF shape = rectOf(triangle.shape);
        const double depth = (point.y() - shape.top() + reach) / shape.height();
        if (rectOf(triangle.label).contains(point) ||
            (shape.contains(point) &&
             std::abs(point.x() - shape.center().x()) <= depth * shape.width() / 2)) {
            return id;
        }
    }
    for (const ResourceId id : figure().resources.ids()) {
        if (rectOf(figure().resources[id]).contains(point)) {
            return id;
        }
    }
    Selection nearest;
    for (std::size_t line = 0; line < figure().lines.size(); ++line) {
        if (const double distance = distanceOf(point, figure().lines[line]);
            shows(line) && distance < reach) {
            reach = distance;
            nearest = kind == FigureKind::Needs
                          ? Selection(diagrams->diagram.needs[static_cast<NeedId>(line)].operation)
                          : Selection(static_cast<ConflictId>(line));
        }
    }
    return nearest;
}

Picture pictureOf(const Document& document, FigureKind kind) {
    Picture picture{kind, document.contents(), document.diagrams()};
    picture.crowded = picture.diagrams && picture.figure().lines.size() > mostLines;
    picture.followSelection(document);
    return picture;
}

} // namespace batchnet::ui
