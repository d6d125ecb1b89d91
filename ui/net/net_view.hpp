// The net with its tools, or the reason why there is none.
#pragma once

#include "ui/common/view.hpp"

namespace batchnet::ui {

class NetView : public View {
public:
    explicit NetView(Document& document);

private:
    void showDrawing();
};

} // namespace batchnet::ui
