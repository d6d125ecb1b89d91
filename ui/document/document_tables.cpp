// The part of the document that edits a plant, and keeps its net and schedule up with the edits.
#include "ui/document/document.hpp"

#include "core/io/working_schedule.hpp"
#include "core/plant/table_editing.hpp"
#include "core/plant/tables_patch.hpp"

#include <QUndoStack>

#include <algorithm>

namespace batchnet::ui {
namespace {

/// For so long the views keep what they show, so that most edits change them only once.
constexpr int graceMilliseconds = 200;
/// `QUndoStack` merges commands by id, and these must not meet one of another class.
constexpr int idOfTableEdits = -2;
constexpr int idOfRearrangements = -3;
constexpr int idOfAttachments = -4;

} // namespace

class Document::TablesCommand : public QUndoCommand {
public:
    /// `result` is what the patch makes of the document's tables.
    TablesCommand(Document& document, const QString& text, TablesPatch patch,
                  std::shared_ptr<const Tables> result, int gesture)
        : QUndoCommand(text), document_(document), patch_(std::move(patch)),
          result_(std::move(result)), gesture_(gesture) {}

    void undo() override { document_.showTables(patched(true)); }
    void redo() override {
        // A reload has put its result in place already.
        if (auto tables = result_ ? std::exchange(result_, nullptr) : patched(false);
            tables != document_.tables_) {
            document_.showTables(std::move(tables));
        }
    }

    int id() const override { return gesture_ == 0 ? -1 : idOfTableEdits; }

    bool mergeWith(const QUndoCommand* other) override {
        const auto& next = *static_cast<const TablesCommand*>(other);
        if (next.gesture_ != gesture_ || next.text() != text()) {
            return false;
        }
        Tables before = *document_.tables_;
        next.patch_.apply(before, true);
        patch_.apply(before, true);
        patch_ = TablesPatch(before, *document_.tables_);
        setObsolete(patch_.empty());
        return true;
    }

private:
    std::shared_ptr<const Tables> patched(bool backwards) const {
        auto tables = std::make_shared<Tables>(*document_.tables_);
        patch_.apply(*tables, backwards);
        return tables;
    }

    Document& document_;
    TablesPatch patch_;
    std::shared_ptr<const Tables> result_;
    int gesture_;
};

/// It goes by names, and so can be undone on a net that has been built anew since.
class Document::RearrangeCommand : public QUndoCommand {
public:
    RearrangeCommand(Document& document, const QString& text, Arrangement arrangement,
                     Elements picked, int gesture)
        : QUndoCommand(text), document_(document), net_(document.drawing_->automatic),
          before_{document.arrangement_, document.picked_},
          after_{std::move(arrangement), std::move(picked)}, gesture_(gesture) {}

    void undo() override { apply(before_); }
    void redo() override { apply(after_); }

    int id() const override { return gesture_ == 0 ? -1 : idOfRearrangements; }

    bool mergeWith(const QUndoCommand* other) override {
        const auto& next = *static_cast<const RearrangeCommand*>(other);
        if (next.gesture_ != gesture_ || next.text() != text() ||
            next.after_.picked != after_.picked || next.net_.lock() != net_.lock()) {
            return false;
        }
        after_ = next.after_;
        setObsolete(before_.arrangement == after_.arrangement);
        return true;
    }

private:
    struct Side {
        Arrangement arrangement;
        Elements picked;
    };

    void apply(const Side& side) {
        document_.arrangement_ = side.arrangement;
        if (const auto drawing = document_.drawing_) {
            document_.showEdited({arranged(*drawing->automatic, side.arrangement), drawing->lanes,
                                  drawing->automatic},
                                 net_.lock() == drawing->automatic ? side.picked : Elements(),
                                 true);
        }
    }

    Document& document_;
    std::weak_ptr<const Net> net_; ///< The one whose ids are picked.
    Side before_;
    Side after_;
    int gesture_;
};

class Document::AttachCommand : public QUndoCommand {
public:
    AttachCommand(Document& document, const QString& text, Attachments attachments, Change change,
                  int gesture)
        : QUndoCommand(text), document_(document), before_(document.attached_),
          after_(std::move(attachments)), change_(change), gesture_(gesture) {}

    void undo() override { apply(before_); }
    void redo() override { apply(after_); }

    int id() const override { return gesture_ == 0 ? -1 : idOfAttachments; }

    bool mergeWith(const QUndoCommand* other) override {
        const auto& next = *static_cast<const AttachCommand*>(other);
        if (next.gesture_ != gesture_ || next.text() != text() || next.change_ != change_) {
            return false;
        }
        after_ = next.after_;
        setObsolete(before_ == after_);
        return true;
    }

private:
    /// A reload may have replaced the other parts since.
    void apply(const Attachments& side) {
        Attachments& attached = document_.attached_;
        if (change_ == Change::Comparisons) {
            attached.comparisons = side.comparisons;
        } else if (change_ == Change::Metamodels) {
            attached.metamodels = side.metamodels;
        } else {
            attached.diagram = side.diagram;
        }
        Q_EMIT document_.changed(change_);
    }

    Document& document_;
    Attachments before_;
    Attachments after_;
    Change change_;
    int gesture_;
};

void Document::create(Tables tables) {
    loading_.abandon();
    const bool isBlank =
        std::ranges::all_of(tables, [](const Table& table) { return table.rows.empty(); });
    adopt(
        {},
        std::make_shared<const Contents>(Contents{.source = {"Untitled", std::move(tables)},
                                                  .options = {.simplify = buildOptions_.simplify}}),
        Change::File);
    if (!isBlank) {
        history_->resetClean();
    }
    rebuild();
    runsInFull_ = !isBlank;
}

void Document::editTables(const QString& text, const TableEdit& change, int gesture) {
    if (!tables_) {
        return;
    }
    auto tables = std::make_shared<Tables>(*tables_);
    change(*tables);
    for (Table& table : *tables) {
        const Table* before = findTable(*tables_, table.name);
        if (before == nullptr || !haveSameCells(*before, table)) {
            renumber(table);
        } else if (table != *before) {
            table = *before;
        }
    }
    if (TablesPatch patch(*tables_, *tables); !patch.empty()) {
        history_->push(
            new TablesCommand(*this, text, std::move(patch), std::move(tables), gesture));
    }
}

void Document::rearrange(const QString& text, const Net& net, Elements picked, int gesture) {
    history_->push(new RearrangeCommand(*this, text,
                                        arrangementOf(*drawing_->automatic, net, arrangement_),
                                        std::move(picked), gesture));
}

Document::Attachments Document::attachmentsOf(const Source& source) {
    return {source.comparisons, source.metamodels, source.diagram, source.working};
}

void Document::attach(const QString& text, Attachments attachments, Change change, int gesture) {
    attachments.working = working();
    if (contents_ && attachments != attached_) {
        history_->push(new AttachCommand(*this, text, std::move(attachments), change, gesture));
    }
}

void Document::setComparisons(const QString& text, std::shared_ptr<const Comparisons> comparisons) {
    attach(text, {std::move(comparisons), metamodels(), diagram()}, Change::Comparisons, 0);
}

void Document::setMetamodels(const QString& text, std::shared_ptr<const Metamodels> metamodels,
                             int gesture) {
    attach(text, {comparisons(), std::move(metamodels), diagram()}, Change::Metamodels, gesture);
}

void Document::setDiagram(const QString& text, Arrangement diagram, int gesture) {
    attach(text, {comparisons(), metamodels(), std::move(diagram)}, Change::Diagram, gesture);
}

void Document::takeReloaded(const Source& source) {
    const bool keepsOwn = modified();
    const bool attachmentsAreUnsaved = keepsOwn && attached_ != savedAttached_;
    if (!keepsOwn && source.arrangement != Arrangement()) {
        arrangement_ = source.arrangement;
    }
    savedAttached_ = attachmentsOf(source);
    if (!attachmentsAreUnsaved) {
        attached_ = savedAttached_;
    }
    savedTables_ = std::make_shared<const Tables>(std::get<Tables>(source.content));
    TablesPatch patch(*tables_, *savedTables_);
    tables_ = savedTables_;
    if (!patch.empty()) {
        history_->push(new TablesCommand(*this, "Reload", std::move(patch), tables_, 0));
    }
    if (attachmentsAreUnsaved || (keepsOwn && arrangement_ != source.arrangement)) {
        history_->resetClean();
    } else {
        history_->setClean();
    }
}

bool Document::tablesModified() const {
    return tables_ != savedTables_ && !std::ranges::equal(*tables_, *savedTables_, haveSameCells);
}

void Document::showTables(std::shared_ptr<const Tables> tables) {
    if (auto renamed = working() ? afterRenaming(*working(), *tables_, *tables) : std::nullopt) {
        attached_.working = std::make_shared<const WorkingSchedule>(std::move(*renamed));
    }
    tables_ = std::move(tables);
    // The question about unsaved work came before this edit, so it calls off another file.
    if (loading_.running() && loadingOrigin_ == Origin::Rebuilt) {
        buildOptions_ = loadingOptions_;
    }
    loading_.abandon();
    rebuild();
    Q_EMIT changed(Change::Tables);
}

void Document::rebuild() {
    if (!outOfDate_ && schedule() != nullptr && !method_->isRule) {
        if (const Method* maker = findMethod(found()->method); maker == nullptr || !maker->isRule) {
            searched_ = outcome_;
            searchedContents_ = contents_;
        }
    }
    for (Job* job : {&verifying_, &scheduling_, &counting_}) {
        job->abandon();
    }
    rebuilt_.reset();
    runsInFull_ = false;
    outOfDate_ = true;
    if (!grace_.isActive()) {
        grace_.start(graceMilliseconds);
    }
    rebuilding_.start(
        [this, source = sourceWithoutContent(), tables = tables_,
         options = buildOptions_](const Job::Context&) {
            Source whole = source;
            whole.content = *tables;
            return [this, contents = std::make_shared<const Contents>(
                              contentsOf(std::move(whole), options))] {
                rebuilt_ = contents;
                if (contents->model && misfitOf(*method_, *contents->model)) {
                    method_ = unowned(methods().front());
                }
                if (working() && contents->plant() != nullptr) {
                    startReplanning(*contents->model, runsInFull_ ? method_ : nullptr);
                } else if (contents->model) {
                    startScheduling(*contents->model,
                                    runsInFull_ ? method_ : quickMethod(*contents->model));
                }
                if (!contents->model || !grace_.isActive()) {
                    Q_EMIT changed(adoptRebuilt());
                }
            };
        },
        reporting("Could not build the net"));
}

std::shared_ptr<const Method> Document::quickMethod(const Model& model) const {
    if (method_->isRule && !misfitOf(*method_, model)) {
        return method_;
    }
    for (const char* name : {objective_ == Objective::Completion ? "wspt" : "atcs", "regions"}) {
        if (const Method* quick = findMethod(name); quick != nullptr && !misfitOf(*quick, model)) {
            return unowned(*quick);
        }
    }
    return method_;
}

void Document::endGrace() {
    Q_EMIT changed(adoptRebuilt() | Change::Outcome | Change::Progress);
}

Changes Document::adoptRebuilt() {
    if (!rebuilt_) {
        return {};
    }
    grace_.stop();
    // Only a place in the tables means the same in the new net.
    const Selection kept = highlight_.cell ? Selection(*highlight_.cell) : Selection();
    const Time clock = clock_;
    dropResults();
    clock_ = clock;
    contents_ = std::exchange(rebuilt_, nullptr);
    startStudying();
    selection_ = kept;
    highlight_ = highlightOf(*this, selection_);
    return allOfContents() | Change::Edit;
}

} // namespace batchnet::ui
