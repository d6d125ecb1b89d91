// The part of the document that edits its drawing, and undoes the edits.
#include "ui/document/document.hpp"

#include "core/net/net_patch.hpp"

#include <QUndoStack>

namespace batchnet::ui {

/// One step of the history: what changed in the net, and what was picked before and after.
class Document::EditCommand : public QUndoCommand {
public:
    EditCommand(Document& document, const QString& text, NetPatch patch, Elements picked,
                int gesture)
        : QUndoCommand(text), document_(document), patch_(std::move(patch)),
          pickedBefore_(document.picked()), pickedAfter_(std::move(picked)), gesture_(gesture) {}

    void undo() override { apply(true, pickedBefore_); }
    void redo() override { apply(false, pickedAfter_); }

    int id() const override { return gesture_ == 0 ? -1 : gesture_; }

    bool mergeWith(const QUndoCommand* other) override {
        const auto& next = *static_cast<const EditCommand*>(other);
        if (next.text() != text() || next.pickedAfter_ != pickedAfter_) {
            return false;
        }
        patch_.append(next.patch_);
        setObsolete(patch_.empty());
        return true;
    }

private:
    void apply(bool backwards, const Elements& picked) {
        Drawing drawing = *document_.drawing();
        patch_.apply(drawing.net, backwards);
        document_.showEdited(std::move(drawing), picked, patch_.isCosmetic());
    }

    Document& document_;
    NetPatch patch_;
    Elements pickedBefore_;
    Elements pickedAfter_;
    int gesture_;
};

Document::Document() : history_(new QUndoStack(this)) {
    connect(history_, &QUndoStack::cleanChanged, this, [this] { Q_EMIT changed(Change::Name); });
    connect(history_, &QUndoStack::indexChanged, this, [this] { ++revision_; });
    grace_.setSingleShot(true);
    connect(&grace_, &QTimer::timeout, this, &Document::endGrace);
}

Document::~Document() {
    // The stack signals as it is destroyed.
    history_->disconnect();
}

void Document::create(Net net) {
    loading_.abandon();
    const bool isBlank = net.places.empty() && net.transitions.empty();
    Source source{net.name, std::move(net)};
    adopt({},
          std::make_shared<const Contents>(
              contentsOf(std::move(source), {.simplify = buildOptions_.simplify})),
          Change::File);
    if (isBlank) {
        scheduling_.abandon();
        outOfDate_ = true;
        setOutcome(nullptr);
    } else {
        history_->resetClean();
    }
}

void Document::edit(const QString& text, const Edit& change, int gesture) {
    if (!drawing_) {
        return;
    }
    Net net = drawing_->net;
    Elements picked = picked_;
    change(net, picked);
    NetPatch patch(drawing_->net, net);
    if (!patch.empty() && !isDrawn() && patch.isCosmetic()) {
        rearrange(text, net, std::move(picked), gesture);
    } else if (!patch.empty() && isDrawn()) {
        // The question about unsaved work came before this edit, so it calls off another file.
        if (loading_.running()) {
            loading_.abandon();
            Q_EMIT changed(Change::Progress);
        }
        history_->push(new EditCommand(*this, text, std::move(patch), std::move(picked), gesture));
    }
}

void Document::showEdited(Drawing drawing, const Elements& picked, bool isCosmetic) {
    drawing_ = std::make_shared<const Drawing>(std::move(drawing));
    Changes changes = Change::Layout;
    changes.setFlag(Change::Progress, layingOut_.running());
    layingOut_.abandon();
    if (!isCosmetic) {
        remodel();
        changes |= Change::Edit | Change::Contents | Change::Verification | Change::Outcome |
                   Change::Progress | Change::Count | Change::Clock | Change::Moment;
    }
    if (!isCosmetic || picked != picked_) {
        setPicked(picked);
        changes |= Change::Selected;
    }
    Q_EMIT changed(changes);
}

void Document::remodel() {
    forgetResults();
    outOfDate_ = true;
    contents_ = std::make_shared<const Contents>(contentsOf(source(), buildOptions_));
    if (contents_->model) {
        startVerifying();
    }
}

void Document::setDurations(DurationRule rule) {
    edit("Change the durations", [rule](Net& net, Elements&) { net.durations = rule; });
}

void Document::layOutAgain() {
    const auto finish = [this](const Net& result, bool inFull) {
        edit("Lay out", [&](Net& net, Elements&) { net = result; });
        Q_EMIT changed(Change::Progress);
        Q_EMIT laidOut(inFull);
    };
    if (drawing_->automatic) {
        finish(arranged(*drawing_->automatic, {.notes = drawing_->net.notes}), true);
        return;
    }
    layingOut_.start(
        [finish, drawing = drawing_](const Job::Context& context) {
            Net net = drawing->net;
            const bool inFull = layOutAfresh(net, context.stop);
            return [finish, net = std::move(net), inFull] { finish(net, inFull); };
        },
        reporting("Could not lay out the net"));
    Q_EMIT changed(Change::Progress);
}

void Document::setPicked(Elements elements) {
    picked_ = std::move(elements);
    selection_ = {};
    if (picked_.size() == 1 && contents_->net() != nullptr) {
        if (const auto* place = std::get_if<PlaceId>(&*picked_.begin())) {
            selection_ = *place;
        } else if (const auto* transition = std::get_if<TransitionId>(&*picked_.begin())) {
            selection_ = *transition;
        }
    }
    highlight_ = highlightOf(*this, selection_);
}

void Document::pick(Elements elements) {
    setPicked(std::move(elements));
    Q_EMIT changed(Change::Selected);
}

bool Document::modified() const {
    return !history_->isClean();
}

} // namespace batchnet::ui
