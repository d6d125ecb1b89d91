#include "core/io/comparisons_xml.hpp"

#include "core/base/text.hpp"
#include "core/io/scenarios.hpp"
#include "core/io/xml_reader.hpp"
#include "core/io/xml_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace batchnet {
namespace {

void writeKept(XmlWriter& xml, const KeptResult& kept) {
    xml.open("result", {{"seed", std::to_string(kept.seed)}});
    xml.exactText("name", kept.name);
    xml.exactText("method", kept.method);
    for (const auto& [measure, value] : kept.scores) {
        xml.empty("score", {{"of", infoOf(measure).key}, {"value", fmt::format("{}", value)}});
    }
    xml.exactText("schedule", kept.schedule);
    xml.close();
}

template <typename Number>
Number numberAt(XmlReader& xml, const QDomElement& element, const char* attribute) {
    const std::string text = attributeOf(element, attribute);
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
        xml.error(element, fmt::format("The {} cannot be {}.", attribute, inQuotes(text)),
                  "Give a number.");
    }
    return value;
}

std::string textIn(XmlReader& xml, const QDomElement& parent, const char* tag) {
    const QDomElement child = xml.child(parent, tag);
    return child.isNull() ? std::string() : xml.exactText(child);
}

KeptResult readKept(XmlReader& xml, const QDomElement& element) {
    xml.expectOnly(element, {"name", "method", "score", "schedule"}, {"seed"});
    KeptResult kept{.name = textIn(xml, element, "name"),
                    .method = textIn(xml, element, "method"),
                    .seed = numberAt<std::uint64_t>(xml, element, "seed"),
                    .schedule = textIn(xml, element, "schedule")};
    for (const QDomElement& score : childrenOf(element, "score")) {
        xml.expectOnly(score, {}, {"of", "value"});
        const std::string key = attributeOf(score, "of");
        if (const auto info = std::ranges::find(measures(), key, &MeasureInfo::key);
            info != measures().end()) {
            kept.scores[info->measure] = numberAt<double>(xml, score, "value");
        } else {
            xml.error(score, fmt::format("There is no score called {}.", inQuotes(key)),
                      "Remove this <score>.");
        }
    }
    return kept;
}

/// In the order of `RowChange::Kind`.
constexpr std::array changeTags{"set", "add", "remove"};

void writeScenario(XmlWriter& xml, const Scenario& scenario) {
    xml.open("scenario");
    xml.exactText("name", scenario.name);
    for (const RowChange& change : scenario.changes) {
        const char* tag = changeTags.at(indexOf(change.kind));
        if (change.row.occurrence == 1) {
            xml.open(tag, {{"table", change.table}});
        } else {
            xml.open(tag, {{"table", change.table},
                           {"occurrence", std::to_string(change.row.occurrence)}});
        }
        for (const std::string& name : change.row.names) {
            xml.exactText("key", name);
        }
        for (const auto& [column, text] : change.cells) {
            xml.open("cell");
            xml.exactText("column", column);
            xml.exactText("value", text);
            xml.close();
        }
        xml.close();
    }
    xml.close();
}

RowChange readChange(XmlReader& xml, const QDomElement& element, RowChange::Kind kind) {
    xml.expectOnly(element, {"key", kind == RowChange::Kind::Remove ? "" : "cell"},
                   {"table", "occurrence"});
    RowChange change{kind, attributeOf(element, "table")};
    if (std::ranges::count(tableNames(), change.table) == 0) {
        xml.error(element, fmt::format("There is no table called {}.", inQuotes(change.table)),
                  "Name the table that the scenario changes, such as orders.");
    }
    if (const std::string text = attributeOf(element, "occurrence"); !text.empty()) {
        change.row.occurrence = static_cast<int>(
            xml.whole(element, "The occurrence", text, 1, maxXmlElements).value_or(1));
    }
    for (const QDomElement& key : childrenOf(element, "key")) {
        change.row.names.push_back(xml.exactText(key));
    }
    for (const QDomElement& cell : childrenOf(element, "cell")) {
        xml.expectOnly(cell, {"column", "value"});
        const std::string column = textIn(xml, cell, "column");
        if (column.empty()) {
            xml.error(cell, "This <cell> does not say in which column it is.", "Add a <column>.");
        }
        change.cells.emplace_back(column, textIn(xml, cell, "value"));
    }
    return change;
}

Scenario readScenario(XmlReader& xml, const QDomElement& element) {
    xml.expectOnly(element, {"name", "set", "add", "remove"});
    Scenario scenario{textIn(xml, element, "name")};
    for (const QDomElement& child : childrenOf(element)) {
        if (const auto* tag = std::ranges::find(changeTags, tagOf(child));
            tag != changeTags.end()) {
            scenario.changes.push_back(
                readChange(xml, child, static_cast<RowChange::Kind>(tag - changeTags.begin())));
        }
    }
    return scenario;
}

} // namespace

void writeComparisons(XmlWriter& xml, const Comparisons* comparisons) {
    if (comparisons == nullptr || comparisons->empty()) {
        return;
    }
    xml.open("comparisons");
    for (const UserRule& rule : comparisons->rules) {
        xml.open("rule");
        xml.exactText("name", rule.name);
        xml.exactText("expression", rule.expression);
        xml.close();
    }
    for (const KeptResult& kept : comparisons->results) {
        writeKept(xml, kept);
    }
    for (const Scenario& scenario : comparisons->scenarios) {
        writeScenario(xml, scenario);
    }
    xml.close();
}

std::shared_ptr<const Comparisons> readComparisons(XmlReader& xml, const QDomElement& element) {
    if (element.isNull()) {
        return nullptr;
    }
    xml.expectOnly(element, {"rule", "result", "scenario"});
    Comparisons comparisons;
    for (const QDomElement& rule : childrenOf(element, "rule")) {
        xml.expectOnly(rule, {"name", "expression"});
        comparisons.rules.push_back({textIn(xml, rule, "name"), textIn(xml, rule, "expression")});
    }
    for (const QDomElement& result : childrenOf(element, "result")) {
        KeptResult kept = readKept(xml, result);
        if (std::ranges::count(comparisons.results, kept.name, &KeptResult::name) > 0) {
            xml.error(result, fmt::format("Two results are called {}.", inQuotes(kept.name)),
                      "Give one another <name>.");
        }
        comparisons.results.push_back(std::move(kept));
    }
    for (const QDomElement& child : childrenOf(element, "scenario")) {
        Scenario scenario = readScenario(xml, child);
        if (scenario.name.empty() || scenario.name == baseName ||
            std::ranges::count(comparisons.scenarios, scenario.name, &Scenario::name) > 0) {
            xml.error(child,
                      fmt::format("The name {} does not tell this scenario from the others and the "
                                  "base.",
                                  inQuotes(scenario.name)),
                      "Give it a <name> of its own.");
        }
        comparisons.scenarios.push_back(std::move(scenario));
    }
    return std::make_shared<const Comparisons>(std::move(comparisons));
}

} // namespace batchnet
