#include "ui/properties/properties_pane.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/description.hpp"
#include "ui/document/text.hpp"

#include <QEvent>

namespace batchnet::ui {
namespace {

/// A longer value gets the pane's whole width, under its name.
constexpr std::size_t longValue = 18;

QString escaped(const std::string& text) {
    return qt(text).toHtmlEscaped().replace('\n', "<br>");
}

} // namespace

PropertiesPane::PropertiesPane(const Document& document) : document_(document) {
    setAccessibleName("Properties");
    setFrameShape(NoFrame);
    setMinimumWidth(170);
    this->document()->setDocumentMargin(10);
    document.listen(Change::Selected, this, &PropertiesPane::describeSelection);
}

void PropertiesPane::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        describeSelection();
    }
}

void PropertiesPane::describeSelection() {
    const Description text = descriptionOf(document_, document_.selection());
    const auto faint = [this](const std::string& words) {
        return "<span style='color:" + ink(palette(), 0.65).name() + "'>" + escaped(words) +
               "</span>";
    };
    QString html = "<big><b>" + escaped(text.title) + "</b></big><br>" + faint(text.kind) +
                   "<table width='100%' cellspacing='0' cellpadding='2' style='margin-top:6px'>";
    for (const auto& [name, value] : text.facts) {
        html += value.size() > longValue ? "<tr><td colspan='2'>" + faint(name) + "<br>"
                                         : "<tr><td>" + faint(name) + "</td><td align='right'>";
        html += escaped(value) + "</td></tr>";
    }
    html += "</table>";
    if (document_.selection() == Selection()) {
        html += "<p>" + faint("Click a bar, a node or a row to see it here.") + "</p>";
    }
    setHtml(html);
}

} // namespace batchnet::ui
