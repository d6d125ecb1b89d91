// Shows the drawing of a resource-task network, and turns the mouse into choices and edits.
#pragma once

#include "ui/common/sketch_canvas.hpp"
#include "ui/network/network_editor.hpp"

namespace batchnet::ui {

class NetworkCanvas : public SketchCanvas {
    Q_OBJECT

public:
    /// The kind of node that a click adds, or `Arc` to join nodes. Empty to select and move.
    using ToolKind = std::optional<diagram::Part::Kind>;

    explicit NetworkCanvas(NetworkEditor& editor);

    NetworkEditor& editor() const { return editor_; }
    void setTool(ToolKind tool);
    void fitDrawing();
    /// Where the arrow beside a node is, from which an arc can be drawn.
    static Point handleOf(const diagram::Glyph& glyph);

Q_SIGNALS:
    /// For what is chosen, at a point on the screen.
    void menuWanted(QPoint point);
    void fieldWanted(const batchnet::diagram::Field& field);
    /// The node that is chosen is new.
    void added();
    /// Esc was pressed while a tool other than the first was in use.
    void escaped();
    /// The pointer is on another part, or on none.
    void pointed(std::optional<batchnet::diagram::PartId> part);

protected:
    Selection subjectAt(QPoint point) const override;
    std::vector<batchnet::Shape> shapesIn(const diagram::Box& area,
                                          const Inks& inks) const override;

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    /// From the press of a button to its release.
    struct Gesture {
        enum class Kind { Pan, Band, Move, Join, Add };

        Kind kind = Kind::Band;
        Point from;
        Point to;
        bool dragged = false;
        std::optional<diagram::PartId> node;
        diagram::NetworkLayout before; ///< Of a move, as is the next.
        std::size_t grabbed = 0;
    };

    std::optional<diagram::Hit> hitAt(Point point) const;
    bool isOnHandle(Point point) const;
    void showDrawing(bool isOtherFile);
    void frameDrawing();
    void keepInPlace();
    void showChosen();
    void hover(Point point);
    void pressToSelect(const std::optional<diagram::Hit>& hit, bool toggles);
    Arrangement arrangementOf(const Gesture& move) const;
    void finishBand(const Gesture& band);
    void finishJoin(const Gesture& join);
    void addNode(diagram::Part::Kind kind, Point position);
    void cancel();
    void step(Point direction, bool nudges);

    NetworkEditor& editor_;
    ToolKind tool_;
    std::optional<Gesture> gesture_;
    QPoint pointer_; ///< In the viewport, where the button went down or the last pan ended.
    std::optional<diagram::PartId> pointed_;
    std::optional<diagram::Glyph> handled_; ///< The node whose arrow is shown.
    bool hasAdded_ = false;
};

} // namespace batchnet::ui
