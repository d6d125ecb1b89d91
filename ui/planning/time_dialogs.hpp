// The dialogs that ask what time it is now, and when an operation really ran. Both delete
// themselves, and need a planner that can plan.
#pragma once

#include "ui/planning/planner.hpp"

class QWidget;

namespace batchnet::ui {

void askForNow(QWidget& parent, Document& document, Planner& planner);
/// Any operation can be chosen in it, since a schedule that contradicts the plant has no bars.
void askForActualTimes(QWidget& parent, Document& document, Planner& planner);

/// Takes back the start of the operation of that name.
void recordNotStarted(Planner& planner, const std::string& name);

} // namespace batchnet::ui
