// The `.plant` document: a plant's tables exactly as written, or a net, in versioned XML.
#pragma once

#include "core/net/net.hpp"
#include "core/plant/tables.hpp"

#include <variant>

namespace batchnet {

class XmlReader;
class XmlWriter;

/// The tag of the document's root.
inline constexpr const char* plantFileRoot = "batchnet";

void writePlantFile(XmlWriter& xml, const std::variant<Tables, Net>& content);

/// The content is only right if `xml.finish` then passes.
std::variant<Tables, Net> readPlantFile(XmlReader& xml);

} // namespace batchnet
