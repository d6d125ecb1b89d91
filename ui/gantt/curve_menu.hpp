// The menu in which the user chooses the curves that show under the Gantt chart.
#pragma once

#include "ui/document/curves.hpp"

#include <QMenu>

#include <functional>
#include <set>

namespace batchnet::ui {

/// It stays open while curves are ticked. The choice goes by name, so that it outlasts edits.
class CurveMenu : public QMenu {
public:
    CurveMenu(QWidget* parent, std::function<void()> chosen);

    /// Lists the curves, and gives those of them that are to show.
    Curves offer(const Curves& curves);
    /// For another file.
    void forgetChoice();

protected:
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    using Name = std::pair<Curve::Kind, std::string>;

    void list();
    /// Says whether the entry is a curve's.
    static bool tick(QAction* entry);

    std::function<void()> chosen_;
    std::vector<Name> listed_;
    std::set<Name> hidden_;
};

} // namespace batchnet::ui
