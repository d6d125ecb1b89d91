// What all views of a document have in common: tools, and a message in place of an empty pane.
#pragma once

#include "ui/document/document.hpp"

#include <QStackedWidget>

class QLabel;
class QToolBar;

namespace batchnet::ui {

class View : public QStackedWidget {
public:
    explicit View(Document& document);

    /// Shown beside the tabs while this view is in front. Its actions also make the view's menu.
    QToolBar* tools() const { return tools_; }
    /// What is shown in place of the body; empty while the body is.
    QString message() const;

protected:
    Document& document() const { return document_; }
    void setBody(QWidget* body);
    void showBody();
    void showMessage(const QString& text);
    /// For views of the net: says why the document has none.
    void showWhyNoNet();
    /// Their keys work while the focus is in this view.
    void addZoomTools(const std::function<void(double)>& zoomBy, const std::function<void()>& fit);

private:
    Document& document_;
    QLabel* message_;
    QToolBar* tools_;
};

/// A wrapping label that never reads its text as markup.
QLabel* plainLabel(const QString& text = {});

/// An action whose tooltip says what it does and names its first key.
QAction* makeAction(QObject* parent, const QString& text, const QString& icon,
                    const QList<QKeySequence>& keys, const std::function<void()>& triggered,
                    const QString& tip = {});

} // namespace batchnet::ui
