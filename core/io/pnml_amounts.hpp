// The part of our PNML extension that holds variable amounts, weights and continuous flow.
// Each `data` is our `toolspecific` element of the node, arc or net, and may be null.
#pragma once

#include "core/io/xml_reader.hpp"
#include "core/net/net.hpp"

#include <functional>

namespace batchnet::pnml {

/// Empty where the element is absent, and with an error unless it holds a time of 0 or more.
std::optional<Time> timeIn(XmlReader& xml, const QDomElement& element);

/// Each replaces the plain values, which are there only for other tools.
void readAmounts(XmlReader& xml, const QDomElement& data, Place& place);
void readAmounts(XmlReader& xml, const QDomElement& data, Transition& transition);
void readAmounts(XmlReader& xml, const QDomElement& data, Arc& arc);
/// `placeOf` looks up an element's `idref`, and reports one that is no place.
void readAmounts(XmlReader& xml, const QDomElement& data, Net& net,
                 const std::function<std::optional<PlaceId>(const QDomElement&)>& placeOf);

/// What a tool that knows only whole tokens gets: a rounded level, and for an arc its rounded
/// quantity or its weight at the greatest amount.
TokenCount plainMarkingOf(const Place& place);
TokenCount plainWeightOf(const Net& net, const Arc& arc);

} // namespace batchnet::pnml
