// The pages of the Analysis view that teach with a net: its structure, behaviour and states.
#pragma once

#include "ui/analysis/page.hpp"
#include "ui/document/document.hpp"

class QComboBox;
class QLineEdit;
class QPushButton;

namespace batchnet::ui {

class StateCanvas;

class StudyPages : public QObject {
public:
    StudyPages(Document& document, const std::function<Page(const QString&)>& addPage,
               QObject* parent);

    int behaviourIndex() const { return behaviour_.index; }
    StateCanvas* stateCanvas() const { return canvas_; }

private:
    void addControls();
    void showMatrix();
    void showStructure();
    void showBehaviour();
    void showBounds();
    void followSelection();
    const Finding* chosenFinding() const;
    void playWitness();

    Document& document_;
    Page rounds_;
    Page sets_;
    Page classes_;
    Page matrix_;
    Page bounds_;
    Page behaviour_;
    Page graph_;
    QComboBox* which_;
    QLineEdit* target_;
    QPushButton* play_;
    StateCanvas* canvas_;
    std::shared_ptr<const Structure> shownStructure_;
    std::shared_ptr<const FlatNet> flat_; ///< Of the net that `shownStructure_` is about.
    std::vector<std::pair<Grid*, Selection>> chosen_; ///< What each table last selected.
};

} // namespace batchnet::ui
