#include "ui/analysis/study_pages.hpp"

#include "core/io/net_reports.hpp"
#include "core/net/unfolding.hpp"
#include "ui/analysis/state_canvas.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"

#include <QComboBox>
#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <array>

namespace batchnet::ui {
namespace {

constexpr auto pending = "Analysing the net…";
constexpr auto cutRemark = " The list is cut: there are too many, or the search was stopped.";

Cell number(const std::string& text) {
    return {.text = qt(text), .isNumber = true};
}

/// The analyses have a transition for each amount, and the drawing one for them all.
NodeSet asDrawn(const Model& model, NodeSet set) {
    for (TransitionId& id : set.transitions) {
        id = model.unfolding() != nullptr ? model.unfolding()->origins[id].transition : id;
    }
    return set;
}

QString unfoldingRemark(const Model& model) {
    return model.unfolding() != nullptr ? " Each amount counts as a transition of its own." : "";
}

struct SetRow {
    bool isSiphon = false;
    const PlaceSet& places;

    SetRow(const Structure& structure, std::size_t row)
        : isSiphon(row < structure.siphons.sets.size()),
          places(isSiphon ? structure.siphons.sets[row]
                          : structure.traps.sets[row - structure.siphons.sets.size()]) {}

    std::string fate(const Net& net, const FlatNet& flat) const {
        return isSiphon ? fateOfSiphon(net, flat, places) : fateOfTrap(net, places);
    }
};

Sheet verdictSheet(const std::shared_ptr<const Contents>& contents,
                   const std::shared_ptr<const Explored>& explored, bool ofGoal) {
    const auto cell = [=](int row, int column) {
        const auto [question, finding] = findingsOf(explored->behaviour)[row];
        const bool isGoal = ofGoal && question == "reachable";
        return std::array{
            Cell{qt(isGoal ? "Goal reachable" : capitalised(question))},
            Cell{qt(nameOf(finding->answer))}, Cell{qt(finding->explanation)},
            Cell{qt(witnessText(*contents->model->ordinaryNet(), *finding)).left(200)}}[column];
    };
    return {{"Question", "Answer", "Why", "Witness"},
            static_cast<int>(findingsOf(explored->behaviour).size()),
            cell};
}

} // namespace

StudyPages::StudyPages(Document& document, const std::function<Page(const QString&)>& addPage,
                       QObject* parent)
    : QObject(parent), document_(document), rounds_(addPage("T-invariants")),
      sets_(addPage("Siphons, traps")), classes_(addPage("Classes")), matrix_(addPage("Matrices")),
      bounds_(addPage("Bounds")), behaviour_(addPage("Behaviour")), graph_(addPage("State graph")),
      which_(new QComboBox), target_(new QLineEdit), play_(new QPushButton("Play the witness")),
      canvas_(new StateCanvas(document)) {
    addControls();
    const auto onChosen = [this](const Page& page,
                                 const std::function<Selection(int, int)>& subjectAt) {
        connect(page.grid, &Grid::chosen, this,
                [=, this, slot = chosen_.size()](int row, int column) {
                    chosen_[slot].second = subjectAt(row, column);
                    if (auto* set = std::get_if<NodeSet>(&chosen_[slot].second)) {
                        *set = asDrawn(*document_.contents()->model, *set);
                    }
                    document_.select(chosen_[slot].second);
                });
        chosen_.emplace_back(page.grid, Selection());
    };
    const auto net = [this]() -> const Net& { return *document_.contents()->model->ordinaryNet(); };
    onChosen(rounds_, [=, this](int row, int) {
        const TInvariant& invariant = shownStructure_->tInvariants[row];
        NodeSet set{"Round " + std::to_string(row + 1),
                    "T-invariant",
                    {{"Firings", equationOf(net(), invariant)}}};
        for (const auto& term : invariant) {
            set.transitions.push_back(term.first);
        }
        return set;
    });
    onChosen(sets_, [=, this](int row, int) {
        const SetRow set(*shownStructure_, row);
        return NodeSet{set.isSiphon ? "Siphon" : "Trap",
                       set.fate(net(), *flat_),
                       {{"Places", namesOf(net(), set.places)}},
                       set.places};
    });
    onChosen(matrix_, [=](int row, int column) -> Selection {
        const auto place = static_cast<PlaceId>(row);
        if (column == 0) {
            return place;
        }
        const auto transition = static_cast<TransitionId>(column - 1);
        return NodeSet{net().places[place].name,
                       "with " + net().transitions[transition].name,
                       {},
                       {place},
                       {transition}};
    });
    onChosen(bounds_, [](int row, int) { return static_cast<PlaceId>(row); });
    onChosen(behaviour_, [=, this](int row, int) {
        const auto [question, finding] = findingsOf(document_.study().explored()->behaviour)[row];
        NodeSet set{capitalised(question) + ": " + std::string(nameOf(finding->answer)),
                    finding->explanation,
                    {{"Witness", witnessText(net(), *finding)}}};
        set.transitions = finding->witness.value_or(set.transitions);
        return set;
    });
    document.listen(Change::Study | Change::Verification, this, &StudyPages::showStructure);
    document.listen(Change::Study | Change::Verification, this, &StudyPages::showBehaviour);
    document.listen(Change::Study | Change::Verification, this, &StudyPages::showBounds);
    document.listen(Change::Selected, this, &StudyPages::followSelection);
}

void StudyPages::addControls() {
    for (const Page* page : {&rounds_, &sets_, &classes_, &behaviour_}) {
        page->grid->horizontalHeader()->setStretchLastSection(true);
    }
    which_->setAccessibleName("Matrix");
    which_->addItems({"Pre: what each firing takes", "Post: what each firing gives",
                      "Incidence: Post less Pre"});
    which_->setCurrentIndex(static_cast<int>(Matrix::Incidence));
    connect(which_, &QComboBox::activated, this, &StudyPages::showMatrix);
    matrix_.controls->addWidget(which_);
    matrix_.controls->addStretch();

    target_->setAccessibleName("Marking to reach");
    target_->setPlaceholderText(
        "idle=2, busy   (end with ... to leave the other places open), then Enter");
    target_->setClearButtonEnabled(true);
    connect(target_, &QLineEdit::returnPressed, this,
            [this] { document_.study().setTarget(target_->text()); });
    connect(target_, &QLineEdit::textChanged, this, [this](const QString& text) {
        if (text.isEmpty() && !document_.study().target().isEmpty()) {
            document_.study().setTarget({});
        }
    });
    document_.listen(Change::File, target_, &QLineEdit::clear);
    play_->setToolTip(
        plainTip("Play the chosen row's firings in the token game. A double click does the same."));
    connect(play_, &QPushButton::clicked, this, &StudyPages::playWitness);
    connect(behaviour_.grid, &Grid::activated, this, &StudyPages::playWitness);
    behaviour_.controls->addWidget(new QLabel("Marking to reach"));
    behaviour_.controls->addWidget(target_, 1);
    behaviour_.controls->addWidget(play_);
    for (const Page* page : {&matrix_, &behaviour_}) {
        page->controls->setContentsMargins(8, 0, 8, 6);
        page->controls->setSpacing(8);
    }

    graph_.grid->hide();
    static_cast<QGridLayout*>(graph_.grid->parentWidget()->layout())
        ->addWidget(canvas_, 2, 0, 1, 2);
}

void StudyPages::showStructure() {
    const auto& structure = document_.study().structure();
    const auto& contents = document_.contents();
    if (structure && structure == shownStructure_) {
        return;
    }
    shownStructure_ = structure;
    flat_ = structure ? std::make_shared<const FlatNet>(*contents->model->ordinaryNet()) : nullptr;
    showMatrix();
    if (!structure) {
        const bool lacksNet = contents && contents->model && contents->net() == nullptr;
        for (const Page* page : {&rounds_, &sets_, &classes_, &matrix_, &bounds_}) {
            page->heading->setText(lacksNet ? qt(contents->model->whyNoNet()) : pending);
            page->fill({});
        }
        return;
    }
    rounds_.heading->setText(
        structure->tInvariantsCut
            ? "The minimal T-invariants are too many to list, or their search was stopped."
            : qt("The net has " + counted(structure->tInvariants.size(), "minimal T-invariant") +
                 ". Firing each transition of one that often leaves the marking as it was.") +
                  unfoldingRemark(*contents->model));
    rounds_.fill({{"Firings"},
                  static_cast<int>(structure->tInvariants.size()),
                  [=](int row, int) {
                      return Cell{qt(equationOf(*contents->model->ordinaryNet(),
                                                structure->tInvariants[row]))};
                  },
                  [](int row) { return row + 1; }});

    sets_.heading->setText(qt("The net has " +
                              counted(structure->siphons.sets.size(), "minimal siphon") + " and " +
                              counted(structure->traps.sets.size(), "minimal trap") +
                              ". An empty siphon stays empty, and a marked trap stays marked." +
                              (structure->siphons.cut || structure->traps.cut ? cutRemark : "")));
    sets_.fill({{"Kind", "Places", "Tokens"},
                static_cast<int>(structure->siphons.sets.size() + structure->traps.sets.size()),
                [=, flat = flat_](int row, int column) {
                    const SetRow set(*structure, row);
                    return column == 0
                               ? Cell{set.isSiphon ? "siphon" : "trap"}
                               : Cell{qt(column == 1
                                             ? namesOf(*contents->model->ordinaryNet(), set.places)
                                             : set.fate(*contents->model->ordinaryNet(), *flat))};
                }});

    classes_.heading->setText(qt("The narrowest class: " + narrowestOf(structure->classes) + ".") +
                              unfoldingRemark(*contents->model));
    classes_.fill({{"Class", "Holds", "Why"},
                   static_cast<int>(structure->classes.size()),
                   [=](int row, int column) {
                       const NetClass& netClass = structure->classes[row];
                       return std::array{Cell{qt(netClass.name)},
                                         Cell{netClass.holds ? "yes" : "no"},
                                         Cell{qt(netClass.explanation)}}[column];
                   }});
}

void StudyPages::showMatrix() {
    if (!flat_) {
        return;
    }
    const auto& contents = document_.contents();
    constexpr qsizetype mostColumns = 300;
    QStringList columns{"Place"};
    for (const Transition& transition : contents->model->ordinaryNet()->transitions) {
        columns << qt(transition.name);
    }
    const bool isCut = columns.size() > mostColumns + 1;
    matrix_.heading->setText(
        "A row for each place, and a column for each transition. Inhibitor arcs move no tokens, "
        "and do not count." +
        unfoldingRemark(*contents->model) +
        (isCut ? QString(" Only the first %1 columns are shown.").arg(mostColumns) : ""));
    matrix_.fill({columns.mid(0, mostColumns + 1), static_cast<int>(flat_->placeCount()),
                  [contents, flat = flat_,
                   matrix = static_cast<Matrix>(which_->currentIndex())](int row, int column) {
                      const auto place = static_cast<PlaceId>(row);
                      if (column == 0) {
                          return Cell{qt(contents->net()->places[place].name)};
                      }
                      const TokenCount entry =
                          entryOf(*flat, matrix, place, static_cast<TransitionId>(column - 1));
                      return number(entry == 0 ? "·" : std::to_string(entry));
                  }});
}

void StudyPages::showBounds() {
    const auto& explored = document_.study().explored();
    if (!shownStructure_) {
        return;
    }
    bounds_.heading->setText("The most tokens in each place: as P-invariants and capacities allow, "
                             "and in the markings that are really reached.");
    bounds_.fill(
        {{"Place", "Initially", "By the structure", "Reached"},
         static_cast<int>(flat_->placeCount()),
         [explored, contents = document_.contents(), structure = shownStructure_](int row,
                                                                                  int column) {
             const auto id = static_cast<PlaceId>(row);
             const Place& place = contents->net()->places[id];
             std::string reached;
             if (explored) {
                 const TokenCount most = explored->behaviour.most[id];
                 reached = most == omega
                               ? "unbounded"
                               : (explored->behaviour.kind == Behaviour::Kind::Partial ? "at least "
                                                                                       : "") +
                                     std::to_string(most);
             }
             return std::array{Cell{qt(place.name)}, number(std::to_string(place.tokens.count())),
                               number(structure->bounds[id] ? std::to_string(*structure->bounds[id])
                                                            : "no bound"),
                               number(reached)}[column];
         }});
}

void StudyPages::showBehaviour() {
    const Study& study = document_.study();
    const auto& explored = study.explored();
    behaviour_.fill(explored
                        ? verdictSheet(document_.contents(), explored, study.target().isEmpty())
                        : Sheet());
    QString summary = explored          ? qt(summaryOf(explored->behaviour))
                      : shownStructure_ ? pending
                                        : rounds_.heading->text();
    if (explored && explored->behaviour.kind == Behaviour::Kind::Partial) {
        summary +=
            explored->wasBrief
                ? " That was a brief look: choose Explore the states (Ctrl+Shift+X) to go on."
                : " The limits are under Options (Ctrl+,).";
    }
    behaviour_.icon->setPixmap(iconNamed("error").pixmap(20));
    behaviour_.icon->setVisible(!study.targetFault().isEmpty());
    behaviour_.heading->setText(study.targetFault().isEmpty()
                                    ? summary + (explored ? " Time plays no part here." : "")
                                    : study.targetFault());

    const bool isDrawn = explored && explored->drawing;
    canvas_->setVisible(isDrawn);
    graph_.heading->setText(
        summary + (isDrawn
                       ? " Click a state for its marking, and double-click to see it on the net."
                   : explored ? QString(" Only a whole graph of up to %1 states is drawn.")
                                    .arg(BehaviourOptions().mostKept)
                              : ""));
    followSelection();
}

void StudyPages::followSelection() {
    for (const auto& [grid, selection] : chosen_) {
        if (selection != document_.selection()) {
            grid->showCell(-1);
        }
    }
    play_->setEnabled(chosenFinding() != nullptr && chosenFinding()->witness);
}

const Finding* StudyPages::chosenFinding() const {
    const QModelIndexList rows = behaviour_.grid->selectionModel()->selectedRows();
    const auto& explored = document_.study().explored();
    return rows.empty() || !explored
               ? nullptr
               : findingsOf(explored->behaviour).at(rows.front().row()).second;
}

void StudyPages::playWitness() {
    if (const Finding* finding = chosenFinding(); finding != nullptr && finding->witness) {
        document_.playWitness(*finding->witness, finding->loopFrom);
    }
}

} // namespace batchnet::ui
