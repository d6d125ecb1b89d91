// PNML: writes valid P/T nets, with all that the standard lacks in `toolspecific`, and reads those
// and the place/transition nets of other tools.
#pragma once

#include "core/net/net.hpp"

class QDomElement;

namespace batchnet {

class XmlReader;
class XmlWriter;

/// The `tool` and `version` of our `toolspecific` elements.
inline constexpr const char* pnmlTool = "batchnet";
inline constexpr int pnmlToolVersion = 1;

/// Writes a `<pnml>` element.
void writePnml(XmlWriter& xml, const Net& net);

/// Reads the first net in a `<pnml>` element. The net is only right if `xml.finish` then passes.
Net readPnml(XmlReader& xml, const QDomElement& pnml);

} // namespace batchnet
