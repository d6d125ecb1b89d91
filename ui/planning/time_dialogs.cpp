#include "ui/planning/time_dialogs.hpp"

#include "core/plant/time_cells.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace batchnet::ui {
namespace {

/// Calls `edit` with the position of the operation, which a repair may have changed meanwhile.
Planner::WorkingEdit byName(const std::string& name,
                            const std::function<void(WorkingSchedule&, std::size_t)>& edit) {
    return [=](WorkingSchedule& working) {
        for (std::size_t i = 0; i < working.operations.size(); ++i) {
            if (operationName(working.operations[i]) == name) {
                edit(working, i);
                return;
            }
        }
    };
}

class TimeDialog : public QDialog {
public:
    TimeDialog(QWidget& parent, const Document& document, const QString& title, const QString& help)
        : QDialog(&parent), contents_(document.contents()), form_(new QFormLayout),
          fault_(plainLabel()),
          buttons_(new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel)) {
        setWindowTitle(title);
        setAttribute(Qt::WA_DeleteOnClose);
        setMinimumWidth(460);
        QPalette colours;
        colours.setColor(QPalette::WindowText, colourOf(Severity::Error));
        fault_->setPalette(colours);
        fault_->setMinimumHeight(2 * fontMetrics().lineSpacing());
        auto* layout = new QVBoxLayout(this);
        layout->addWidget(plainLabel(help));
        layout->addLayout(form_);
        layout->addWidget(fault_);
        layout->addWidget(buttons_);
        connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
    }

    QFormLayout& form() { return *form_; }
    QDialogButtonBox& buttons() { return *buttons_; }

    QLineEdit* addField(const QString& name) {
        auto* field = new QLineEdit;
        field->setAccessibleName(QString(name).remove('&'));
        const std::string unit = calendarOf(*contents_) ? "" : timeUnitOf(*contents_);
        form_->addRow(name + (unit.empty() ? "" : plainCaption(qt(" (" + unit + ")"))), field);
        return field;
    }

    /// A date, where there is one that reads back to that time.
    QString textOf(Time time) const {
        const std::optional<Calendar> calendar = calendarOf(*contents_);
        return qt(calendar && calendar->timeOf(calendar->dateOf(time)) == time
                      ? isoText(calendar->dateOf(time))
                      : time.toString());
    }

    /// Throws `BadCell`.
    Time timeIn(const QLineEdit& field) const {
        if (field.text().trimmed().isEmpty()) {
            throw BadCell{field.accessibleName().toStdString() + " is empty.", "Give a time."};
        }
        const Time time = momentIn(*contents_->plant(), field.text().trimmed().toStdString());
        if (time < Time()) {
            throw BadCell{"That is before the plant's start.", "Give a later time."};
        }
        return time;
    }

    /// The dialog stays open, and says why, if `take` throws `BadCell`.
    void openFor(const std::function<void()>& take) {
        connect(buttons_, &QDialogButtonBox::accepted, this, [this, take] {
            try {
                take();
                accept();
            } catch (const BadCell& bad) {
                fault_->setText(qt(bad.cause + " " + bad.remedy));
            }
        });
        open();
    }

private:
    std::shared_ptr<const Contents> contents_;
    QFormLayout* form_;
    QLabel* fault_;
    QDialogButtonBox* buttons_;
};

/// The first that the reason for having no schedule names, or else the last that has started.
std::size_t likeliestOperation(const Document& document, const WorkingSchedule& working) {
    const std::string reason = document.outcome() ? document.outcome()->result.reason : "";
    std::size_t likeliest = 0;
    std::size_t namedAt = std::string::npos;
    for (std::size_t i = 0; i < working.operations.size(); ++i) {
        const std::size_t at = reason.find(operationName(working.operations[i]));
        if (at < namedAt ||
            (namedAt == std::string::npos && working.hasStarted(working.operations[i]))) {
            likeliest = i;
            namedAt = at;
        }
    }
    return likeliest;
}

} // namespace

void askForNow(QWidget& parent, Document& document, Planner& planner) {
    auto* dialog = new TimeDialog(parent, document, "Set now",
                                  "What starts before this time has started, and stays as it is. "
                                  "Nothing else may start before it.");
    QLineEdit* field = dialog->addField("&Now");
    field->setText(dialog->textOf(planner.now().value_or(document.clock())));
    field->selectAll();
    field->setFocus();
    dialog->openFor([=, &planner] { planner.setNow(dialog->timeIn(*field)); });
}

void askForActualTimes(QWidget& parent, Document& document, Planner& planner) {
    const auto working = std::make_shared<const WorkingSchedule>(planner.current());
    if (working->operations.empty()) {
        return;
    }
    auto* dialog = new TimeDialog(parent, document, "Actual times",
                                  "Say when the operation really ran. If it is still running, give "
                                  "the end that you expect. The rest is repaired around it.");
    auto* choice = new QComboBox;
    choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (const WrittenOperation& operation : working->operations) {
        choice->addItem(qt(operationName(operation)));
    }
    dialog->form().addRow("O&peration", choice);
    QLineEdit* start = dialog->addField("&Start");
    QLineEdit* end = dialog->addField("&End");
    QPushButton* notStarted =
        dialog->buttons().addButton("&Has not started", QDialogButtonBox::ResetRole);
    const auto chosen = [=]() -> const WrittenOperation& {
        return working->operations[choice->currentIndex()];
    };
    const auto showChosen = [=] {
        start->setText(dialog->textOf(chosen().start));
        end->setText(dialog->textOf(chosen().end));
        notStarted->setEnabled(working->hasStarted(chosen()));
    };
    choice->setCurrentIndex(
        static_cast<int>(planner.selected().value_or(likeliestOperation(document, *working))));
    showChosen();
    start->selectAll();
    start->setFocus();
    QObject::connect(choice, &QComboBox::currentIndexChanged, dialog, showChosen);
    // The end follows the start, until it is typed itself.
    QObject::connect(start, &QLineEdit::textEdited, dialog, [=] {
        try {
            if (!end->isModified()) {
                end->setText(
                    dialog->textOf(dialog->timeIn(*start) + (chosen().end - chosen().start)));
            }
        } catch (const BadCell&) {
            end->setText(dialog->textOf(chosen().end));
        }
    });
    QObject::connect(notStarted, &QPushButton::clicked, dialog, [=, &planner] {
        recordNotStarted(planner, operationName(chosen()));
        dialog->accept();
    });
    dialog->openFor([=, &planner] {
        const Time from = dialog->timeIn(*start);
        const Time to = dialog->timeIn(*end);
        if (to < from) {
            throw BadCell{"The end is before the start.", "Give a later end."};
        }
        if (working->now && from > *working->now) {
            throw BadCell{"The start is after now, which is " +
                              dialog->textOf(*working->now).toStdString() + ".",
                          "Set now first, or move the operation and pin it."};
        }
        planner.record("Enter actual times",
                       byName(operationName(chosen()), [=](WorkingSchedule& edited, std::size_t i) {
                           edited.operations[i].start = from;
                           edited.operations[i].end = to;
                           edited.operations[i].actual = true;
                       }));
    });
}

void recordNotStarted(Planner& planner, const std::string& name) {
    planner.record("Take back a start", byName(name, &WorkingSchedule::postpone));
}

} // namespace batchnet::ui
