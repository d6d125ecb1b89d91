#include "ui/automata/automata_view.hpp"

#include "core/io/diagram_pictures.hpp"
#include "core/io/files.hpp"
#include "core/io/uppaal.hpp"
#include "core/methods/model_automata.hpp"
#include "ui/automata/automata_canvas.hpp"
#include "ui/automata/standings.hpp"
#include "ui/common/file_dialogs.hpp"
#include "ui/document/text.hpp"
#include "ui/game/session.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSplitter>
#include <QToolBar>

namespace batchnet::ui {
namespace {

constexpr int sideWidth = 280;
constexpr double sheetWidth = 1150;

QString refusalOf(const Problems& problems) {
    constexpr std::size_t mostShown = 3;
    QString text = "This plant cannot be translated to timed automata.";
    for (Problem problem : std::span(problems).first(std::min(problems.size(), mostShown))) {
        problem.file.clear();
        text += "\n\n" + qt(describe(problem));
    }
    return text;
}

} // namespace

AutomataView::AutomataView(Document& document, const GameSession& game)
    : View(document), game_(game), canvas_(new AutomataCanvas(document)), filter_(new QLineEdit),
      standings_(new Standings([this](automata::AutomatonId id) { canvas_->scrollTo(id); })),
      remark_(plainLabel()) {
    filter_->setAccessibleName("Automata to show");
    filter_->setPlaceholderText("Name or kind");
    filter_->setToolTip("Show only the automata with this in their name, or those of a kind: "
                        "resource, place, batch, downtime or order");
    filter_->setClearButtonEnabled(true);
    remark_->setContentsMargins(4, 2, 4, 2);

    auto* side = new QWidget;
    auto* layout = new QVBoxLayout(side);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    layout->addWidget(filter_);
    layout->addWidget(standings_, 1);
    layout->addWidget(remark_);
    auto* body = new QSplitter;
    body->addWidget(side);
    body->addWidget(canvas_);
    body->setCollapsible(1, false);
    body->setStretchFactor(1, 1);
    body->setSizes({sideWidth, 800});
    body->setFocusProxy(canvas_);
    setBody(body);
    addExports();
    addZoomTools([this](double factor) { canvas_->zoomBy(factor); }, [this] { canvas_->fit(); });
    showMessage({});

    connect(filter_, &QLineEdit::textChanged, this, [this] {
        if (automata_) {
            draw();
        }
    });
    connect(&game, &GameSession::changed, this, &AutomataView::catchUp);
    document.listen(Change::Contents | Change::Outcome | Change::Clock, this,
                    &AutomataView::catchUp);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testFlag(Change::File)) {
            const QSignalBlocker quiet(filter_);
            filter_->clear();
        }
    });
}

void AutomataView::addExports() {
    QAction* picture = makeAction(
        this, "E&xport…", {}, {{"Ctrl+Alt+X"}},
        [this] {
            exportSketch(
                *this, document(), "Export a picture of the automata", "-automata",
                [automata = automata_, name = contents_->source.name,
                 filter = filter_->text().toStdString()](const std::filesystem::path& path) {
                    writeAutomataPicture(automata->system(), filter, name, path);
                });
        },
        "Export the automata that are shown as SVG, PDF or PNG");
    QAction* uppaal = makeAction(
        this, "&UPPAAL…", {}, {{"U"}}, [this] { exportForUppaal(*this, document()); },
        "Export all the automata as an UPPAAL model, with its query");
    for (QAction* action : {uppaal, picture}) {
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        addAction(action);
        tools()->addAction(action);
    }
}

void AutomataView::showEvent(QShowEvent* event) {
    View::showEvent(event);
    catchUp();
}

void AutomataView::catchUp() {
    const auto& contents = document().contents();
    if (contents != contents_ || document().objective() != objective_) {
        drawing_.abandon();
        tracing_.abandon();
        contents_.reset();
        automata_.reset();
        history_.reset();
        showMessage("Translating the plant…");
        if (!isVisible() || !contents) {
            return;
        }
        contents_ = contents;
        objective_ = document().objective();
        if (!contents->model) {
            showWhyNoNet();
        } else if (const auto reason = whyNoAutomata(*contents->model)) {
            showMessage(qt(*reason));
        } else {
            draw();
        }
    } else if (automata_ && isVisible()) {
        trace();
        showMoment();
    }
}

void AutomataView::draw() {
    drawing_.start(
        [this, known = automata_, model = *contents_->model, objective = objective_,
         filter = filter_->text().toStdString()](const Job::Context& context) {
            const auto made =
                known ? known : std::make_shared<const ModelAutomata>(model, objective);
            auto ids = diagram::automataMatching(made->system(), filter);
            const auto sheet = std::make_shared<const diagram::AutomataSheet>(
                diagram::sheetOf(made->system(), ids, sheetWidth, context.stop));
            ids.resize(sheet->figures.size());
            return [this, made, sheet, ids] {
                standings_->list(made->system(), ids);
                canvas_->setSheet({made, &made->system()}, sheet);
                if (std::exchange(automata_, made) != made) {
                    outcome_.reset();
                    played_.reset();
                    history_ = std::make_shared<const automata::History>(made->system(),
                                                                         automata::Trace());
                }
                showBody();
                catchUp();
            };
        },
        [this](const Problems& problems) { showMessage(refusalOf(problems)); });
}

void AutomataView::trace() {
    const Game* own = game_.isOwn() ? game_.game() : nullptr;
    const auto outcome = own == nullptr ? document().outcome() : nullptr;
    const auto played =
        own != nullptr ? std::optional(std::pair(game_.revision(), own->position())) : std::nullopt;
    if (outcome == outcome_ && played == played_) {
        return;
    }
    outcome_ = outcome;
    played_ = played;
    std::vector<Firing> firings;
    if (own != nullptr) {
        firings = own->past().firings;
    }
    if (own != nullptr && (!own->timed() || contents_->network() == nullptr)) {
        tracing_.abandon();
        history_.reset();
        return;
    }
    tracing_.start(
        [this, made = automata_, outcome, firings](const Job::Context&) {
            const auto history = std::make_shared<const automata::History>(
                made->system(), outcome ? made->traceOf(outcome->result) : made->traceOf(firings));
            return [this, history] {
                history_ = history;
                showMoment();
            };
        },
        [this](const Problems&) {
            history_.reset();
            showMoment();
        });
}

void AutomataView::showMoment() {
    const automata::System& system = automata_->system();
    const Time time = document().clock();
    canvas_->setSnapshot(history_ ? std::optional(history_->at(time)) : std::nullopt, time);
    standings_->fill(system, canvas_->snapshot(), time);
    const std::size_t shown = canvas_->sheet().figures.size();
    const std::string all = counted(system.automata.size(), "automaton", "automata");
    remark_->setText(
        qt(shown == system.automata.size() ? all : std::to_string(shown) + " of " + all) +
        (history_  ? ""
         : played_ ? ". They do not follow this game."
                   : ". They do not follow this schedule."));
}

void exportForUppaal(QWidget& parent, Document& document) {
    askForTarget(parent, "Export the automata for UPPAAL", qt(document.contents()->source.name),
                 {"UPPAAL model (*.xml)"},
                 [&document, model = *document.contents()->model](const QString& path) {
                     document.write(path, [=] {
                         writeFile(pathOf(path), uppaalOf(ModelAutomata(model).system()));
                     });
                 });
}

} // namespace batchnet::ui
