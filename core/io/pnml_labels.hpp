// What single PNML elements say, in the standard's spelling and in those of other tools.
#pragma once

#include "core/io/xml_reader.hpp"
#include "core/net/net.hpp"

namespace batchnet::pnml {

/// Throws if the net is of a kind that would be misread as a place/transition net.
void refuseOtherFormalisms(const XmlReader& xml, const QDomElement& element);

/// Whether a `toolspecific` element is ours. That of another tool is noted as unread.
bool isOurs(XmlReader& xml, const QDomElement& toolspecific);
/// Our `toolspecific` child, or null.
QDomElement toolDataOf(XmlReader& xml, const QDomElement& element);

/// The name of a net or node, or its identifier if it has none.
std::string nameOf(XmlReader& xml, const QDomElement& element, const QDomElement& toolData);
/// The number in a label such as `<initialMarking>`. Empty where the label is absent or blank.
std::optional<TokenCount> countIn(XmlReader& xml, const QDomElement& label, TokenCount least);
/// Holding durations where the element is absent.
DurationRule durationsIn(XmlReader& xml, const QDomElement& element);

Place readPlace(XmlReader& xml, const QDomElement& element);
Transition readTransition(XmlReader& xml, const QDomElement& element);
/// Leaves the ends unset, and gives the kind `Input` for every arc but an inhibitor.
Arc readArc(XmlReader& xml, const QDomElement& element);

} // namespace batchnet::pnml
