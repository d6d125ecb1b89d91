// The Network tab: a resource-task network as a drawing to edit, with its tools and a line of
// hints.
#pragma once

#include "ui/common/view.hpp"

class QMenu;

namespace batchnet::ui {

class GameSession;
class HintLine;
class NetworkCanvas;
class NetworkCommands;

class NetworkView : public View {
public:
    NetworkView(Document& document, const GameSession& game);

    void fillMenu(QMenu& menu) const;

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addDrawingTools();
    void addPictureTools();
    void enable();
    void showHint(const QString& hint, bool isRefusal);

    NetworkCanvas* canvas_;
    NetworkCommands* commands_;
    QToolBar* drawingTools_;
    HintLine* hint_;
    QString toolHint_;
    QAction* layOut_ = nullptr;
    QAction* export_ = nullptr;
};

} // namespace batchnet::ui
