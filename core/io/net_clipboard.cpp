#include "core/io/net_clipboard.hpp"

#include "core/io/pnml.hpp"
#include "core/io/xml_reader.hpp"
#include "core/io/xml_writer.hpp"
#include "core/modelling/placement.hpp"

namespace batchnet {

std::string clipboardTextOf(const Net& fragment) {
    XmlWriter xml;
    writePnml(xml, fragment);
    return xml.finish();
}

std::optional<Net> fragmentIn(const std::string& text, Problems& problems) try {
    XmlReader xml(text, {});
    Net net = readPnml(xml, xml.root());
    xml.finish(Severity::Warning, problems);
    placeNodes(net);
    return net;
} catch (const InputError& error) {
    problems = error.problems();
    return std::nullopt;
}

} // namespace batchnet
