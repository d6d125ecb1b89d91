// Fields for what is picked in a drawn net, or for the net itself. Each keystroke takes effect.
#pragma once

#include "core/net/fields.hpp"
#include "ui/document/document.hpp"

#include <QWidget>

class QComboBox;
class QGridLayout;
class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace batchnet::ui {

class ElementForm : public QWidget {
public:
    explicit ElementForm(Document& document);
    ~ElementForm() override;

private:
    /// Gives a sentence on what is wrong, if anything is.
    using Attempt = std::function<std::optional<std::string>(Net&)>;

    void addLine();
    /// Those of the picked elements, if they are of one kind, but no name for several.
    std::span<const Field> fields() const;
    void type(std::size_t row, const QString& text);
    void choose(int index);
    void attempt(const QString& text, const Attempt& change);
    void refresh();
    void showLines();
    void showChoice();

    Document& document_;
    QGridLayout* form_;
    QLabel* title_;
    std::vector<QLineEdit*> lines_;
    QPlainTextEdit* note_;
    QComboBox* choice_;
    QLabel* refusal_;
    /// The drawing before the typing began, to which text that is wrong falls back.
    std::shared_ptr<const Drawing> origin_;
    int gesture_ = 0;
    bool typing_ = false;
};

} // namespace batchnet::ui
