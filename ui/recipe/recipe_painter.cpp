#include "ui/recipe/recipe_painter.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"
#include "ui/recipe/recipe_editor.hpp"

#include <QApplication>
#include <QPainter>

#include <algorithm>
#include <array>
#include <memory>

namespace batchnet::ui {
namespace {

using recipe::Mark;
using recipe::Typeface;

/// Below this scale no text can be read, and leaving it out keeps a large plant quick.
constexpr double smallestText = 0.3;

QFont recipeFont(Typeface face) {
    QFont font = QApplication::font();
    font.setPixelSize(face == Typeface::Small ? 11 : 13);
    font.setBold(face == Typeface::Bold);
    // So that a text's width follows the zoom.
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

class MarkPainter {
public:
    MarkPainter(QPainter& painter, const QPalette& palette, const RecipeEditor& editor)
        : painter_(painter), palette_(palette), editor_(editor), base_(palette.base().color()),
          accent_(palette.highlight().color()),
          showsText_(painter.transform().m11() >= smallestText) {}

    void paint(const Mark& mark) {
        const QRectF rect = rectOf(mark.area);
        const auto& product = editor_.diagram().lanes[mark.lane].product;
        const QColor colour = product ? productColour(*product) : ink(palette_, 0.5);
        using enum Mark::Look;
        switch (mark.look) {
        case Frame:
            return plate(rect, 8, mix(base_, colour, 0.07), mix(base_, colour, 0.45));
        case Title:
            plate({rect.x() + 1, rect.y() + 4, 10, 10}, 2, colour, colour);
            return write(rect.adjusted(16, 0, 0, 0), mark, Typeface::Bold, 1, Qt::AlignLeft);
        case Box:
            return plate(rect, 5, mix(base_, colour, 0.2), colour);
        case BomBox:
            return plate(rect, 5, base_, QPen(colour, 1, Qt::DashLine));
        case Name:
            return write(rect, mark, Typeface::Bold, 1, Qt::AlignLeft);
        case Value:
            return write(rect, mark, Typeface::Plain, 1, Qt::AlignRight);
        case Remark:
            return write(rect, mark, Typeface::Small, 0.68, Qt::AlignLeft);
        case Chip:
            return label(mark, base_, ink(palette_, 0.4));
        case HeldChip:
        case StateChip:
            return label(mark, mix(base_, stateColour(mark.shade), 0.22), stateColour(mark.shade));
        case Band:
            plate(rect, 3, mix(base_, stateColour(mark.shade), 0.35), Qt::transparent);
            return write(rect.adjusted(6, 0, -2, 0), mark, Typeface::Small, 1, Qt::AlignLeft);
        case Tag:
            return label(mark, ink(palette_, 0.12), ink(palette_, 0.65));
        case FaintTag:
            return label(mark, base_, ink(palette_, 0.2), 0.6);
        case Plus:
            plate(rect, 10, base_, ink(palette_, 0.3));
            painter_.setPen(QPen(ink(palette_, 0.6), 1.5));
            painter_.drawLine(rect.center() - QPointF(4, 0), rect.center() + QPointF(4, 0));
            return painter_.drawLine(rect.center() - QPointF(0, 4), rect.center() + QPointF(0, 4));
        case Outlet:
            return plate(rect, 6, accent_, base_);
        case Port:
            return plate(rect.adjusted(1, 1, -1, -1), 1, base_, QPen(accent_, 2));
        case Arrow:
        case DashedArrow:
            return arrow(mark);
        }
    }

    /// Rings what is chosen or lit, and flags what has a problem.
    void decorate(const Mark& mark) {
        using enum Mark::Look;
        const bool standsForPiece =
            mark.path.empty() && mark.look != Title && mark.look != Name && mark.look != Outlet &&
            mark.look != Port &&
            (mark.look != Remark || mark.piece.kind == recipe::Piece::Kind::Description) &&
            (mark.look != Band || mark.piece.kind == recipe::Piece::Kind::Hold);
        if (!standsForPiece) {
            return;
        }
        const QRectF rect = rectOf(mark.area);
        const auto fault = editor_.faults().find(mark.piece);
        if (fault != editor_.faults().end()) {
            plate(rect, 5, Qt::transparent, QPen(colourOf(fault->second.severity), 2));
        }
        if (mark.piece == editor_.chosen() || isLit(mark)) {
            QPen pen(accent_, 2.5);
            pen.setCosmetic(true);
            plate(rect.adjusted(-2, -2, 2, 2), 7, Qt::transparent, pen);
        }
        if (fault != editor_.faults().end()) {
            const QRect badge(rect.topRight().toPoint() - QPoint(9, 9), QSize(16, 16));
            plate(badge, 8, base_, Qt::transparent);
            iconOf(fault->second.severity).paint(&painter_, badge);
        }
    }

private:
    bool isLit(const Mark& mark) const {
        const std::string& name = editor_.litResource();
        if (name.empty() || !mark.piece.isOfOperation()) {
            return false;
        }
        const recipe::Operation& operation = *editor_.book().operation(mark.piece.row);
        if (mark.piece.kind == recipe::Piece::Kind::Unit) {
            return std::ranges::count(
                       operation.terms[mark.piece.term].alternatives[mark.piece.alternative], name,
                       &WrittenDemand::resource) > 0;
        }
        return mark.look == Mark::Look::StateChip && mark.text.starts_with(name + " ");
    }

    void plate(const QRectF& rect, double radius, const QColor& fill, const QPen& pen) {
        painter_.setPen(pen);
        painter_.setBrush(fill);
        if (showsText_) {
            painter_.drawRoundedRect(rect, radius, radius);
        } else {
            painter_.drawRect(rect);
        }
    }

    void plate(const QRectF& rect, double radius, const QColor& fill, const QColor& edge) {
        plate(rect, radius, fill, QPen(edge, 1));
    }

    void plate(const QRectF& rect, double radius, const QColor& fill, Qt::GlobalColor edge) {
        plate(rect, radius, fill, QColor(edge));
    }

    void write(const QRectF& rect, const Mark& mark, Typeface face, double strength,
               Qt::Alignment alignment) {
        if (!showsText_) {
            return;
        }
        const QFont& font = fonts_[static_cast<std::size_t>(face)];
        painter_.setFont(font);
        painter_.setPen(ink(palette_, strength));
        painter_.drawText(
            rect,
            static_cast<int>(alignment | Qt::AlignVCenter) | Qt::TextSingleLine | Qt::TextDontClip,
            QFontMetricsF(font).elidedText(qt(mark.text), Qt::ElideRight, rect.width()));
    }

    void label(const Mark& mark, const QColor& fill, const QColor& edge, double strength = 1) {
        if (showsText_) {
            const QRectF rect = rectOf(mark.area);
            plate(rect, mark.look == Mark::Look::StateChip ? 2 : 8, fill, edge);
            write(rect.adjusted(3, 0, -3, 0), mark, Typeface::Small, strength, Qt::AlignHCenter);
        }
    }

    void arrow(const Mark& mark) {
        const bool isChosen =
            mark.piece == editor_.chosen() && mark.piece.kind != recipe::Piece::Kind::Item;
        const QColor colour = isChosen ? accent_ : ink(palette_, 0.65);
        QPolygonF line;
        for (const recipe::Spot& spot : mark.path) {
            line << QPointF(spot.x, spot.y);
        }
        const QPointF tip = line.back();
        const QLineF last = QLineF(tip, line[line.size() - 2]).unitVector();
        const QPointF back(last.dx(), last.dy());
        const QPointF aside(back.y(), -back.x());
        line.back() += 5 * back;
        painter_.setPen(QPen(colour, isChosen ? 2.2 : 1.3,
                             mark.look == Mark::Look::Arrow ? Qt::SolidLine : Qt::DashLine));
        painter_.drawPolyline(line);
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(colour);
        painter_.drawPolygon(
            QPolygonF({tip, tip + 7 * back + 4 * aside, tip + 7 * back - 4 * aside}));
    }

    QPainter& painter_;
    const QPalette& palette_;
    const RecipeEditor& editor_;
    QColor base_;
    QColor accent_;
    bool showsText_;
    std::array<QFont, 3> fonts_{recipeFont(Typeface::Plain), recipeFont(Typeface::Bold),
                                recipeFont(Typeface::Small)};
};

} // namespace

QRectF rectOf(const recipe::Area& area) {
    return {area.x, area.y, area.width, area.height};
}

recipe::TextWidth recipeTextWidths() {
    // The same few names and numbers come again and again.
    auto known = std::make_shared<std::map<std::pair<Typeface, std::string>, double>>();
    return [known](std::string_view text, Typeface face) {
        const auto [entry, isNew] = known->try_emplace({face, std::string(text)});
        if (isNew) {
            entry->second = QFontMetricsF(recipeFont(face)).horizontalAdvance(qt(text));
        }
        return entry->second;
    };
}

void paintRecipes(QPainter& painter, const QRectF& exposed, const QPalette& palette,
                  const RecipeEditor& editor, std::optional<std::size_t> hovered) {
    const Mark* chosen = editor.chosenMark();
    std::vector<const Mark*> shown;
    for (const Mark& mark : editor.diagram().marks) {
        const bool isHandle = mark.look == Mark::Look::Outlet || mark.look == Mark::Look::Port;
        if (exposed.intersects(rectOf(mark.area.grown(12))) &&
            (!isHandle || mark.lane == hovered ||
             (chosen != nullptr && chosen->lane == mark.lane))) {
            shown.push_back(&mark);
        }
    }
    MarkPainter marks(painter, palette, editor);
    for (const Mark* mark : shown) {
        marks.paint(*mark);
    }
    for (const Mark* mark : shown) {
        marks.decorate(*mark);
    }
}

void paintItemNames(QPainter& painter, const QRect& viewport, const QTransform& view,
                    const QPalette& palette, const recipe::Diagram& diagram) {
    painter.setFont(recipeFont(Typeface::Small));
    painter.setPen(palette.text().color());
    const QFontMetricsF metrics(painter.font());
    QRectF last;
    for (const recipe::ItemLane& lane : diagram.lanes) {
        const QRectF frame = view.mapRect(rectOf(lane.frame));
        if (!frame.intersects(viewport) || (view.m11() >= smallestText && frame.x() > -20)) {
            continue;
        }
        const QString name = metrics.elidedText(qt(lane.item), Qt::ElideRight, 160);
        const QRectF tag({std::max(frame.x(), 0.0), frame.y() + 6 * view.m11()},
                         metrics.size(Qt::TextSingleLine, name) + QSizeF(8, 0));
        if (!tag.intersects(last)) {
            painter.fillRect(tag, palette.base());
            painter.drawText(tag, Qt::AlignCenter | Qt::TextSingleLine, name);
            last = tag;
        }
    }
}

} // namespace batchnet::ui
