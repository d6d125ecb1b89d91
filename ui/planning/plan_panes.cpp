#include "ui/planning/plan_panes.hpp"

#include "core/base/text.hpp"
#include "core/io/revision_reports.hpp"
#include "ui/common/grid.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"
#include "ui/planning/plan_menu.hpp"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

namespace batchnet::ui {
namespace {

/// Null unless the shown schedule differs from the one before.
const Revision* revisionIn(const Document& document) {
    const Result* result = document.working() ? document.found() : nullptr;
    const Revision* revision = result != nullptr ? result->revision.get() : nullptr;
    if (revision == nullptr) {
        return nullptr;
    }
    const bool keepsValues = std::ranges::all_of(revision->before, [&](const auto& before) {
        return before.second ==
               valueOf(before.first, *document.contents()->plant(), result->checked->completions);
    });
    return keepsValues && revision->moved.empty() && revision->added.empty() &&
                   revision->dropped.empty()
               ? nullptr
               : revision;
}

std::string standingOf(const Document& document) {
    const WorkingSchedule& working = *document.working();
    std::vector<std::string> facts;
    if (working.now) {
        facts.push_back("now is " + momentText(*document.contents(), *working.now));
    }
    for (const auto& [mark, name] : {std::pair(&WrittenOperation::pinned, " pinned"),
                                     std::pair(&WrittenOperation::actual, " with actual times")}) {
        if (const auto count = std::ranges::count(working.operations, true, mark); count > 0) {
            facts.push_back(std::to_string(count) + name);
        }
    }
    std::string text = "Working schedule" + (facts.empty() ? "" : ": " + join(facts, ", ")) + ".";
    if (const Revision* revision = revisionIn(document)) {
        text += "  Since it was last set: " +
                revisionSentence(*document.contents()->plant(), *document.schedule(), *revision,
                                 rounded) +
                ".";
    }
    return text;
}

class PlanStrip : public QWidget {
public:
    PlanStrip(Document& document, const Planner& planner, QAction* list)
        : document_(document), planner_(planner), label_(plainLabel()), replan_(new QToolButton),
          list_(new QToolButton) {
        label_->setAccessibleName("Working schedule");
        label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
        label_->setFocusPolicy(Qt::NoFocus);
        replan_->setText("Replan");
        replan_->setToolTip("Optimise all that has not started and is not pinned (Ctrl+R)");
        list_->setDefaultAction(list);
        auto* layout = new QHBoxLayout(this);
        layout->setContentsMargins(8, 1, 4, 1);
        layout->addWidget(label_, 1);
        for (QToolButton* button : {list_, replan_}) {
            button->setFocusPolicy(Qt::NoFocus);
            layout->addWidget(button);
        }
        connect(replan_, &QToolButton::clicked, &document, &Document::run);
        connect(&planner, &Planner::refusalChanged, this, &PlanStrip::showState);
        document.listen(Change::Working | Change::Progress, this, &PlanStrip::showState);
        hide();
    }

private:
    void showState() {
        const bool works = document_.working() && planner_.canPlan();
        const bool isRefusal = !planner_.refusal().isEmpty();
        label_->setText(isRefusal ? planner_.refusal() : works ? qt(standingOf(document_)) : "");
        replan_->setEnabled(!document_.scheduling());
        replan_->setVisible(works);
        list_->setVisible(works);
        setVisible(works || isRefusal);
        update();
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        if (!planner_.refusal().isEmpty()) {
            QPainter(this).fillRect(rect(),
                                    mix(palette().base().color(), colourOf(Severity::Error), 0.25));
        }
    }

    Document& document_;
    const Planner& planner_;
    QLabel* label_;
    QToolButton* replan_;
    QToolButton* list_;
};

class ChangeList : public Grid {
public:
    ChangeList(Document& document, QAction* wanted) : document_(document), wanted_(wanted) {
        setAccessibleName("What moved");
        setFrameShape(StyledPanel);
        connect(wanted, &QAction::toggled, this, &ChangeList::fill);
        connect(this, &Grid::chosen, this, [this](std::size_t row) {
            if (row < operations_.size()) {
                document_.select(operations_[row]);
            }
        });
        document.listen(Change::Outcome | Change::Working, this, &ChangeList::fill);
        document.listen(Change::Selected, this, &ChangeList::followSelection);
        hide();
    }

    QSize sizeHint() const override { return {500, 0}; }

private:
    std::vector<QStringList> rowsOf(const Revision& revision) {
        const Contents& contents = *document_.contents();
        const Plant& plant = *contents.plant();
        const std::optional<Calendar> calendar = calendarOf(contents);
        const auto when = [&](Time time) {
            return qt(calendar ? shortText(calendar->dateOf(time)) : timeText(time));
        };
        std::vector<QStringList> rows;
        const auto add = [&](std::size_t position, const ScheduledOperation* was) {
            const auto& operation = document_.schedule()->schedule.operations[position];
            std::vector<std::string> changes;
            if (was == nullptr) {
                changes.emplace_back("added");
            } else if (was->start != operation.start) {
                changes.push_back((was->start < operation.start ? "+" : "") +
                                  lengthText(contents, operation.start - was->start));
            }
            if (was != nullptr && was->resources != operation.resources) {
                changes.push_back(describe(plant, was->resources) + " → " +
                                  describe(plant, operation.resources));
            }
            rows.push_back({qt(operationName(plant, operation)), qt(join(changes, ", ")),
                            when(operation.start)});
            operations_.push_back(static_cast<OperationId>(position));
        };
        for (const auto& [was, position] : revision.moved) {
            add(position, &was);
        }
        for (const std::size_t position : revision.added) {
            add(position, nullptr);
        }
        for (const Orphan& orphan : revision.dropped) {
            rows.push_back({qt(orphan.name), "dropped", when(orphan.start)});
        }
        return rows;
    }

    void fill() {
        operations_.clear();
        setVisible(wanted_->isChecked() && document_.working());
        if (isHidden()) {
            return;
        }
        const Revision* revision = revisionIn(document_);
        auto rows = revision != nullptr ? rowsOf(*revision) : std::vector<QStringList>();
        if (rows.empty()) {
            rows.push_back({"The last change moved nothing.", "", ""});
        }
        setSheet({{"Operation", "Change", "Start"},
                  static_cast<int>(rows.size()),
                  [rows](int row, int column) { return Cell{rows[row][column]}; }});
        followSelection();
    }

    void followSelection() {
        const auto row = std::ranges::find_if(
            operations_, [this](OperationId id) { return Selection(id) == document_.selection(); });
        showCell(row != operations_.end() ? static_cast<int>(row - operations_.begin()) : -1);
    }

    Document& document_;
    QAction* wanted_;
    std::vector<OperationId> operations_; ///< Of the first rows; what was dropped has none.
};

} // namespace

PlanPanes addPlanning(Document& document, GanttCanvas& canvas, QWidget& view) {
    auto* planner = new Planner(document, &view);
    const auto* menu = new PlanMenu(document, *planner, canvas, &view);
    return {new PlanStrip(document, *planner, menu->listAction()),
            new ChangeList(document, menu->listAction())};
}

QString contradictionOf(const Document& document) {
    const auto& outcome = document.outcome();
    if (!document.working() || !outcome || outcome->result.found() || document.outOfDate() ||
        document.contents()->plant() == nullptr) {
        return {};
    }
    return "The working schedule cannot be kept. " + qt(outcome->result.reason) +
           "\nUndo, change the tables, enter actual times (F12), or free the pins in the Plan "
           "menu.";
}

} // namespace batchnet::ui
