// Prints the report on a document's schedule.
#pragma once

class QAction;
class QWidget;

namespace batchnet::ui {

class Document;

/// Asks for a printer, and prints in the background. It is enabled while there is a schedule.
QAction* printAction(QWidget& window, Document& document);

} // namespace batchnet::ui
