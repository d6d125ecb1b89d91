// Describes the selection, or the document while nothing is selected.
#pragma once

#include "ui/document/document.hpp"

#include <QTextBrowser>

namespace batchnet::ui {

class PropertiesPane : public QTextBrowser {
public:
    explicit PropertiesPane(const Document& document);

protected:
    void changeEvent(QEvent* event) override;

private:
    void describeSelection();

    const Document& document_;
};

/// The pane, under the fields of what can be edited.
QWidget* propertiesOf(Document& document);

} // namespace batchnet::ui
