// The `.plant` document: a plant's tables exactly as written, or a net, with the user's rules and
// kept results, in versioned XML.
#pragma once

#include "core/io/source.hpp"

namespace batchnet {

class XmlReader;
class XmlWriter;

/// The tag of the document's root.
inline constexpr const char* plantFileRoot = "batchnet";

void writePlantFile(XmlWriter& xml, const Source& source);

/// Sets all but the name, which is only right if `xml.finish` then passes.
void readPlantFile(XmlReader& xml, Source& source);

} // namespace batchnet
