#include "ui/conflicts/figure_canvas.hpp"

#include "core/plant/numbers.hpp"
#include "ui/conflicts/picture_painter.hpp"
#include "ui/document/text.hpp"

#include <algorithm>

namespace batchnet::ui {
namespace {

/// How near to a line a click must be, in pixels.
constexpr double reach = 6;

/// Why the figure has no lines; empty if it shows them.
QString noticeOf(const Picture& picture) {
    if (!picture.diagrams) {
        return {};
    }
    if (picture.kind == FigureKind::Conflicts && picture.diagrams->diagram.cut) {
        return qt("There are more than " + withCommas(maxConflicts) + " edges: too many to draw.");
    }
    if (picture.kind == FigureKind::Conflicts && picture.figure().lines.empty()) {
        return "No two operations conflict.";
    }
    return picture.crowded && picture.litOperations.empty()
               ? "The lines are many. Select an operation to see its own."
               : "";
}

} // namespace

FigureCanvas::FigureCanvas(Document& document, FigureKind kind)
    : Canvas(document), picture_{.kind = kind} {
    setAccessibleName(kind == FigureKind::Needs ? "Operation-resource diagram" : "Conflict graph");
    // The scene only gives the extent. The notice stays put while the rest scrolls.
    setScene(new QGraphicsScene(this));
    setViewportUpdateMode(FullViewportUpdate);
    document.listen(Change::Diagrams, this, &FigureCanvas::replacePicture);
    document.listen(Change::Selected, this, &FigureCanvas::followSelection);
    document.listen(Change::Moment, this, &FigureCanvas::followClock);
}

void FigureCanvas::showClock(bool shown) {
    showsClock_ = shown;
    followClock();
}

void FigureCanvas::replacePicture() {
    picture_ = pictureOf(document(), picture_.kind);
    followClock();
    if (picture_.diagrams) {
        setSceneRect(picture_.bounds());
        // A graph's shape says more than its names, which a zoom or a click gives.
        picture_.kind == FigureKind::Conflicts ? fit() : frameLegibly();
        centerOn(sceneRect().center());
    }
}

void FigureCanvas::followSelection() {
    picture_.followSelection(document());
    viewport()->update();
    std::vector<QPointF> lit;
    lit.reserve(picture_.litOperations.size() + picture_.litResources.size());
    for (const TriangleId id : picture_.litOperations) {
        lit.push_back(pointOf(picture_.figure().operations[id].shape.centre));
    }
    for (const ResourceId id : picture_.litResources) {
        if (picture_.kind == FigureKind::Needs) {
            lit.push_back(pointOf(picture_.figure().resources[id].centre));
        }
    }
    const auto inView = [this](QPointF at) {
        return viewport()->rect().contains(mapFromScene(at));
    };
    // A line can be clicked where both its ends are out of sight.
    if (!lit.empty() && !hasFocus() && std::ranges::none_of(lit, inView)) {
        centerOn(lit.front());
    }
}

void FigureCanvas::followClock() {
    picture_.followClock(document(), showsClock_);
    viewport()->update();
}

Selection FigureCanvas::subjectAt(QPoint point) const {
    return picture_.subjectAt(mapToScene(point), reach / transform().m11());
}

void FigureCanvas::drawBackground(QPainter* painter, const QRectF& exposed) {
    paintPicture(*painter, picture_, exposed, palette());
}

void FigureCanvas::drawForeground(QPainter* painter, const QRectF& /*exposed*/) {
    if (const QString notice = noticeOf(picture_); !notice.isEmpty()) {
        painter->save();
        painter->resetTransform();
        const QRect room = viewport()->rect().adjusted(6, 3, -6, -3);
        const QRect box = painter->boundingRect(room, Qt::TextWordWrap, notice);
        painter->fillRect(box.adjusted(-6, -3, 6, 3), palette().window());
        painter->setPen(palette().windowText().color());
        painter->drawText(room, Qt::TextWordWrap, notice);
        painter->restore();
    }
}

} // namespace batchnet::ui
