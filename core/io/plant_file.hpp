// The `.plant` document: a plant's tables exactly as written, or a net, in versioned XML.
#pragma once

#include "core/io/source.hpp"

namespace batchnet {

class XmlReader;
class XmlWriter;

/// The tag of the document's root.
inline constexpr const char* plantFileRoot = "batchnet";

void writePlantFile(XmlWriter& xml, const Source& source);

/// Sets the content and the arrangement, which are only right if `xml.finish` then passes.
void readPlantFile(XmlReader& xml, Source& source);

} // namespace batchnet
