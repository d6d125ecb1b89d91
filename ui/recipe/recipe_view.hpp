// The Recipe tab: the plant's recipes as a drawing that can be edited, beside its palette.
#pragma once

#include "ui/common/view.hpp"

class QMenu;

namespace batchnet::ui {

class HintLine;
class RecipeCommands;
class RecipeEditor;

class RecipeView : public View {
public:
    explicit RecipeView(Document& document);

    void fillMenu(QMenu& menu) const;

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void showHint(const QString& hint, bool isRefusal);

    RecipeEditor* editor_;
    RecipeCommands* commands_;
    HintLine* hint_;
};

} // namespace batchnet::ui
