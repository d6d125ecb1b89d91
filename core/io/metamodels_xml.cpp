#include "core/io/metamodels_xml.hpp"

#include "core/base/text.hpp"
#include "core/io/xml_reader.hpp"
#include "core/io/xml_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

void writeMetamodel(XmlWriter& xml, const Metamodel& metamodel) {
    xml.open(metamodel.kind == Metamodel::Kind::Model ? "model" : "runs",
             {{"degree", std::to_string(metamodel.degree)},
              {"points", std::to_string(metamodel.points)}});
    xml.exactText("name", metamodel.name);
    for (const auto& [tag, end] : {std::pair("from", metamodel.from), {"to", metamodel.to}}) {
        if (end) {
            xml.text(tag, fmt::format("{}", *end));
        }
    }
    if (!metamodel.amountColumn.empty()) {
        xml.exactText("amount", metamodel.amountColumn);
    }
    for (std::string_view rest = metamodel.text;;) {
        const std::size_t end = rest.find('\n');
        xml.exactText("line", std::string(rest.substr(0, end)));
        if (end == std::string_view::npos) {
            break;
        }
        rest.remove_prefix(end + 1);
    }
    xml.close();
}

Metamodel readMetamodel(XmlReader& xml, const QDomElement& element) {
    xml.expectOnly(element, {"name", "from", "to", "amount", "line"}, {"degree", "points"});
    const auto text = [&](const char* tag) {
        const QDomElement child = xml.child(element, tag);
        return child.isNull() ? std::string() : xml.exactText(child);
    };
    const auto end = [&](const char* tag) -> std::optional<double> {
        const std::string written = text(tag);
        bool isNumber = false;
        const double value = QByteArray::fromStdString(written).toDouble(&isNumber);
        if (!written.empty() && (!isNumber || !std::isfinite(value))) {
            xml.error(element, fmt::format("<{}> cannot be {}.", tag, inQuotes(written)),
                      "Give a number.");
        }
        return isNumber ? std::optional(value) : std::nullopt;
    };
    const auto count = [&](const char* attribute, int least, int most, int& value) {
        if (const std::string written = attributeOf(element, attribute); !written.empty()) {
            value = static_cast<int>(
                xml.whole(element, attribute, written, least, most).value_or(value));
        }
    };
    Metamodel metamodel{.name = text("name"),
                        .kind = tagOf(element) == "model" ? Metamodel::Kind::Model
                                                          : Metamodel::Kind::Runs,
                        .from = end("from"),
                        .to = end("to"),
                        .amountColumn = text("amount")};
    count("degree", 0, Metamodel::highestDegree, metamodel.degree);
    count("points", 1, Metamodel::mostPoints, metamodel.points);
    std::vector<std::string> lines;
    std::ranges::transform(childrenOf(element, "line"), std::back_inserter(lines),
                           [&](const QDomElement& line) { return xml.exactText(line); });
    for (const std::string& line : lines) {
        metamodel.text.append(&line == lines.data() ? "" : "\n").append(line);
    }
    return metamodel;
}

} // namespace

void writeMetamodels(XmlWriter& xml, const Metamodels* metamodels) {
    if (metamodels != nullptr && !metamodels->all.empty()) {
        xml.open("metamodels");
        for (const Metamodel& metamodel : metamodels->all) {
            writeMetamodel(xml, metamodel);
        }
        xml.close();
    }
}

std::shared_ptr<const Metamodels> readMetamodels(XmlReader& xml, const QDomElement& element) {
    if (element.isNull()) {
        return nullptr;
    }
    xml.expectOnly(element, {"model", "runs"});
    Metamodels metamodels;
    for (const QDomElement& child : childrenOf(element)) {
        Metamodel metamodel = readMetamodel(xml, child);
        if (std::ranges::count(metamodels.all, metamodel.name, &Metamodel::name) > 0) {
            xml.error(child, fmt::format("Two fits are called {}.", inQuotes(metamodel.name)),
                      "Give one another <name>.");
        }
        metamodels.all.push_back(std::move(metamodel));
    }
    return metamodels.all.empty() ? nullptr
                                  : std::make_shared<const Metamodels>(std::move(metamodels));
}

} // namespace batchnet
