#include "ui/conflicts/conflicts_view.hpp"

#include "ui/common/file_dialogs.hpp"
#include "ui/common/grid.hpp"
#include "ui/conflicts/figure_canvas.hpp"
#include "ui/conflicts/picture_file.hpp"
#include "ui/conflicts/picture_painter.hpp"
#include "ui/document/conflict_text.hpp"
#include "ui/document/text.hpp"

#include <QHeaderView>
#include <QSplitter>
#include <QToolBar>
#include <QVBoxLayout>

#include <algorithm>

namespace batchnet::ui {
namespace {

/// Of the width that the two figures have together.
constexpr double leastShare = 0.35;
constexpr int widestList = 230;

} // namespace

ConflictsView::ConflictsView(Document& document)
    : View(document), cliques_(new Grid), needs_(new FigureCanvas(document, FigureKind::Needs)),
      conflicts_(new FigureCanvas(document, FigureKind::Conflicts)), parts_(new QSplitter),
      key_(new Key) {
    cliques_->setAccessibleName("Cliques");
    cliques_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    key_->setObjectName("legend");
    parts_->setChildrenCollapsible(false);
    parts_->addWidget(cliques_);
    parts_->addWidget(needs_);
    parts_->addWidget(conflicts_);
    parts_->setStretchFactor(1, 1);
    parts_->setStretchFactor(2, 1);

    auto* body = new QWidget;
    auto* layout = new QVBoxLayout(body);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(parts_, 1);
    layout->addWidget(key_);
    body->setFocusProxy(needs_);
    setBody(body);
    addTools();

    connect(cliques_, &Grid::chosen, this,
            [this](int row) { this->document().select(static_cast<CliqueId>(row)); });
    document.listen(Change::Contents, this, &ConflictsView::listCliques);
    document.listen(Change::Diagrams, this, &ConflictsView::showDiagrams);
    document.listen(Change::Diagrams | Change::Outcome, this, &ConflictsView::showKey);
    document.listen(Change::Selected, this, &ConflictsView::followSelection);
}

void ConflictsView::addTools() {
    QAction* clock = makeAction(
        this, "At the &clock", {}, {{"Ctrl+K"}}, [] {},
        "Show what each resource and operation is doing at the time on the clock");
    clock->setCheckable(true);
    clock->setChecked(true);
    connect(clock, &QAction::toggled, this, [this](bool shown) {
        needs_->showClock(shown);
        conflicts_->showClock(shown);
        showKey();
    });
    tools()->addActions(
        {clock,
         makeAction(
             this, "Export &diagram…", {}, {{"Ctrl+Shift+E"}},
             [this] { exportFigure(*needs_, "-diagram"); },
             "Export the operation-resource diagram"),
         makeAction(
             this, "Export &graph…", {}, {{"Ctrl+Shift+G"}},
             [this] { exportFigure(*conflicts_, "-conflicts"); }, "Export the conflict graph")});
    addZoomTools(
        [this](double factor) { (conflicts_->hasFocus() ? conflicts_ : needs_)->zoomBy(factor); },
        [this] {
            needs_->fit();
            conflicts_->fit();
        });
}

void ConflictsView::exportFigure(const FigureCanvas& canvas, const QString& suffix) {
    const Picture& picture = canvas.picture();
    const QString name = qt(picture.contents->source.name);
    QString title = name + ": " + canvas.accessibleName().toLower();
    if (picture.moment) {
        title += " at " + qt(withUnit(document(), document().clock().toString()));
    }
    askForTarget(*this, "Export the " + canvas.accessibleName().toLower(), name + suffix,
                 {"SVG (*.svg)", "PDF (*.pdf)", "PNG (*.png)", "Graphviz (*.dot)"},
                 [this, picture, title](const QString& path) {
                     document().write(path, [=] { writePicture(picture, title, path); });
                 });
}

void ConflictsView::listCliques() {
    const auto& contents = document().contents();
    const bool hasPlant = contents && contents->plant() != nullptr;
    const int count = hasPlant ? static_cast<int>(contents->model->conflicts()->cliques.size()) : 0;
    const auto cell = [contents](int row, int /*column*/) {
        const QString members = qt(membersOf(*contents, static_cast<CliqueId>(row)));
        return Cell{.text = members, .tip = members};
    };
    cliques_->setSheet({{"Cliques"}, count, cell, [](int row) { return row + 1; }});
    cliques_->setVisible(count > 0);
}

void ConflictsView::showDiagrams() {
    const auto& contents = document().contents();
    const auto& diagrams = document().diagrams();
    if (!contents || !contents->model) {
        showWhyNoNet();
    } else if (!diagrams) {
        showMessage("Drawing the conflicts…");
    } else if (diagrams->diagram.operations.empty()) {
        showMessage("The recipes have no operations. Add some to the recipes table.");
    } else {
        const double share =
            std::clamp(diagrams->needs.width / (diagrams->needs.width + diagrams->conflicts.width),
                       leastShare, 1 - leastShare);
        const int list = std::min(cliques_->widthWanted(), widestList);
        const int rest = std::max(width(), 4 * list) - list;
        parts_->setSizes({list, qRound(rest * share), qRound(rest * (1 - share))});
        showBody();
    }
}

void ConflictsView::showKey() {
    std::vector<KeyEntry> entries;
    for (FigureCanvas* canvas : {needs_, conflicts_}) {
        std::ranges::move(keyOf(canvas->picture()), std::back_inserter(entries));
    }
    key_->setEntries(std::move(entries));
}

void ConflictsView::followSelection() {
    const auto& clique = document().highlight().clique;
    cliques_->showCell(clique ? static_cast<int>(*clique) : -1);
}

} // namespace batchnet::ui
