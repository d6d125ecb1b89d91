// The `<comparisons>` element of a `.plant` file.
#pragma once

#include "core/io/comparisons.hpp"

#include <memory>

class QDomElement;

namespace batchnet {

class XmlReader;
class XmlWriter;

/// Writes nothing for null or empty comparisons.
void writeComparisons(XmlWriter& xml, const Comparisons* comparisons);
/// Null for a null element. Neither rules nor schedules are checked here, so that none is lost.
std::shared_ptr<const Comparisons> readComparisons(XmlReader& xml, const QDomElement& element);

} // namespace batchnet
