// The Schedule menu and its part of the tool bar: method, objective, options, Schedule and Stop.
#pragma once

#include "ui/document/document.hpp"

class QAction;
class QComboBox;
class QMenu;
class QToolBar;

namespace batchnet::ui {

class RunControls : public QObject {
public:
    RunControls(Document& document, QMenu& menu, QToolBar& toolBar);

private:
    void toggleSimplification();
    void listMethods();
    void showState();

    Document& document_;
    std::vector<std::shared_ptr<const Method>> userRules_; ///< Listed after the registry's methods.
    QComboBox* method_;
    QComboBox* objective_;
    QAction* chooseMethod_;
    QAction* chooseObjective_;
    QAction* schedule_;
    QAction* stop_;
    QAction* simplify_;
    QAction* options_;
};

} // namespace batchnet::ui
