#include "ui/conflicts/picture_painter.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/conflict_text.hpp"
#include "ui/document/text.hpp"

#include <QPainter>

#include <algorithm>

namespace batchnet::ui {
namespace {

/// Below this scale text cannot be read, and leaving it out keeps large figures quick.
constexpr double detailedScale = 0.3;
/// With more lines than this, each is painted thin and pale.
constexpr std::size_t manyLines = 150;

QFont fontOf(int pixels, bool bold = false) {
    QFont font;
    font.setPixelSize(pixels);
    font.setBold(bold);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

/// Where the font is wider than the room that was left, the text shrinks a little, then is cut.
void paintText(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour,
               int pixels, bool bold = false) {
    const auto fits = [&](int size) {
        return QFontMetricsF(fontOf(size, bold)).horizontalAdvance(text) <= box.width();
    };
    const int smallest = pixels - 3;
    while (pixels > smallest && !fits(pixels)) {
        --pixels;
    }
    painter.setFont(fontOf(pixels, bold));
    painter.setPen(colour);
    painter.drawText(
        box, Qt::AlignCenter | Qt::TextSingleLine | Qt::TextDontClip,
        fits(pixels)
            ? text
            : QFontMetricsF(painter.font()).elidedText(text, Qt::ElideMiddle, box.width()));
}

QPolygonF triangleIn(const QRectF& box) {
    return QPolygonF({{box.center().x(), box.top()}, box.bottomRight(), box.bottomLeft()});
}

/// How a line looks. No two kinds differ by colour alone.
struct Stroke {
    QColor colour;
    Qt::PenStyle style = Qt::SolidLine;
    double width = 1.2;
    std::optional<int> state; ///< Gives it a head, or from the third state on a number.
};

Stroke strokeOf(std::optional<int> state, bool avoidable, const QPalette& palette) {
    if (state) {
        return {.colour = stateColour(*state), .state = state};
    }
    return {ink(palette, 0.75), avoidable ? Qt::DotLine : Qt::DashLine};
}

Stroke strokeOf(ConflictKind kind, const QPalette& palette) {
    return kind == ConflictKind::State
               ? Stroke{.colour = ink(palette, 0.85), .width = 1.5}
               : strokeOf(std::nullopt, kind == ConflictKind::Competes, palette);
}

/// The line runs from the operation to the resource.
void paintEnds(QPainter& painter, QLineF line, const Stroke& stroke, const QPalette& palette) {
    if (*stroke.state >= 2) {
        const QRectF badge(line.center() - QPointF(6.5, 6.5), QSizeF(13, 13));
        painter.setPen(QPen(stroke.colour, 1));
        painter.setBrush(palette.base());
        painter.drawEllipse(badge);
        paintText(painter, badge, QString::number(*stroke.state + 1),
                  mix(stroke.colour, palette.text().color(), 0.5), 10);
        return;
    }
    line = *stroke.state == 0 ? line : QLineF(line.p2(), line.p1());
    const QPointF way = line.unitVector().p2() - line.p1();
    const QPointF across = QPointF(-way.y(), way.x()) * 3.2;
    painter.setPen(Qt::NoPen);
    painter.setBrush(stroke.colour);
    painter.drawPolygon(
        QPolygonF({line.p1() - way, line.p1() + way * 8 + across, line.p1() + way * 8 - across}));
}

/// Needed now: filled. Last set: pale. Unknown or free: empty.
QColor fillOf(const ResourceStatus& status, const QPalette& palette) {
    if (status.down) {
        return ink(palette, 0.22);
    }
    if (status.needed) {
        return stateColour(*status.state);
    }
    if (status.inUse > 0) {
        return ink(palette, 0.72);
    }
    return status.state ? mix(palette.base().color(), stateColour(*status.state), 0.2)
                        : palette.base().color();
}

class PicturePainter {
public:
    PicturePainter(QPainter& painter, const Picture& picture, const QRectF& exposed,
                   const QPalette& palette)
        : painter_(painter), picture_(picture), figure_(picture.figure()),
          diagram_(picture.diagrams->diagram), exposed_(exposed.adjusted(-10, -10, 10, 10)),
          palette_(palette), detailed_(painter.worldTransform().m11() >= detailedScale),
          dims_(!picture.litOperations.empty()),
          thinsLit_(std::ranges::count(picture.litLines, true) > std::ptrdiff_t{manyLines}) {}

    void paint() {
        for (const bool lit : {false, true}) {
            paintLines(lit);
        }
        for (const ResourceId id : figure_.resources.ids()) {
            if (rectOf(figure_.resources[id]).intersects(exposed_)) {
                paintResource(id);
            }
        }
        for (const TriangleId id : figure_.operations.ids()) {
            if (rectOf(figure_.operations[id].bounds()).intersects(exposed_)) {
                paintOperation(id);
            }
        }
    }

private:
    Stroke strokeOfLine(std::size_t line, bool lit) const {
        Stroke stroke;
        if (picture_.kind == FigureKind::Needs) {
            const OperationDiagram::Need& need = diagram_.needs[static_cast<NeedId>(line)];
            stroke = strokeOf(need.state, need.avoidable, palette_);
        } else {
            stroke = strokeOf(diagram_.conflicts[static_cast<ConflictId>(line)].kind, palette_);
        }
        const bool many = figure_.lines.size() > manyLines;
        if (lit) {
            stroke.colour = stroke.state ? stroke.colour : palette_.highlight().color();
            stroke.width = thinsLit_ ? 0 : stroke.width + 1;
        } else {
            const double strength = dims_ ? 0.28 : (many ? 0.7 : 1);
            stroke.colour = mix(palette_.base().color(), stroke.colour, strength);
            // Pens of no width are by far the quickest to draw.
            stroke.width = many ? 0 : stroke.width;
        }
        return stroke;
    }

    void paintLines(bool lit) {
        std::vector<std::pair<QLineF, Stroke>> ends;
        for (std::size_t index = 0; index < figure_.lines.size(); ++index) {
            const QLineF line(pointOf(figure_.lines[index].from), pointOf(figure_.lines[index].to));
            const QRectF span = QRectF(line.p1(), line.p2()).normalized().adjusted(0, 0, 1, 1);
            if (picture_.litLines[index] != lit || !picture_.shows(index) ||
                !span.intersects(exposed_)) {
                continue;
            }
            const Stroke stroke = strokeOfLine(index, lit);
            painter_.setPen(QPen(stroke.colour, stroke.width, stroke.style, Qt::FlatCap));
            painter_.drawLine(line);
            if (stroke.state && detailed_) {
                ends.emplace_back(line, stroke);
            }
        }
        for (const auto& [line, stroke] : ends) {
            paintEnds(painter_, line, stroke, palette_);
        }
    }

    void paintShape(const QPolygonF& shape, const QColor& fill, bool lit) {
        if (lit) {
            painter_.setPen(QPen(mix(palette_.base().color(), palette_.highlight().color(), 0.55),
                                 9, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
            painter_.drawPolygon(shape);
        }
        painter_.setPen(QPen(ink(palette_, 0.85), 1.1, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
        painter_.setBrush(fill);
        painter_.drawPolygon(shape);
    }

    void paintResource(ResourceId id) {
        const Resource& resource = picture_.contents->plant()->resources[id];
        const QRectF box = rectOf(figure_.resources[id]);
        const ResourceStatus status =
            picture_.moment ? picture_.moment->resources[id] : ResourceStatus();
        const QColor fill = fillOf(status, palette_);
        paintShape(box, fill, picture_.litResources.contains(id));
        if (!detailed_) {
            return;
        }
        const bool isActive = !status.down && (status.needed || status.inUse > 0);
        const QColor text = isActive ? textOn(fill) : palette_.text().color();
        QRectF line = box.adjusted(2, 1, -2, -1);
        if (picture_.moment) {
            line.setHeight(line.height() / 2);
            paintText(painter_, line.translated(0, line.height()), qt(captionOf(resource, status)),
                      isActive ? text : ink(palette_, 0.75), 12);
        }
        paintText(painter_, line, qt(resource.name), text, 13);
    }

    void paintOperation(TriangleId id) {
        const Figure::Triangle& triangle = figure_.operations[id];
        const auto order = diagram_.operations[id].order;
        const QColor colour =
            order ? productColour(picture_.contents->products[*order]) : ink(palette_, 0.5);
        const bool runs = picture_.running.contains(id);
        const QColor fill = runs ? colour : mix(palette_.base().color(), colour, 0.2);
        const QRectF shape = rectOf(triangle.shape);
        paintShape(triangleIn(shape), fill, picture_.litOperations.contains(id));
        if (!detailed_) {
            return;
        }
        QRectF line = rectOf(triangle.label);
        const bool inside = shape.contains(line.center());
        if (!inside && picture_.kind == FigureKind::Conflicts) {
            QColor backing = palette_.base().color();
            backing.setAlpha(215);
            painter_.fillRect(line, backing);
        }
        line.setHeight(Figure::lineHeight);
        for (const std::string& text : triangle.lines) {
            paintText(painter_, line, qt(text),
                      inside && runs ? textOn(fill) : palette_.text().color(), inside ? 13 : 12,
                      runs && !inside);
            line.translate(0, Figure::lineHeight);
        }
    }

    QPainter& painter_;
    const Picture& picture_;
    const Figure& figure_;
    const OperationDiagram& diagram_;
    QRectF exposed_;
    const QPalette& palette_;
    bool detailed_;
    bool dims_; ///< Whether something is lit, so that the other lines step back.
    bool thinsLit_;
};

KeyEntry lineEntry(const QString& caption, const std::function<Stroke(const QPalette&)>& strokeIn,
                   bool betweenShapes = false) {
    return {caption, [=](QPainter& painter, const QRectF& box, const QPalette& palette) {
                const Stroke stroke = strokeIn(palette);
                QLineF line(box.left(), box.center().y(), box.right(), box.center().y());
                painter.setRenderHint(QPainter::Antialiasing);
                if (betweenShapes) {
                    painter.setPen(ink(palette, 0.85));
                    painter.drawPolygon(triangleIn({box.left() - 3, box.top() + 2, 8, 8}));
                    painter.drawRect(QRectF(box.right() - 4, box.top() + 3, 6, 6));
                    line = {line.p1() + QPointF(5, 0), line.p2() - QPointF(5, 0)};
                }
                painter.setPen(QPen(stroke.colour, stroke.width, stroke.style, Qt::FlatCap));
                painter.drawLine(line);
                if (stroke.state) {
                    paintEnds(painter, line, stroke, palette);
                }
            }};
}

KeyEntry statusEntry(const QString& caption, ResourceStatus status) {
    return {caption, [=](QPainter& painter, const QRectF& box, const QPalette& palette) {
                painter.setPen(ink(palette, 0.85));
                painter.setBrush(fillOf(status, palette));
                painter.drawRect(box.adjusted(4, 0, -2, -1));
            }};
}

void addNeeds(const Picture& picture, std::vector<KeyEntry>& entries) {
    const auto& needs = picture.diagrams->diagram.needs;
    const auto states = stateNamesOf(*picture.contents->plant());
    for (const auto& entry : states) {
        entries.push_back(lineEntry(
            qt(entry.second),
            [state = entry.first](const QPalette& palette) {
                return strokeOf(state, false, palette);
            },
            entry.first < 2));
    }
    bool takes = false;
    for (const bool avoidable : {false, true}) {
        if (std::ranges::any_of(needs, [=](const auto& need) {
                return !need.state && need.avoidable == avoidable;
            })) {
            takes = true;
            entries.push_back(lineEntry(avoidable ? "May take" : "Takes", [=](const auto& palette) {
                return strokeOf(std::nullopt, avoidable, palette);
            }));
        }
    }
    if (picture.moment && !states.empty()) {
        entries.push_back(statusEntry("Needed now", {.state = 0, .needed = true}));
        entries.push_back(statusEntry("Last set", {.state = 0}));
    }
    if (picture.moment && takes) {
        entries.push_back(statusEntry("In use", {.inUse = 1}));
    }
}

void addConflicts(const Picture& picture, std::vector<KeyEntry>& entries) {
    for (const auto& entry : {std::pair(ConflictKind::State, "Different states"),
                              std::pair(ConflictKind::Resource, "Same resource"),
                              std::pair(ConflictKind::Competes, "May compete")}) {
        const ConflictKind kind = entry.first;
        if (std::ranges::count(picture.diagrams->diagram.conflicts, kind,
                               &OperationDiagram::Conflict::kind) > 0) {
            entries.push_back(lineEntry(
                entry.second, [kind](const auto& palette) { return strokeOf(kind, palette); }));
        }
    }
    if (picture.moment) {
        entries.push_back({"Running", [](auto& painter, const auto& box, const auto& palette) {
                               painter.setRenderHint(QPainter::Antialiasing);
                               painter.setPen(ink(palette, 0.85));
                               painter.setBrush(productColour(0));
                               painter.drawPolygon(triangleIn(box.adjusted(5, 0, -2, 0)));
                           }});
    }
}

} // namespace

void paintPicture(QPainter& painter, const Picture& picture, const QRectF& exposed,
                  const QPalette& palette) {
    if (picture.diagrams) {
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        PicturePainter(painter, picture, exposed, palette).paint();
        painter.restore();
    }
}

std::vector<KeyEntry> keyOf(const Picture& picture) {
    std::vector<KeyEntry> entries;
    if (picture.diagrams) {
        (picture.kind == FigureKind::Needs ? addNeeds : addConflicts)(picture, entries);
    }
    return entries;
}

} // namespace batchnet::ui
