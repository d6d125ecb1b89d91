// Starts a note at a click, or opens the one that is there.
#pragma once

#include "ui/editor/tool.hpp"

namespace batchnet::ui {

class NoteTool : public Tool {
public:
    using Tool::Tool;

    void release(const Pointer& pointer) override {
        if (pointer.element && std::holds_alternative<NoteId>(*pointer.element)) {
            surface().editInPlace(*pointer.element, pointer.at);
        } else {
            surface().writeNote(surface().snapped(pointer.at));
        }
    }
};

} // namespace batchnet::ui
