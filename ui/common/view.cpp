#include "ui/common/view.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

#include <QAction>
#include <QLabel>
#include <QToolBar>

namespace batchnet::ui {

View::View(Document& document)
    : document_(document), message_(plainLabel()), tools_(new QToolBar(this)) {
    message_->setAlignment(Qt::AlignCenter);
    message_->setContentsMargins(48, 8, 48, 8);
    message_->setBackgroundRole(QPalette::Base);
    message_->setAutoFillBackground(true);
    message_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    message_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    addWidget(message_);
    tools_->setIconSize({16, 16});
    tools_->setContentsMargins({});
}

QString View::message() const {
    return currentWidget() == message_ ? message_->text() : QString();
}

void View::setBody(QWidget* body) {
    addWidget(body);
    setFocusProxy(body);
}

void View::showBody() {
    setCurrentIndex(1);
    for (QAction* action : tools_->actions()) {
        action->setEnabled(true);
    }
}

void View::showMessage(const QString& text) {
    message_->setText(text);
    setCurrentWidget(message_);
    for (QAction* action : tools_->actions()) {
        action->setEnabled(false);
    }
}

void View::showWhyNoNet() {
    const auto& contents = document_.contents();
    if (contents && contents->beyondOptions) {
        showMessage("Enabling durations cannot express what is listed under Problems. Choose "
                    "holding durations under Options (Ctrl+,).");
        return;
    }
    showMessage(contents && contents->model
                    ? qt(contents->model->whyNoNet())
                    : "The tables have errors. Correct those listed under Problems.");
}

void View::addZoomTools(const std::function<void(double)>& zoomBy,
                        const std::function<void()>& fit) {
    constexpr double step = 1.4;
    const QList<QAction*> zooms{
        makeAction(this, "Zoom &out", "zoom-out", {{"Ctrl+-"}, {"-"}}, [=] { zoomBy(1 / step); }),
        makeAction(this, "Zoom &in", "zoom-in", {{"Ctrl++"}, {"Ctrl+="}, {"+"}, {"="}},
                   [=] { zoomBy(step); }),
        makeAction(this, "&Fit", "fit", {{"Ctrl+0"}, {"0"}}, fit)};
    for (QAction* action : zooms) {
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    }
    addActions(zooms);
    tools_->addActions(zooms);
}

QLabel* plainLabel(const QString& text) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QAction* makeAction(QObject* parent, const QString& text, const QString& icon,
                    const QList<QKeySequence>& keys, const std::function<void()>& triggered,
                    const QString& tip) {
    auto* action = new QAction(iconNamed(icon), text, parent);
    action->setShortcuts(keys);
    action->setToolTip((tip.isEmpty() ? action->iconText() : tip) + " (" +
                       action->shortcut().toString(QKeySequence::NativeText) + ")");
    QObject::connect(action, &QAction::triggered, parent, triggered);
    return action;
}

} // namespace batchnet::ui
