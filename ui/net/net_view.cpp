#include "ui/net/net_view.hpp"

#include "ui/net/net_canvas.hpp"

namespace batchnet::ui {

NetView::NetView(Document& document) : View(document) {
    auto* canvas = new NetCanvas(document);
    setBody(canvas);
    addZoomTools([canvas](double factor) { canvas->zoomBy(factor); }, [canvas] { canvas->fit(); });
    document.listen(Change::Drawing, this, &NetView::showDrawing);
}

void NetView::showDrawing() {
    const auto& contents = document().contents();
    if (!contents || contents->net() == nullptr) {
        showWhyNoNet();
    } else if (contents->net()->places.empty() && contents->net()->transitions.empty()) {
        showMessage("The net is empty. Open another file, or add to this one and reload (F5).");
    } else if (document().drawing()) {
        showBody();
    } else {
        showMessage("Drawing the net…");
    }
}

} // namespace batchnet::ui
