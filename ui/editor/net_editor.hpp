// Takes the mouse and the keys of the net's canvas, and hands them to the tool that is chosen.
#pragma once

#include "ui/editor/tool.hpp"

#include <QPoint>
#include <QPointer>

class QHelpEvent;
class QKeyEvent;
class QMouseEvent;

namespace batchnet::ui {

class InlineBox;
class NetCanvas;

class NetEditor : public QObject, public Surface {
    Q_OBJECT

public:
    NetEditor(Document& document, NetCanvas& canvas);

    NetCanvas& canvas() const { return canvas_; }
    /// Without a tool, a drag pans.
    void setTool(std::shared_ptr<Tool> tool, Qt::CursorShape cursor);
    void setGrid(bool on);
    /// Opens a box over the element for one of `fieldsOf` it, or its last if it has fewer.
    void editField(const Element& element, std::size_t index);
    /// Under the mouse, or else in the middle of the view.
    Point focusPoint() const;

    Document& document() const override { return document_; }
    Point snapped(Point point) const override;
    void preview(const Preview& preview) override;
    void editInPlace(const Element& element, Point at) override;
    void writeNote(Point at) override;
    void tell(const QString& message) override;

Q_SIGNALS:
    /// Esc was pressed with nothing to cancel.
    void escaped();
    void menuWanted(QPoint global);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool editing() const;
    Pointer pointerAt(QPoint point, Qt::KeyboardModifiers modifiers) const;
    /// Shows the whole inscription of an arc that has a label.
    bool explainArc(const QHelpEvent& event) const;
    bool pan(const QMouseEvent& event);
    void useTool(const QMouseEvent& event);
    bool takeKey(QKeyEvent& event);
    void offerMenu(QPoint point);
    void setCursor();
    void interrupt();

    Document& document_;
    NetCanvas& canvas_;
    std::shared_ptr<Tool> tool_;
    Qt::CursorShape cursor_ = Qt::ArrowCursor;
    Preview preview_;
    QPointer<InlineBox> box_;
    std::optional<QPoint> pressedAt_;
    std::optional<QPoint> pannedFrom_;
    std::optional<QPoint> hoveredAt_;
    bool dragged_ = false;
    bool acting_ = false; ///< The tool itself is making the edit that the document announces.
    bool grid_ = false;
};

} // namespace batchnet::ui
