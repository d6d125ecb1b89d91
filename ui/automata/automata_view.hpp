// The Automata tab: the plant's timed automata and their variables, at the clock's time.
#pragma once

#include "ui/common/view.hpp"

class QLineEdit;

namespace batchnet {
class ModelAutomata;
namespace automata {
class History;
}
} // namespace batchnet

namespace batchnet::ui {

class AutomataCanvas;
class GameSession;
class Standings;

/// It translates the plant in the background, and only while it is in sight.
class AutomataView : public View {
public:
    AutomataView(Document& document, const GameSession& game);

    bool working() const { return drawing_.running() || tracing_.running(); }

protected:
    void showEvent(QShowEvent* event) override;

private:
    void addExports();
    void catchUp();
    void draw();
    void trace();
    void showMoment();

    const GameSession& game_;
    AutomataCanvas* canvas_;
    QLineEdit* filter_;
    Standings* standings_;
    QLabel* remark_;

    /// What is translated, or being translated.
    std::shared_ptr<const Contents> contents_;
    Objective objective_ = Objective::Makespan;
    std::shared_ptr<const ModelAutomata> automata_;
    /// What is traced: the outcome, or else that revision and position of the user's own game.
    std::shared_ptr<const Outcome> outcome_;
    std::optional<std::pair<int, std::size_t>> played_;
    std::shared_ptr<const automata::History> history_;
    Job drawing_;
    Job tracing_;
};

/// Asks where the UPPAAL model goes, and has it written. The document must have a model.
void exportForUppaal(QWidget& parent, Document& document);

} // namespace batchnet::ui
