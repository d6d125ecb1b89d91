// The changes that a user makes to a drawn net. Every node must have a position.
#pragma once

#include "core/net/elements.hpp"

#include <span>

namespace batchnet {

/// Each gets the first of the names `p1`, `p2`, … or `t1`, `t2`, … that is free.
PlaceId addPlace(Net& net, Point at);
TransitionId addTransition(Net& net, Point at);
NoteId addNote(Net& net, Note note);

std::optional<ArcId> findArc(const Net& net, PlaceId place, TransitionId transition, ArcKind kind);
/// Where the net has such an arc already, raises its weight instead.
ArcId addArc(Net& net, Arc arc);
/// Draws an arc from a node, and gives the node that it ends at. Without a `target`, that is a new
/// one `at` this point. Two nodes of one kind get one of the other kind between them. A new node
/// is continuous if it carries a flow on.
Element extend(Net& net, Element source, std::optional<Element> target, Point at, bool inhibits,
               std::vector<Point> bends = {});
/// Does nothing, and says so, if the arc's nodes have another of that kind.
bool setArcKind(Net& net, ArcId id, ArcKind kind);
/// Adds a token that is available at once, or takes away the latest. A level changes by 1.
void changeTokens(Place& place, bool adds);
/// Of a weight or a quantity, which stays above 0. An expression stays as it is.
void changeWeight(Arc& arc, TokenCount by);

/// The net's own values and policies, without its elements.
Net headingOf(const Net& net);

/// A node takes its arcs with it, and a place its weights in the policies. What is left keeps its
/// order, but not its identifiers.
void removeElements(Net& net, const Elements& elements);

/// A node's centre, or a note's corner. Not for arcs.
Point positionOf(const Net& net, const Element& element);
/// The bends of an arc move too if both its nodes do.
void moveElements(Net& net, const Elements& elements, Point by);
/// Takes the bends out of the arcs that have just one end among these nodes.
void straightenBorder(Net& net, const Elements& nodes);

/// Takes the bends out of these arcs, and out of those of these nodes.
void straighten(Net& net, const Elements& elements);
/// The position of a bend within `slack` of the point.
std::optional<std::ptrdiff_t> bendNear(const Arc& arc, Point point, double slack);
/// Moves the bend at `from`, or a new one there, to `to`. One that ends up in line is removed.
void pullArc(Net& net, ArcId id, Point from, Point to, double slack);

enum class Alignment { Row, Column, SpreadAcross, SpreadDown, Grid };
/// A row or a column runs through the grid point nearest to the nodes' mean.
void alignNodes(Net& net, const Elements& nodes, Alignment alignment);

/// Multiplies every distance from left to right.
void widen(Net& net, double factor);

Elements allElements(const Net& net);
/// The nodes and notes in the rectangle with these opposite corners.
Elements elementsWithin(const Net& net, Point corner, Point opposite);
/// The mean position of the nodes and notes.
Point centreOf(const Net& net);
/// `offset`, or the first one below it at which no node of the fragment lands on one of the net.
Point clearOffset(const Net& net, const Net& fragment, Point offset);
/// The nodes and notes among the elements, with all arcs between those nodes.
Net fragmentOf(const Net& net, const Elements& elements);
/// Adds a fragment, moved by an offset, and gives what is new. A name in use gets another number.
/// Policies merge by name. The net's first amounts bring their token size, and its first continuous
/// nodes their horizon.
Elements insertFragment(Net& net, const Net& fragment, Point offset);

/// The nodes and notes whose name or text contains `text`, in either case. Exact matches lead.
std::vector<Element> findElements(const Net& net, std::string_view text);

} // namespace batchnet
