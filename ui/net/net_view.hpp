// The net with its tools, or the reason why there is none.
#pragma once

#include "ui/common/view.hpp"

namespace batchnet::ui {

class NetCanvas;

class NetView : public View {
public:
    explicit NetView(Document& document);

    NetCanvas& canvas() const { return *canvas_; }

private:
    void showDrawing();

    NetCanvas* canvas_;
};

} // namespace batchnet::ui
