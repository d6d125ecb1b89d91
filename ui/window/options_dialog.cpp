#include "ui/window/options_dialog.hpp"

#include "ui/document/text.hpp"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QSpinBox>

#include <limits>

namespace batchnet::ui {
namespace {

constexpr int largestNumber = 1'000'000;

template <typename Field>
Field* addField(QFormLayout& form, const QString& label, const QString& tip) {
    auto* field = new Field;
    field->setAccessibleName(QString(label).remove('&'));
    field->setToolTip(plainTip(tip));
    form.addRow(label, field);
    return field;
}

/// The entries are in the order of the enumeration.
QComboBox* addChoice(QFormLayout& form, const QString& label, const QStringList& entries,
                     auto chosen, const QString& tip) {
    auto* box = addField<QComboBox>(form, label, tip);
    box->addItems(entries);
    box->setCurrentIndex(static_cast<int>(chosen));
    return box;
}

QSpinBox* addNumber(QFormLayout& form, const QString& label, int value, const QString& tip) {
    auto* box = addField<QSpinBox>(form, label, tip);
    box->setRange(1, largestNumber);
    box->setValue(value);
    return box;
}

} // namespace

OptionsDialog::OptionsDialog(Document& document, QWidget* parent)
    : QDialog(parent), document_(document) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle("Options");
    setLayout(new QVBoxLayout);
    layout()->setSizeConstraint(QLayout::SetFixedSize);
    addRules();
    addLimits();
    addBeam();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    layout()->addWidget(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, &OptionsDialog::apply);
}

QFormLayout* OptionsDialog::addGroup(const QString& title) {
    auto* group = new QGroupBox(title);
    layout()->addWidget(group);
    return new QFormLayout(group);
}

void OptionsDialog::addRules() {
    const Contents& contents = *document_.contents();
    QFormLayout& form = *addGroup("The net of this file");
    monitors_ = addChoice(
        form, "&Monitors", {"held through a run of operations", "self-loops"},
        contents.options.monitors,
        "Whether a batch keeps a monitor from the first to the last of consecutive operations, or "
        "each operation gives it back.");
    monitors_->setEnabled(contents.tables() != nullptr &&
                          (!contents.model || contents.hasStates()));
    durations_ = addChoice(
        form, "&Durations", {"holding", "enabling"}, contents.durations(),
        "Holding: a transition fires at once, and its new tokens wait. Enabling: it must stay "
        "enabled for its duration, which gives a plant's compact net.");
}

void OptionsDialog::addLimits() {
    const RunOptions& options = document_.runOptions();
    QFormLayout& form = *addGroup("Every run");
    timeLimit_ = addField<QDoubleSpinBox>(form, "&Time limit",
                                          "A run that reaches it keeps its best schedule so far.");
    timeLimit_->setDecimals(1);
    timeLimit_->setRange(0.1, largestNumber);
    timeLimit_->setValue(options.timeLimit.count());
    timeLimit_->setSuffix(" s");
    memoryLimit_ = addNumber(form, "Memor&y limit", options.memoryLimit,
                             "For the states that a search or a count stores.");
    memoryLimit_->setSuffix(" MB");
    seed_ = addField<QSpinBox>(form, "&Seed", "For the methods that draw random numbers.");
    seed_->setRange(0, std::numeric_limits<int>::max());
    seed_->setValue(static_cast<int>(options.seed));
    iterations_ = addField<QSpinBox>(form, "&Iterations",
                                     "Ends the optimiser after so many steps on one thread, in "
                                     "place of the time limit, so that a seed repeats it exactly.");
    iterations_->setRange(0, std::numeric_limits<int>::max());
    iterations_->setSingleStep(1000);
    iterations_->setSpecialValueText("until the time limit");
    iterations_->setValue(static_cast<int>(options.iterations.value_or(0)));
}

void OptionsDialog::addBeam() {
    QStringList beams;
    for (const Method& method : methods()) {
        if (method.isBeam) {
            beams << qt(method.name);
        }
    }
    const RunOptions& options = document_.runOptions();
    QFormLayout& form = *addGroup("Beam searches: " + beams.join(", "));
    globalWidth_ = addNumber(form, "&Global width", options.globalWidth,
                             "The states that the beam keeps at each depth.");
    localWidth_ = addNumber(form, "&Local width", options.localWidth,
                            "The successors that the beam keeps of each state.");
    heuristic_ = addChoice(form, "&Heuristic", {"workload", "paths"}, options.heuristic,
                           "How the time that remains is estimated: by the bound of astar, or by "
                           "the paths to the goal, after Zhou et al.");
}

void OptionsDialog::apply() {
    BuildOptions rules = document_.buildOptions();
    rules.monitors = static_cast<MonitorRule>(monitors_->currentIndex());
    if (const auto chosen = static_cast<DurationRule>(durations_->currentIndex());
        chosen != document_.contents()->durations()) {
        rules.durations = chosen;
    }
    RunOptions limits = document_.runOptions();
    limits.timeLimit = Seconds(timeLimit_->value());
    limits.memoryLimit = memoryLimit_->value();
    limits.seed = seed_->value();
    limits.iterations = iterations_->value() > 0
                            ? std::optional<std::uint64_t>(iterations_->value())
                            : std::nullopt;
    limits.globalWidth = globalWidth_->value();
    limits.localWidth = localWidth_->value();
    limits.heuristic = static_cast<Heuristic>(heuristic_->currentIndex());
    document_.setOptions(rules, limits);
}

} // namespace batchnet::ui
