// Fits polynomials to a typed model or to measured runs, and attaches them to a transition.
#pragma once

#include "core/continuous/fitting.hpp"
#include "ui/common/view.hpp"

#include <QElapsedTimer>

class QComboBox;

namespace batchnet::ui {

class AttachBar;
class FitForm;
class FitResults;

class FitView : public View {
    Q_OBJECT

public:
    explicit FitView(Document& document);

    /// Whether the results have yet to catch up with the text.
    bool busy() const { return pause_.isActive() || fitting_.running() || loading_.running(); }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    QWidget* makeBody();
    void addTools();

    /// The document's or, while it has none, an example.
    std::vector<Metamodel> metamodels() const;
    void follow(Changes changes);
    void choose(const std::string& name);
    void save(const QString& text, std::vector<Metamodel> all, int gesture = 0);
    void takeEdit(const Metamodel& metamodel);
    /// A name that is taken gets a number.
    void add(Metamodel metamodel);
    void load();
    void rename();
    void remove();
    void exportFit();
    void attach();

    void refit();
    void takeResult(std::shared_ptr<const Fitting> fitting, const Problems& problems);
    void showState();

    Metamodel shown_;
    std::optional<Metamodel> fitted_;       ///< What the last fit was started for.
    std::shared_ptr<const Fitting> result_; ///< The last that worked.
    bool isFaulty_ = false;
    QString attached_; ///< What the last click on Attach did, until the next change.
    Problems loadWarnings_;
    int gesture_ = 0;
    QElapsedTimer sinceEdit_;
    QTimer pause_;

    QComboBox* names_;
    FitForm* form_;
    FitResults* results_;
    QLabel* stale_;
    QLabel* hint_;
    AttachBar* bar_ = nullptr;
    QAction* attach_ = nullptr;
    QAction* remove_ = nullptr;
    QAction* export_ = nullptr;

    Job fitting_;
    Job loading_;
};

} // namespace batchnet::ui
