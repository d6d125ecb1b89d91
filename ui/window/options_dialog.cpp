#include "ui/window/options_dialog.hpp"

#include "ui/document/text.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QLineEdit>
#include <QSpinBox>

#include <algorithm>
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
    auto* whole = new QVBoxLayout(this);
    whole->setSizeConstraint(QLayout::SetFixedSize);
    auto* columns = new QHBoxLayout;
    whole->addLayout(columns);
    const auto addColumn = [&] { columns->addLayout(column_ = new QVBoxLayout); };
    addColumn();
    addRules();
    addLimits();
    column_->addStretch();
    addColumn();
    addMethodOptions();
    column_->addStretch();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    layout()->addWidget(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, &OptionsDialog::apply);
}

QFormLayout* OptionsDialog::addGroup(const QString& title) {
    auto* group = new QGroupBox(title);
    column_->addWidget(group);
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
    monitors_->setEnabled(contents.is(PlantKind::Recipes) &&
                          (!contents.model || contents.hasStates()));
    durations_ = addChoice(
        form, "&Durations", {"holding", "enabling"}, contents.durations(),
        "Holding: a transition fires at once, and its new tokens wait. Enabling: it must stay "
        "enabled for its duration, which gives a plant's compact net.");
    durations_->setEnabled(contents.tables() == nullptr || contents.is(PlantKind::Recipes));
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

void OptionsDialog::addMethodOptions() {
    const std::optional<Model>& model = document_.contents()->model;
    std::map<QString, QFormLayout*> groups;
    for (const MethodOption& option : methodOptions()) {
        QStringList readers;
        for (const Method& method : methods()) {
            if (std::ranges::count(method.options, option.name) > 0 &&
                !(model && misfitOf(method, *model))) {
                readers << qt(method.name);
            }
        }
        if (!readers.empty()) {
            const QString title = "For " + readers.join(", ");
            QFormLayout*& form = groups[title];
            form = form != nullptr ? form : addGroup(title);
            addOption(*form, option);
        }
    }
}

void OptionsDialog::addOption(QFormLayout& form, const MethodOption& option) {
    const RunOptions& options = document_.runOptions();
    QString label = qt(option.name).replace('-', ' ');
    label[0] = label[0].toUpper();
    label.prepend('&');
    const QString tip = qt(option.help) + ".";
    if (option.kind == MethodOption::Kind::Number) {
        QSpinBox* box = addNumber(form, label, 1, tip);
        box->setRange(option.least, option.most);
        box->setValue(optionNumber(options, option.name));
        options_[&option] = [box] { return QString::number(box->value()); };
        return;
    }
    if (option.kind == MethodOption::Kind::Name && option.names == nullptr) {
        auto* field = addField<QLineEdit>(form, label, tip);
        field->setText(qt(optionText(options, option.name)));
        options_[&option] = [field] { return field->text(); };
        return;
    }
    auto* box = addField<QComboBox>(form, label, tip);
    std::vector<std::string> values(option.choices.begin(), option.choices.end());
    if (option.kind == MethodOption::Kind::Name) {
        if (const auto& model = document_.contents()->model; model && option.names != nullptr) {
            values = option.names(*model);
        }
        box->addItem(option.fallback.empty() ? "(none)" : qt(option.fallback), qt(option.fallback));
        std::erase(values, option.fallback);
        box->setEnabled(!values.empty());
    }
    for (const std::string& value : values) {
        box->addItem(qt(value), qt(value));
    }
    box->setCurrentIndex(std::max(0, box->findData(qt(optionText(options, option.name)))));
    options_[&option] = [box] { return box->currentData().toString(); };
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
    for (const auto& [option, text] : options_) {
        setOption(limits, *option, text().toStdString());
    }
    document_.setOptions(rules, limits);
}

} // namespace batchnet::ui
