// A narrow list at the left of a view that chooses its page.
#pragma once

#include <QListWidget>

namespace batchnet::ui {

class Sidebar : public QListWidget {
public:
    Sidebar();

    void addPage(const QString& title, const QIcon& icon = {});
    /// A widget with this list at the left of `pages`.
    QWidget* beside(QWidget* pages);
};

} // namespace batchnet::ui
