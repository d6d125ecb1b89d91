// Shows timed automata side by side, and lights the location that each is in.
#pragma once

#include "core/io/automata_sketch.hpp"
#include "ui/common/sketch_canvas.hpp"

namespace batchnet::ui {

class AutomataCanvas : public SketchCanvas {
public:
    explicit AutomataCanvas(Document& document);

    /// Goes to the top if the sheet has other automata than the last.
    void setSheet(std::shared_ptr<const automata::System> system,
                  std::shared_ptr<const diagram::AutomataSheet> sheet);
    void setSnapshot(std::optional<automata::Snapshot> snapshot, Time time);
    void scrollTo(automata::AutomatonId id);

    const diagram::AutomataSheet& sheet() const { return *sheet_; }
    const automata::System& system() const { return *system_; }
    const std::optional<automata::Snapshot>& snapshot() const { return snapshot_; }

protected:
    void resizeEvent(QResizeEvent* event) override;
    Selection subjectAt(QPoint point) const override;
    std::vector<batchnet::Shape> shapesIn(const diagram::Box& area,
                                          const Inks& inks) const override;

private:
    bool isChosen(const diagram::AutomatonFigure& figure) const;
    void showChosen();
    void fitWidth();

    std::shared_ptr<const automata::System> system_;
    std::shared_ptr<const diagram::AutomataSheet> sheet_;
    std::optional<automata::Snapshot> snapshot_;
    Time time_;
    double fittedScale_ = 1; ///< The zoom follows the width for as long as the user keeps this.
};

} // namespace batchnet::ui
