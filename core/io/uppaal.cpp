// UPPAAL has no label that more than two automata must take together. So a label's owner
// broadcasts it, and its guard asks for all that the others need: each shows its location in a
// variable, and all clocks are global.
#include "core/io/uppaal.hpp"

#include "core/automata/captions.hpp"
#include "core/automata/flat_system.hpp"
#include "core/base/problem.hpp"
#include "core/base/text.hpp"

#include <QXmlStreamWriter>
#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace batchnet {
namespace {

using automata::AutomatonId;
using automata::LabelId;
using automata::LocationId;
using automata::VariableId;
using Clauses = std::vector<std::string>;

constexpr std::int64_t mostInUppaal = 1'000'000'000;
constexpr std::size_t mostTransitions = 500'000;

/// Gives out identifiers that are all different, and none of them a word of the language.
class Identifiers {
public:
    Identifiers() {
        constexpr std::string_view reserved =
            "A E M R U W Pr abs after_update and assert assign before_update bool bounds break "
            "broadcast case chan clock commit committed const continue control deadlock default do "
            "double dynamic else exists exit exp false for forall foreach guard hybrid if imply "
            "import inf init int invariant ln loadStrategy location log max maxE meta min minE not "
            "numOf or pow priority probability process progress random rate return sat "
            "saveStrategy scalar select simulate simulation spawn sqrt state strategy string "
            "struct "
            "sum sup switch sync system trans true typedef under urgent void while xor time hurry "
            "Overflow amount_t";
        for (const std::string_view word : split(reserved, ' ')) {
            uses_.emplace(word, 1);
        }
    }

    std::string make(std::string_view name) {
        std::string word;
        for (const char c : name) {
            const bool isLetter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
            if (isLetter || (c >= '0' && c <= '9')) {
                word += !isLetter && word.empty() ? std::string{'n', c} : std::string{c};
            } else if (!word.empty() && word.back() != '_') {
                word += '_';
            }
        }
        constexpr std::size_t longest = 50;
        word =
            word.empty() ? "n" : word.substr(0, std::min(longest, word.find_last_not_of('_') + 1));
        int& count = uses_[word];
        std::string unique = word;
        for (bool isNew = count == 0; !isNew; isNew = uses_.emplace(unique, 1).second) {
            unique = fmt::format("{}_{}", word, ++count);
        }
        count = std::max(count, 1);
        return unique;
    }

private:
    std::map<std::string, int, std::less<>> uses_;
};

std::string anyOf(const Clauses& clauses) {
    return clauses.size() == 1 ? clauses.front() : "(" + join(clauses, " || ") + ")";
}

class UppaalWriter {
public:
    explicit UppaalWriter(const automata::System& system) : system_(system), flat_(system) {
        Identifiers global;
        for (const automata::Automaton& automaton : system.automata) {
            processes_.add(global.make(automaton.name));
        }
        for (const automata::Variable& variable : system.variables) {
            variables_.add(global.make(variable.name));
        }
        for (const AutomatonId id : system.automata.ids()) {
            const automata::Automaton& automaton = system.automata[id];
            const bool listens = std::ranges::any_of(automaton.edges, [&](const auto& edge) {
                return system.labels[edge.label].owner != id;
            });
            clocks_.add(automaton.clock.empty() ? "" : global.make(automaton.clock));
            mirrors_.add(listens ? global.make("at " + automaton.name) : "");
        }
        for (const LabelId id : system.labels.ids()) {
            const automata::Label& label = system.labels[id];
            const char* verb = label.duration                ? "start "
                               : label.name.starts_with("φ") ? "end "
                                                             : "";
            channels_.add(flat_.labels[id].parties.size() > 1 ? global.make(verb + label.name)
                                                              : "");
        }
        locationWords_ = std::move(global);
    }

    std::string write() {
        xml_.setAutoFormatting(true);
        xml_.writeStartDocument();
        xml_.writeDTD("<!DOCTYPE nta PUBLIC '-//Uppaal Team//DTD Flat System 1.1//EN' "
                      "'http://www.it.uu.se/research/group/darts/uppaal/flat-1_2.dtd'>");
        xml_.writeStartElement("nta");
        text("declaration", declarations());
        for (const AutomatonId id : system_.automata.ids()) {
            writeAutomaton(id);
        }
        Clauses processes(processes_.begin(), processes_.end());
        if (!flat_.capped.empty() || processes.empty()) {
            writeOverflow();
            processes.emplace_back("Overflow");
        }
        text("system", fmt::format("system {};", join(processes, ", ")));
        writeQueries();
        xml_.writeEndDocument();
        return bytes_.toStdString();
    }

private:
    struct Spot {
        int x = 0;
        int y = 0;
    };

    void text(const char* tag, const std::string& content) {
        xml_.writeTextElement(tag, QString::fromStdString(content));
    }

    void open(const char* tag, Spot spot) {
        xml_.writeStartElement(tag);
        xml_.writeAttribute("x", QString::number(spot.x));
        xml_.writeAttribute("y", QString::number(spot.y));
    }

    /// Without a kind it is a name. Moves the spot to the next line.
    void caption(const char* kind, const std::string& content, Spot& spot) {
        if (content.empty()) {
            return;
        }
        open(kind != nullptr ? "label" : "name", spot);
        if (kind != nullptr) {
            xml_.writeAttribute("kind", kind);
        }
        xml_.writeCharacters(QString::fromStdString(content));
        xml_.writeEndElement();
        constexpr int lineHeight = 17;
        spot.y += lineHeight;
    }

    QString idOf(LocationId location) const {
        return "id" + QString::number(firstId_ + indexOf(location));
    }

    void reference(const char* tag, LocationId location) {
        xml_.writeEmptyElement(tag);
        xml_.writeAttribute("ref", idOf(location));
    }

    std::int64_t grainsIn(AutomatonId id, automata::Grains grains) const {
        if (grains > mostInUppaal) {
            const automata::Automaton& automaton = system_.automata[id];
            throw InputError(Problem{
                .table = automaton.table,
                .row = automaton.row,
                .cause =
                    fmt::format("UPPAAL counts whole steps of {}, and a time of {} needs more "
                                "than {} of them.",
                                system_.grain.toString(), inQuotes(automaton.name), mostInUppaal),
                .remedy = "Round the plant's times to fewer digits."});
        }
        return grains;
    }

    std::int64_t quantaIn(VariableId id, std::int64_t quanta) const {
        if (std::abs(quanta) > mostInUppaal) {
            const automata::Variable& variable = system_.variables[id];
            throw InputError(Problem{
                .cause =
                    fmt::format("UPPAAL counts whole steps of {}, and an amount of {} needs "
                                "more than {} of them.",
                                variable.unit.toString(), inQuotes(variable.name), mostInUppaal),
                .remedy = "Round the amounts and fractions to fewer digits."});
        }
        return quanta;
    }

    std::string declarations() const {
        std::string lines = fmt::format(
            "// Clocks count steps of {}{}{}.\nclock {};\ntypedef int[0, {}] amount_t;\n",
            system_.grain.toString(), system_.timeUnit.empty() ? "" : " ", system_.timeUnit,
            automata::globalClockName, 2 * mostInUppaal);
        for (const AutomatonId id : system_.automata.ids()) {
            if (!clocks_[id].empty()) {
                lines += fmt::format("clock {}; // {}\n", clocks_[id], processes_[id]);
            }
            if (!mirrors_[id].empty()) {
                lines += fmt::format("int[0, {}] {} = 0;\n",
                                     system_.automata[id].locations.size() - 1, mirrors_[id]);
            }
        }
        for (const VariableId id : system_.variables.ids()) {
            const automata::Variable& variable = system_.variables[id];
            lines += fmt::format(
                "amount_t {} = {};{}\n", variables_[id], quantaIn(id, variable.initial),
                variable.unit == Rational(1) ? "" : " // in steps of " + variable.unit.toString());
        }
        for (const std::string& channel : channels_) {
            lines += channel.empty() ? "" : fmt::format("broadcast chan {};\n", channel);
        }
        return lines + (flat_.capped.empty() ? "" : "urgent broadcast chan hurry;\n");
    }

    /// A resource has its first location on the left of the others; all else runs downwards.
    Spot spotOf(AutomatonId id, LocationId location) const {
        constexpr Spot step{900, 200};
        const int row = static_cast<int>(location);
        if (system_.automata[id].kind != automata::AutomatonKind::Resource) {
            return {row % 2 * step.x, row * step.y};
        }
        const int others = static_cast<int>(system_.automata[id].locations.size()) - 1;
        return row == 0 ? Spot{0, (others - 1) * step.y / 2} : Spot{step.x, (row - 1) * step.y};
    }

    void writeAutomaton(AutomatonId id) {
        const automata::Automaton& automaton = system_.automata[id];
        xml_.writeStartElement("template");
        text("name", processes_[id]);
        Clauses finals;
        for (const LocationId location : automaton.locations.ids()) {
            const automata::FlatLocation& flat = flat_.locations[id][location];
            const std::string name = locationName(automaton, location);
            Spot spot = spotOf(id, location);
            open("location", spot);
            xml_.writeAttribute("id", idOf(location));
            spot = {spot.x + 20, spot.y - 35};
            caption(nullptr, name, spot);
            if (flat.invariant != automata::unbounded) {
                caption("invariant",
                        fmt::format("{} <= {}", clocks_[id], grainsIn(id, flat.invariant)), spot);
            }
            if (flat.isUrgent) {
                xml_.writeEmptyElement("urgent");
            }
            xml_.writeEndElement();
            if (flat.isFinal) {
                finals.push_back(processes_[id] + "." + name);
            }
        }
        if (finals.size() < automaton.locations.size()) {
            goal_.push_back(anyOf(finals));
        }
        reference("init", LocationId{});
        for (const automata::Edge& edge : automaton.edges) {
            writeEdge(id, edge);
        }
        xml_.writeEndElement();
        firstId_ += automaton.locations.size();
    }

    /// A location's name would hide a global one within its automaton, so it is none of those.
    std::string locationName(const automata::Automaton& automaton, LocationId location) {
        const std::string& name = automaton.locations[location].name;
        if (location == LocationId{}) {
            repeats_.clear();
        }
        std::vector<std::string>& words = locationNames_[name];
        const std::size_t repeat = repeats_[name]++;
        if (repeat == words.size()) {
            words.push_back(locationWords_.make(name));
        }
        return words[repeat];
    }

    /// UPPAAL has no choice between conditions on clocks, so each makes a guard of its own.
    std::vector<Clauses> guardsOf(AutomatonId id, const automata::Edge& edge) const {
        const auto atLeast = [&](AutomatonId automaton, automata::Grains guard, Clauses& clauses) {
            if (guard > 0) {
                clauses.push_back(
                    fmt::format("{} >= {}", clocks_[automaton], grainsIn(automaton, guard)));
            }
        };
        std::vector<Clauses> guards(1);
        atLeast(id, flat_.grainsOf(edge.guard), guards.front());
        for (const automata::Effect& effect : system_.labels[edge.label].effects) {
            if (effect.least > 0 || effect.exactly) {
                guards.front().push_back(fmt::format(
                    "{} {} {}", variables_[effect.variable],
                    effect.exactly ? "==" : ">=", quantaIn(effect.variable, effect.least)));
            }
        }
        for (const automata::Party& party : flat_.labels[edge.label].parties) {
            if (party.automaton == id) {
                continue;
            }
            std::map<automata::Grains, Clauses> sources;
            for (const automata::FlatEdge& other : party.edges) {
                sources[other.guard].push_back(
                    fmt::format("{} == {}", mirrors_[party.automaton], indexOf(other.from)));
            }
            requireRoom(id, guards.size() * sources.size());
            std::vector<Clauses> more;
            for (const auto& [guard, locations] : sources) {
                for (const Clauses& clauses : guards) {
                    more.push_back(clauses);
                    more.back().push_back(anyOf(locations));
                    atLeast(party.automaton, guard, more.back());
                }
            }
            guards = std::move(more);
        }
        return guards;
    }

    void requireRoom(AutomatonId id, std::size_t more) const {
        if (transitions_ + more > mostTransitions) {
            throw InputError(Problem{
                .table = system_.automata[id].table,
                .row = system_.automata[id].row,
                .cause =
                    fmt::format("The UPPAAL model would have more than {} edges.", mostTransitions),
                .remedy = "Order fewer batches, or give fewer different changeover times."});
        }
    }

    void writeEdge(AutomatonId id, const automata::Edge& edge) {
        const automata::Label& label = system_.labels[edge.label];
        const bool owns = label.owner == id;
        Clauses updates;
        if (edge.resets) {
            updates.push_back(clocks_[id] + " = 0");
        }
        if (!mirrors_[id].empty()) {
            updates.push_back(fmt::format("{} = {}", mirrors_[id], indexOf(edge.to)));
        }
        for (const automata::Effect& effect : label.effects) {
            if (owns && effect.change != 0) {
                updates.push_back(fmt::format("{} {}= {}", variables_[effect.variable],
                                              effect.change > 0 ? '+' : '-',
                                              quantaIn(effect.variable, std::abs(effect.change))));
            }
        }
        const std::string& channel = channels_[edge.label];
        const Spot from = spotOf(id, edge.from);
        const Spot to = spotOf(id, edge.to);
        for (const Clauses& guard : owns ? guardsOf(id, edge) : std::vector<Clauses>(1)) {
            requireRoom(id, 1);
            ++transitions_;
            xml_.writeStartElement("transition");
            reference("source", edge.from);
            reference("target", edge.to);
            const Spot bend{(from.x + to.x) / 2,
                            (from.y + to.y) / 2 + (edge.from < edge.to ? -30 : 30)};
            Spot spot{bend.x - 100, bend.y - (edge.from < edge.to ? 55 : 0)};
            caption("guard", join(guard, " && "), spot);
            caption("synchronisation", channel.empty() ? "" : channel + (owns ? "!" : "?"), spot);
            caption("assignment", join(updates, ", "), spot);
            open("nail", bend);
            xml_.writeEndElement();
            xml_.writeEndElement();
        }
    }

    /// Its urgent edge keeps time from passing while a stock is above its capacity.
    void writeOverflow() {
        xml_.writeStartElement("template");
        text("name", "Overflow");
        open("location", {});
        xml_.writeAttribute("id", idOf(LocationId{}));
        xml_.writeEndElement();
        reference("init", LocationId{});
        Spot spot{40, 0};
        for (const VariableId id : flat_.capped) {
            const std::int64_t capacity =
                std::min(*system_.variables[id].capacity, 2 * mostInUppaal);
            xml_.writeStartElement("transition");
            reference("source", LocationId{});
            reference("target", LocationId{});
            caption("guard", fmt::format("{} > {}", variables_[id], capacity), spot);
            caption("synchronisation", "hurry!", spot);
            xml_.writeEndElement();
            goal_.push_back(fmt::format("{} <= {}", variables_[id], capacity));
        }
        xml_.writeEndElement();
    }

    void writeQueries() {
        for (const VariableId id : system_.variables.ids()) {
            if (const std::int64_t goal = system_.variables[id].goal; goal > 0) {
                goal_.push_back(fmt::format("{} >= {}", variables_[id], quantaIn(id, goal)));
            }
        }
        const std::string goal = goal_.empty() ? "true" : join(goal_, " && ");
        const auto query = [&](const std::string& formula, const std::string& comment) {
            xml_.writeStartElement("query");
            text("formula", formula);
            text("comment", comment);
            xml_.writeEndElement();
        };
        xml_.writeStartElement("queries");
        query("E<> " + goal,
              "Is there a schedule? The fastest diagnostic trace is an optimal one.");
        query(fmt::format("inf{{{}}}: {}", goal, automata::globalClockName),
              "The least makespan, in the clocks' steps.");
        xml_.writeEndElement();
    }

    const automata::System& system_;
    automata::FlatSystem flat_;
    IdVector<AutomatonId, std::string> processes_;
    IdVector<AutomatonId, std::string> clocks_;
    IdVector<AutomatonId, std::string> mirrors_; ///< Empty where no other asks for the location.
    IdVector<VariableId, std::string> variables_;
    IdVector<LabelId, std::string> channels_; ///< Empty for a label of one automaton.
    Identifiers locationWords_;
    std::map<std::string, std::vector<std::string>> locationNames_;
    std::map<std::string, std::size_t> repeats_; ///< Of each name, in the automaton at hand.
    Clauses goal_;
    std::size_t firstId_ = 0;
    std::size_t transitions_ = 0;
    QByteArray bytes_;
    QXmlStreamWriter xml_{&bytes_};
};

} // namespace

std::string uppaalOf(const automata::System& system) {
    return UppaalWriter(system).write();
}

} // namespace batchnet
