#include "ui/editor/find_bar.hpp"

#include "core/net/editing.hpp"
#include "ui/common/view.hpp"
#include "ui/net/net_canvas.hpp"

#include <QHBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>

namespace batchnet::ui {

FindBar::FindBar(Document& document, NetCanvas& canvas)
    : document_(document), canvas_(canvas), text_(new QLineEdit), count_(plainLabel()) {
    text_->setAccessibleName("Find");
    text_->setPlaceholderText("Find a node or a note");
    text_->setFixedWidth(240);
    text_->installEventFilter(this);
    count_->setWordWrap(false);
    count_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(4, 2, 4, 2);
    layout->addWidget(text_);
    layout->addWidget(count_, 1);
    connect(text_, &QLineEdit::textEdited, this, [this] {
        current_ = 0;
        step(0);
    });
    document.listen(Change::Drawing, static_cast<QWidget*>(this), &QWidget::hide);
    hide();
}

void FindBar::open() {
    count_->setText("Enter for the next, Shift+Enter for the previous, Esc to close");
    show();
    text_->selectAll();
    text_->setFocus();
}

void FindBar::step(int by) {
    const Net& net = document_.drawing()->net;
    const std::vector<Element> found = findElements(net, text_->text().toStdString());
    if (found.empty()) {
        count_->setText(text_->text().isEmpty() ? "" : "Not found");
        document_.pick({});
        return;
    }
    current_ = (current_ + by + std::ssize(found)) % std::ssize(found);
    count_->setText(QString("%1 of %2").arg(current_ + 1).arg(found.size()));
    const Point at = positionOf(net, found[current_]);
    document_.pick({found[current_]});
    canvas_.ensureVisible(at.x, at.y, 1, 1, 100, 60);
}

bool FindBar::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride) {
        return false;
    }
    const auto& key = *static_cast<QKeyEvent*>(event);
    if (key.key() != Qt::Key_Escape && key.key() != Qt::Key_Return && key.key() != Qt::Key_Enter) {
        return false;
    }
    event->accept();
    if (event->type() == QEvent::KeyPress && key.key() == Qt::Key_Escape) {
        canvas_.setFocus();
        hide();
    } else if (event->type() == QEvent::KeyPress) {
        step(key.modifiers().testFlag(Qt::ShiftModifier) ? -1 : 1);
    }
    return true;
}

} // namespace batchnet::ui
