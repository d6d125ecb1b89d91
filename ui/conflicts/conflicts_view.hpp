// The list of cliques, the operation-resource diagram and the conflict graph, side by side.
#pragma once

#include "ui/common/view.hpp"

class QSplitter;

namespace batchnet::ui {

class FigureCanvas;
class Grid;
class Key;

class ConflictsView : public View {
    Q_OBJECT

public:
    explicit ConflictsView(Document& document);

private:
    void addTools();
    void exportFigure(const FigureCanvas& canvas, const QString& suffix);
    void showDiagrams();
    void listCliques();
    void showKey();
    void followSelection();

    Grid* cliques_;
    FigureCanvas* needs_;
    FigureCanvas* conflicts_;
    QSplitter* parts_;
    Key* key_;
};

} // namespace batchnet::ui
