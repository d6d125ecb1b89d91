#include "ui/gantt/curve_menu.hpp"

#include "ui/document/text.hpp"

#include <QKeyEvent>
#include <QMouseEvent>

namespace batchnet::ui {

CurveMenu::CurveMenu(QWidget* parent, std::function<void()> chosen)
    : QMenu(parent), chosen_(std::move(chosen)) {
    setAccessibleName("Curves");
    connect(this, &QMenu::aboutToShow, this, &CurveMenu::list);
}

Curves CurveMenu::offer(const Curves& curves) {
    listed_.clear();
    Curves shown;
    for (const auto& curve : curves) {
        if (!hidden_.contains(listed_.emplace_back(curve->kind, curve->name))) {
            shown.push_back(curve);
        }
    }
    return shown;
}

void CurveMenu::forgetChoice() {
    hidden_.clear();
}

void CurveMenu::list() {
    clear();
    addAction("&All", this, [this] {
        hidden_.clear();
        chosen_();
    });
    addAction("&None", this, [this] {
        hidden_.insert(listed_.begin(), listed_.end());
        chosen_();
    });
    addSeparator();
    for (const Name& name : listed_) {
        QAction* entry = addAction(plainCaption(qt(name.second)));
        entry->setCheckable(true);
        entry->setChecked(!hidden_.contains(name));
        connect(entry, &QAction::toggled, this, [this, name](bool shows) {
            if (shows) {
                hidden_.erase(name);
            } else {
                hidden_.insert(name);
            }
            chosen_();
        });
    }
}

bool CurveMenu::tick(QAction* entry) {
    const bool isCurve = entry != nullptr && entry->isCheckable();
    if (isCurve) {
        entry->toggle();
    }
    return isCurve;
}

void CurveMenu::mouseReleaseEvent(QMouseEvent* event) {
    if (!tick(actionAt(event->position().toPoint()))) {
        QMenu::mouseReleaseEvent(event);
    }
}

void CurveMenu::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Space || !tick(activeAction())) {
        QMenu::keyPressEvent(event);
    }
}

} // namespace batchnet::ui
