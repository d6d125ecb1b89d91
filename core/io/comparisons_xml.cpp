#include "core/io/comparisons_xml.hpp"

#include "core/base/text.hpp"
#include "core/io/xml_reader.hpp"
#include "core/io/xml_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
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
    xml.close();
}

std::shared_ptr<const Comparisons> readComparisons(XmlReader& xml, const QDomElement& element) {
    if (element.isNull()) {
        return nullptr;
    }
    xml.expectOnly(element, {"rule", "result"});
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
    return std::make_shared<const Comparisons>(std::move(comparisons));
}

} // namespace batchnet
