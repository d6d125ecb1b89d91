// The `<metamodels>` element of a `.plant` file.
#pragma once

#include "core/continuous/metamodel.hpp"

#include <memory>

class QDomElement;

namespace batchnet {

class XmlReader;
class XmlWriter;

/// Writes nothing where there is none.
void writeMetamodels(XmlWriter& xml, const Metamodels* metamodels);
/// Null for a null element. The texts are not checked here, so that an unfinished one is kept.
std::shared_ptr<const Metamodels> readMetamodels(XmlReader& xml, const QDomElement& element);

} // namespace batchnet
