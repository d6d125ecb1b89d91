// Points, notes and a generated net's arrangement, as `.plant` and PNML files hold them.
#pragma once

#include "core/net/arrangement.hpp"

class QDomElement;

namespace batchnet {

class XmlReader;
class XmlWriter;

/// Writes a `<position>`.
void writePosition(XmlWriter& xml, Point point);
/// Empty unless the element has a usable `x` and `y`.
std::optional<Point> pointIn(const QDomElement& position);

void writeNote(XmlWriter& xml, const Note& note);
Note readNote(XmlReader& xml, const QDomElement& element);

/// Writes nothing for an empty arrangement.
void writeArrangement(XmlWriter& xml, const char* tag, const Arrangement& arrangement);
Arrangement readArrangement(XmlReader& xml, const QDomElement& layout);

} // namespace batchnet
