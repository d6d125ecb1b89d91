// The net with its tools, or the reason why there is none.
#pragma once

#include "ui/common/view.hpp"

class QMenu;

namespace batchnet::ui {

class NetCanvas;

class NetView : public View {
public:
    explicit NetView(Document& document);

    NetCanvas& canvas() const { return *canvas_; }
    /// Adds the commands of the editor.
    void fillMenu(QMenu& menu) const;

private:
    void showDrawing();

    NetCanvas* canvas_;
    QList<QAction*> commands_;
    QList<QAction*> drawingTools_;
};

} // namespace batchnet::ui
