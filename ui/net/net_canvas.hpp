// The surface that shows a net. The editor and the token game both work on it.
#pragma once

#include "ui/common/canvas.hpp"

namespace batchnet::ui {

class NetScene;

class NetCanvas : public Canvas {
    Q_OBJECT

public:
    using Overlay = std::function<void(QPainter&)>;

    explicit NetCanvas(Document& document);

    /// Null while the document has no drawing, and until the canvas is shown.
    NetScene* netScene() const { return scene_; }

    /// While playing, the editor's tools rest: a drag pans, and a click selects or fires.
    void setPlaying(bool playing);
    bool playing() const { return playing_; }

    void fitNet();
    /// Keeps the view as it is, and lets it scroll beyond the net on all sides.
    void makeRoom();
    void setGridShown(bool shown);
    /// Painted over the net, in its coordinates.
    void setOverlay(Overlay overlay) { overlay_ = std::move(overlay); }

Q_SIGNALS:
    /// `netScene` is new, or has followed an edit that made earlier identifiers void.
    void itemsChanged();
    void playingChanged(bool playing);
    /// Only while playing.
    void transitionClicked(batchnet::TransitionId transition);

protected:
    Selection subjectAt(QPoint point) const override;
    void showEvent(QShowEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void drawBackground(QPainter* painter, const QRectF& exposed) override;
    void drawForeground(QPainter* painter, const QRectF& exposed) override;

private:
    void follow(Changes changes);
    void buildScene();
    void revealSelection();

    NetScene* scene_ = nullptr;
    Overlay overlay_;
    QPoint pressPoint_;
    bool playing_ = false;
    bool gridShown_ = false;
};

} // namespace batchnet::ui
