// The surface that shows a small reachability or coverability graph.
#pragma once

#include "ui/common/canvas.hpp"

namespace batchnet::ui {

class StateCanvas : public Canvas {
    Q_OBJECT

public:
    explicit StateCanvas(Document& document);

    /// In the scene.
    QRectF boxOf(std::size_t state) const;

protected:
    Selection subjectAt(QPoint point) const override;
    void drawBackground(QPainter* painter, const QRectF& exposed) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    void replaceGraph();
    void followSelection();
    std::optional<std::size_t> stateAt(QPoint point) const;
    NodeSet subjectOf(std::size_t state) const;
    bool isDeadlock(std::size_t state) const;
    bool hasOmega(std::size_t state) const;

    std::shared_ptr<const Explored> explored_; ///< Null unless it has a drawing.
    std::optional<std::size_t> selected_;
};

} // namespace batchnet::ui
