// Fields for what is picked in a drawn net, or for the net itself. Each keystroke takes effect.
#pragma once

#include "core/net/fields.hpp"
#include "ui/document/document.hpp"

#include <QScrollArea>

class QCheckBox;
class QComboBox;
class QGridLayout;
class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QPushButton;

namespace batchnet::ui {

class AmountPreview;
class RefusalLabel;

/// As tall as its fields, or as there is room for.
class ElementForm : public QScrollArea {
public:
    explicit ElementForm(Document& document);
    ~ElementForm() override;

    QSize sizeHint() const override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    using Attempt = std::function<std::optional<Refusal>(Net&)>;

    void addLine();
    /// Those that the picked elements share, if they are of one kind, but no name for several.
    Fields sharedFields() const;
    void type(std::size_t row, const QString& text);
    void choose(int index);
    void tick(bool on);
    void attempt(const QString& text, const Attempt& change, const QString& typed = {});
    void refresh();
    void showLines();
    void showChoice();
    void showExtras();

    Document& document_;
    QGridLayout* form_;
    QLabel* title_;
    Fields fields_; ///< One for each line in use.
    std::vector<QLineEdit*> lines_;
    QPlainTextEdit* note_;
    QComboBox* choice_;
    QCheckBox* tick_;
    QPushButton* weights_;
    AmountPreview* preview_;
    RefusalLabel* refusal_;
    /// The drawing before the typing began, from which each keystroke starts again.
    std::shared_ptr<const Drawing> origin_;
    QString attempted_;
    std::optional<bool> keepsVolumes_; ///< Empty until a net is shown.
    int gesture_ = 0;
    bool typing_ = false;
};

} // namespace batchnet::ui
