#include "ui/tables/cell_editor.hpp"

#include "ui/document/text.hpp"

#include <QApplication>
#include <QKeyEvent>
#include <QListWidget>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr int mostLinesListed = 8;

} // namespace

CellEditor::CellEditor(Completer completer, QWidget* parent)
    : QLineEdit(parent), completer_(std::move(completer)), list_(new QListWidget(window())) {
    setMaxLength(std::numeric_limits<int>::max());
    list_->hide();
    list_->setAccessibleName("Completions");
    list_->setFocusPolicy(Qt::NoFocus);
    // A click on it must not hand the focus to the window.
    list_->setFocusProxy(this);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(list_, &QListWidget::itemClicked, this,
            [this](const QListWidgetItem* item) { complete(item->text()); });
    connect(this, &QLineEdit::textEdited, this, &CellEditor::offerCompletions);
    qApp->installEventFilter(this);
}

CellEditor::~CellEditor() {
    delete list_;
}

void CellEditor::amend() {
    isAmending_ = true;
    end(false);
}

void CellEditor::offerCompletions() {
    const std::string typed = text().left(cursorPosition()).toStdString();
    completion_ = completer_(typed);
    const auto& names = completion_.names;
    list_->clear();
    if (names.empty() || std::ranges::count(names, typed.substr(completion_.start)) > 0) {
        list_->hide();
        return;
    }
    for (const std::string& name : names) {
        list_->addItem(qt(name));
    }
    const int lines = std::min(list_->count(), mostLinesListed);
    QRect box(mapTo(window(), rect().bottomLeft()),
              QSize(std::max(width(), list_->sizeHintForColumn(0) + 30),
                    lines * list_->sizeHintForRow(0) + 2 * list_->frameWidth()));
    if (box.bottom() > window()->height()) {
        box.moveBottom(mapTo(window(), QPoint()).y());
    }
    list_->setGeometry(box);
    list_->setCurrentRow(-1);
    list_->raise();
    list_->show();
}

void CellEditor::complete(const QString& name) {
    const std::string typed = text().left(cursorPosition()).toStdString();
    const int start = static_cast<int>(qt(typed.substr(0, completion_.start)).size());
    setSelection(start, cursorPosition() - start);
    insert(name);
    list_->hide();
}

bool CellEditor::takeKey(const QKeyEvent& event) {
    const int key = event.key();
    const bool isPlain = (event.modifiers() & ~Qt::KeypadModifier) == Qt::NoModifier;
    const bool isEnter = key == Qt::Key_Return || key == Qt::Key_Enter;
    const bool isVertical = key == Qt::Key_Up || key == Qt::Key_Down;
    const bool isSideways = key == Qt::Key_Left || key == Qt::Key_Right;
    if (key == Qt::Key_Escape) {
        // It leaves the list first only if the user has gone into it.
        list_->isVisible() && list_->currentRow() >= 0 ? list_->hide() : Q_EMIT cancelled();
    } else if (key == Qt::Key_F2) {
        isAmending_ = !isAmending_;
    } else if (key == Qt::Key_Space && event.modifiers() == Qt::ControlModifier) {
        offerCompletions();
    } else if (isVertical && list_->isVisible()) {
        list_->setCurrentRow(
            std::clamp(list_->currentRow() + (key == Qt::Key_Up ? -1 : 1), 0, list_->count() - 1));
    } else if (isEnter || key == Qt::Key_Tab || key == Qt::Key_Backtab ||
               (isPlain && (isVertical || (isSideways && !isAmending_)))) {
        const bool takesName = list_->isVisible() && list_->currentRow() >= 0;
        if (takesName) {
            complete(list_->currentItem()->text());
        }
        if (!(takesName && isEnter && completion_.isList)) {
            Q_EMIT entered(key, event.modifiers());
        }
    } else {
        if (isSideways || key == Qt::Key_Home || key == Qt::Key_End) {
            list_->hide();
        }
        return false;
    }
    return true;
}

bool CellEditor::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const int key = static_cast<QKeyEvent*>(event)->key();
        if (key == Qt::Key_Escape || key == Qt::Key_F2 || key == Qt::Key_Space ||
            key == Qt::Key_Insert) {
            event->accept();
            return true;
        }
    } else if (event->type() == QEvent::KeyPress && takeKey(*static_cast<QKeyEvent*>(event))) {
        return true;
    } else if (event->type() == QEvent::MouseButtonPress) {
        isAmending_ = true;
        list_->hide();
    } else if (list_ && event->type() == QEvent::Hide) {
        list_->hide();
    } else if (list_ && event->type() == QEvent::Move && list_->isVisible()) {
        offerCompletions();
    }
    return QLineEdit::event(event);
}

bool CellEditor::eventFilter(QObject* watched, QEvent* event) {
    // Saving, scheduling and closing must see the text, though none of them takes the focus.
    const QEvent::Type type = event->type();
    if ((type == QEvent::Shortcut || type == QEvent::Close || type == QEvent::MouseButtonPress) &&
        isVisible()) {
        const auto* widget = qobject_cast<QWidget*>(watched);
        const bool isElsewhere = widget != nullptr && widget->window() == window() &&
                                 widget != this && !isAncestorOf(widget) &&
                                 !list_->isAncestorOf(widget);
        if (type == QEvent::Shortcut || isElsewhere) {
            Q_EMIT entered(0, {});
        }
    }
    return false;
}

} // namespace batchnet::ui
