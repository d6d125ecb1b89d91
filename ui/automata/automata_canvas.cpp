#include "ui/automata/automata_canvas.hpp"

#include <QScrollBar>

#include <algorithm>

namespace batchnet::ui {

AutomataCanvas::AutomataCanvas(Document& document)
    : SketchCanvas(document), system_(std::make_shared<const automata::System>()),
      sheet_(std::make_shared<const diagram::AutomataSheet>()) {
    setAccessibleName("Automata");
    setAlignment(Qt::AlignLeft | Qt::AlignTop);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes == Change::Selected) {
            showChosen();
        }
    });
}

void AutomataCanvas::setSheet(std::shared_ptr<const automata::System> system,
                              std::shared_ptr<const diagram::AutomataSheet> sheet) {
    const bool isAlike = std::ranges::equal(
        sheet_->figures, sheet->figures, [&](const auto& before, const auto& after) {
            return system_->automata[before.id].name == system->automata[after.id].name;
        });
    system_ = std::move(system);
    sheet_ = std::move(sheet);
    snapshot_.reset();
    setSceneRect(rectOf(sheet_->bounds.grown(8)));
    if (!isAlike) {
        fitWidth();
        centerOn(sceneRect().topLeft());
    }
    viewport()->update();
}

void AutomataCanvas::fitWidth() {
    const double room = maximumViewportSize().width() - verticalScrollBar()->sizeHint().width() - 4;
    zoomBy(std::clamp(room / sceneRect().width(), 0.65, 1.0) / transform().m11());
    fittedScale_ = transform().m11();
}

void AutomataCanvas::resizeEvent(QResizeEvent* event) {
    if (!sheet_->figures.empty() && transform().m11() == fittedScale_) {
        fitWidth();
    }
    SketchCanvas::resizeEvent(event);
}

void AutomataCanvas::scrollTo(automata::AutomatonId id) {
    const auto figure = std::ranges::find(sheet_->figures, id, &diagram::AutomatonFigure::id);
    if (figure != sheet_->figures.end()) {
        scrollBy(inViewport(figure->frame.low) - QPoint(4, 4));
        // Of one that is larger than the view, the location that is lit.
        if (snapshot_ && !figure->locations.empty()) {
            ensureVisible(rectOf(figure->locations[snapshot_->automata[id].location].body), 20, 20);
        }
    }
}

void AutomataCanvas::setSnapshot(std::optional<automata::Snapshot> snapshot, Time time) {
    snapshot_ = std::move(snapshot);
    time_ = time;
    viewport()->update();
}

bool AutomataCanvas::isChosen(const diagram::AutomatonFigure& figure) const {
    const automata::Automaton& automaton = system_->automata[figure.id];
    const std::optional<CellRef>& cell = document().highlight().cell;
    return cell && cell->row > 0 && cell->row == automaton.row && cell->table == automaton.table;
}

void AutomataCanvas::showChosen() {
    const QRectF shown = mapToScene(viewport()->rect()).boundingRect();
    const diagram::AutomatonFigure* first = nullptr;
    viewport()->update();
    for (const diagram::AutomatonFigure& figure : sheet_->figures) {
        if (isChosen(figure) && shown.intersects(rectOf(figure.frame))) {
            return;
        }
        first = first == nullptr && isChosen(figure) ? &figure : first;
    }
    if (first != nullptr) {
        scrollTo(first->id);
    }
}

Selection AutomataCanvas::subjectAt(QPoint point) const {
    for (const diagram::AutomatonFigure& figure : sheet_->figures) {
        const automata::Automaton& automaton = system_->automata[figure.id];
        if (automaton.row > 0 && figure.frame.contains(inDrawing(point))) {
            return CellRef{automaton.table, automaton.row};
        }
    }
    return {};
}

std::vector<batchnet::Shape> AutomataCanvas::shapesIn(const diagram::Box& area,
                                                      const Inks& inks) const {
    SketchPad pad{shapesOf(*system_, *sheet_, {inks, snapshot_, time_}, area)};
    for (const diagram::AutomatonFigure& figure : sheet_->figures) {
        if (isChosen(figure)) {
            pad.box(figure.frame, 6, {inks.accent, 2}, {});
        }
    }
    return std::move(pad.shapes);
}

} // namespace batchnet::ui
