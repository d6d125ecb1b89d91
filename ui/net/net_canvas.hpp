// The surface that shows a net.
#pragma once

#include "ui/common/canvas.hpp"

namespace batchnet::ui {

class NetScene;

class NetCanvas : public Canvas {
    Q_OBJECT

public:
    explicit NetCanvas(Document& document);

    /// Null while the document has no drawing, and until the canvas is shown.
    const NetScene* netScene() const { return scene_; }

protected:
    Selection subjectAt(QPoint point) const override;
    void showEvent(QShowEvent* event) override;

private:
    void replaceScene();
    void buildScene();
    void followSelection();

    NetScene* scene_ = nullptr;
};

} // namespace batchnet::ui
