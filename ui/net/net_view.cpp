#include "ui/net/net_view.hpp"

#include "ui/net/net_canvas.hpp"

namespace batchnet::ui {

NetView::NetView(Document& document) : View(document), canvas_(new NetCanvas(document)) {
    setBody(canvas_);
    addZoomTools([this](double factor) { canvas_->zoomBy(factor); }, [this] { canvas_->fitNet(); });
    document.listen(Change::Drawing, this, &NetView::showDrawing);
}

void NetView::showDrawing() {
    const auto& contents = document().contents();
    if (!contents || (contents->net() == nullptr && !document().isDrawn())) {
        showWhyNoNet();
    } else if (document().drawing()) {
        showBody();
    } else {
        showMessage("Drawing the net…");
    }
}

} // namespace batchnet::ui
