#include "ui/network/network_commands.hpp"

#include "core/base/text.hpp"
#include "core/plant/numbers.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/editor/answer_box.hpp"

#include <QAction>
#include <QMenu>

#include <algorithm>
#include <array>

namespace batchnet::ui {

using diagram::Part;
using diagram::PartId;

namespace {

struct FieldWords {
    std::string_view column;
    const char* title;
    const char* hint;
};

FieldWords wordsOf(const diagram::NetworkGraph& graph, const diagram::Field& field) {
    constexpr auto known = std::to_array<FieldWords>({
        {"stock", "Stock", "Type how much there is at first, or unlimited."},
        {"capacity", "Capacity", "Type how much can be stored, or nothing for no limit."},
        {"demand", "Demand", "Type how much there must be at the end."},
        {"resource", "Resource", "Type the resource that runs the task; a new name adds one."},
        {"batch_size", "Batch size", "Type the size of one batch."},
        {"duration", "Duration", "Type how long one batch takes."},
        {"cost", "Cost", "Type what one batch costs."},
        {"rate", "Rate", "Type what the resource costs for each unit of time that it is busy."},
        {"min_wait", "Least wait", "Type how long a token must wait."},
        {"max_wait", "Longest wait", "Type how long a token may wait, or nothing for no limit."},
        {"tokens", "Tokens", "Type 1 if the place has a token at first."},
        {"fraction", "Fraction", "Type the share of the batch, such as 0.4 or 1/3."},
    });
    const auto* words = std::ranges::find(known, field.column, &FieldWords::column);
    return isName(graph, field) || words == known.end() ? FieldWords{{}, "Name", "Type the name."}
                                                        : *words;
}

std::optional<Refusal> refusalFor(const std::optional<std::string>& reason) {
    return reason ? std::optional(Refusal{*reason}) : std::nullopt;
}

} // namespace

NetworkCommands::NetworkCommands(NetworkCanvas& canvas)
    : QObject(&canvas), canvas_(canvas), editor_(canvas.editor()) {
    const auto isNode = [this] { return chosen() != nullptr && chosen()->isNode(); };
    const auto hasNodes = [this] { return !editor_.layout().glyphs.empty(); };
    add(
        "Rename or chan&ge", {{"F2"}, {"Return"}, {"Enter"}},
        [this] { return chosen() != nullptr && !fieldsOf(graph(), *editor_.chosenPart()).empty(); },
        [this] { askName(false); });
    add(
        "Add the &next node", {{"N"}, {"Ins"}},
        [=, this] { return isNode() || editor_.chosen().empty(); },
        [this] { addNeighbour(false); });
    add("Add a node &before", {{"B"}}, isNode, [this] { addNeighbour(true); });
    add("C&onnect to…", {{"C"}}, isNode, [this] {
        askForNode("Type the name of the node to connect it to.",
                   [this, from = *editor_.chosenPart()](Tables& tables, PartId to) {
                       return diagram::connect(tables, graph(), from, to);
                   });
    });
    add(
        "Re&verse", {{"Shift+R"}},
        [this] { return chosen() != nullptr && chosen()->kind == Part::Kind::Arc; },
        [this] {
            editor_.attempt("Reverse the arc", [this](Tables& tables) {
                return reverseArc(tables, graph(), *editor_.chosenPart());
            });
        });
    add(
        "Dele&te", {{"Del"}, {"Backspace"}}, [this] { return !editor_.chosen().empty(); },
        [this] {
            editor_.attempt("Delete", [this](Tables& tables) {
                removeParts(tables, graph(), editor_.chosen());
                return std::string();
            });
        });
    add("Se&lect all", {{"Ctrl+A"}}, hasNodes, [this] {
        diagram::Keys keys;
        for (const diagram::Glyph& glyph : editor_.layout().glyphs) {
            keys.insert(graph()[glyph.part].key);
        }
        editor_.choose(std::move(keys));
    });
    add("Go to a no&de…", {{"G"}}, hasNodes, [this] {
        askForNode("Type the name of the node to go to.",
                   [this](Tables& /*tables*/, PartId node) { return graph()[node].key; });
    });

    connect(&canvas, &NetworkCanvas::menuWanted, this, &NetworkCommands::showMenu);
    connect(&canvas, &NetworkCanvas::added, this, [this] { askName(true); });
    connect(&canvas, &NetworkCanvas::fieldWanted, this,
            [this](const diagram::Field& field) { ask(field); });
    connect(&editor_, &NetworkEditor::marked, this, &NetworkCommands::enable);
    enable();
}

void NetworkCommands::add(const QString& text, const QList<QKeySequence>& keys,
                          const std::function<bool()>& condition,
                          const std::function<void()>& triggered) {
    QAction* action = makeAction(this, text, {}, keys, triggered);
    action->setShortcutContext(Qt::WidgetShortcut);
    action->setShortcutVisibleInContextMenu(true);
    canvas_.addAction(action);
    actions_ << action;
    conditions_.push_back(condition);
}

void NetworkCommands::enable() {
    auto condition = conditions_.begin();
    for (QAction* action : std::as_const(actions_)) {
        action->setEnabled((*condition++)() && editor_.inSight());
    }
}

bool NetworkCommands::typing() const {
    return box_ && box_->isVisible();
}

const Part* NetworkCommands::chosen() const {
    const auto id = editor_.chosenPart();
    return id ? &graph()[*id] : nullptr;
}

void NetworkCommands::showMenu(QPoint point) {
    auto* menu = new QMenu(&canvas_);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    connect(&editor_, &NetworkEditor::redrawn, menu, &QMenu::close);
    const auto id = editor_.chosenPart();
    for (const diagram::Field& field :
         id ? fieldsOf(graph(), *id) : std::vector<diagram::Field>()) {
        if (!isName(graph(), field)) {
            const bool isOneOfSeveral = field.part != id && chosen()->modes.size() > 1;
            const QString unit = plainCaption(qt(graph().value(field.part, "resource")));
            menu->addAction((isOneOfSeveral ? unit + ": " : "") + wordsOf(graph(), field).title +
                                "…",
                            this, [this, field] { ask(field); });
        }
    }
    if (id && chosen()->kind == Part::Kind::Unknown) {
        for (const Part::Kind kind : {Part::Kind::State, Part::Kind::Task, Part::Kind::Place}) {
            menu->addAction("Make it a " + qt(nameOf(kind)), this, [=, this] {
                editor_.attempt("Add a " + qt(nameOf(kind)),
                                [&](Tables& tables) { return define(tables, graph(), *id, kind); });
            });
        }
    }
    menu->addSeparator();
    for (QAction* action : std::as_const(actions_)) {
        if (action->isEnabled()) {
            menu->addAction(action);
        }
    }
    menu->popup(point);
}

void NetworkCommands::addNeighbour(bool before) {
    const auto id = editor_.chosenPart();
    const Part::Kind kind = id ? kindAfter(graph()[*id]) : Part::Kind::State;
    if (!editor_.attempt("Add a " + qt(nameOf(kind)), [&](Tables& tables) {
            return id ? diagram::addNeighbour(tables, graph(), *id, kind, before)
                      : addNode(tables, graph(), kind);
        })) {
        askName(true);
    }
}

void NetworkCommands::askName(bool isNew) {
    ask(fieldsOf(graph(), *editor_.chosenPart()).front(), isNew);
}

void NetworkCommands::ask(const diagram::Field& field, bool isNew) {
    const FieldWords words = wordsOf(graph(), field);
    const QString step =
        isName(graph(), field) ? "Rename" : "Set the " + QString(words.title).toLower();
    const auto accept = [=, this](const std::string& text) {
        return refusalFor(editor_.attempt(
            step, [&](Tables& tables) { return setField(tables, graph(), field, text); }));
    };
    // By its position, since an edit gives the parts other ids.
    const Part& part = graph()[field.part];
    const auto fields = fieldsOf(graph(), part.kind == Part::Kind::Mode ? *part.to : field.part);
    const auto following =
        static_cast<std::size_t>(std::ranges::find(fields, field) - fields.begin()) + 1;
    const auto next = [=, this](bool byTab) {
        editor_.say({});
        if (chosen() == nullptr) {
            return;
        }
        const auto now = fieldsOf(
            graph(), chosen()->kind == Part::Kind::Mode ? *chosen()->to : *editor_.chosenPart());
        const bool isNewTask = isNew && chosen()->kind == Part::Kind::Task;
        if (following < now.size() && (byTab || (isNewTask && now[following].column != "cost"))) {
            ask(now[following], isNew);
        }
    };
    open(new AnswerBox(canvas_, reveal(editor_.layout().spotOf(graph(), field)),
                       qt(textOf(graph(), field)), accept,
                       words.column == "resource" ? namesOf(true) : QStringList(), next),
         words.hint + (following < fields.size()
                           ? " Tab leads on to the " +
                                 QString(wordsOf(graph(), fields[following]).title).toLower() + "."
                           : QString()));
}

void NetworkCommands::askForNode(const QString& hint,
                                 const std::function<std::string(Tables&, PartId)>& edit) {
    const auto accept = [this, edit](const std::string& text) {
        return refusalFor(editor_.attempt("Connect", [&](Tables& tables) {
            const std::string name = tidy(text);
            auto node = graph().nodeNamed(name);
            node = node ? node : graph().resourceNamed(name);
            if (!node) {
                throw BadCell{"Nothing is called " + inQuotes(name) + ".",
                              "Type the start of a name."};
            }
            return edit(tables, *node);
        }));
    };
    open(new AnswerBox(canvas_, {canvas_.viewport()->width() / 2, 20}, {}, accept,
                       namesOf(false) + namesOf(true), {}),
         hint);
}

QStringList NetworkCommands::namesOf(bool ofResources) const {
    QStringList names;
    for (const Part& part : graph().parts()) {
        if (part.isNode() && (part.kind == Part::Kind::Resource) == ofResources) {
            names << qt(part.name);
        }
    }
    return names;
}

QPoint NetworkCommands::reveal(Point spot) {
    canvas_.ensureVisible(spot.x, spot.y, 1, 1, 40, 16);
    return canvas_.inViewport(spot);
}

void NetworkCommands::open(AnswerBox* box, const QString& hint) {
    box_ = box;
    connect(&editor_, &NetworkEditor::redrawn, box, [box] { box->finish(false); });
    connect(box, &QObject::destroyed, this, [this] {
        if (!typing()) {
            editor_.say({});
        }
    });
    editor_.say(hint);
}

} // namespace batchnet::ui
