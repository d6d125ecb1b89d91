#include "ui/common/sidebar.hpp"

#include <QHBoxLayout>

namespace batchnet::ui {

Sidebar::Sidebar() {
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFixedWidth(fontMetrics().horizontalAdvance("changeovers (0000)") + 36);
}

void Sidebar::addPage(const QString& title, const QIcon& icon) {
    auto* item = new QListWidgetItem(icon, title, this);
    item->setSizeHint({0, fontMetrics().height() + 10});
}

QWidget* Sidebar::beside(QWidget* pages) {
    auto* both = new QWidget;
    auto* layout = new QHBoxLayout(both);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    layout->addWidget(this);
    layout->addWidget(pages, 1);
    both->setFocusProxy(this);
    return both;
}

} // namespace batchnet::ui
