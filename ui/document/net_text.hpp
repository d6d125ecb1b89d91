// Says in words what the bars, curves and nodes of a net, a network or a line are.
#pragma once

#include "core/methods/hybrid_chart.hpp"
#include "core/plant/network.hpp"
#include "ui/document/curves.hpp"
#include "ui/document/description.hpp"

#include <functional>

namespace batchnet::ui {

/// One of a schedule's or a game's firings, with what it waited for.
Description describeFiring(const Contents& contents, std::span<const Firing> firings,
                           std::size_t index);
/// For a hybrid plan, that is the batch that the firing ends, if it ends any.
Description describeFiring(const Contents& contents, const Result& result, FiringId id);
Description describeBatch(const Contents& contents, const HybridChart& chart, std::size_t index);
Description describeCurve(const Contents& contents, const Curve& curve, Time time);

/// `Plant`, `Line`, `Hybrid net` and so on.
std::string kindTextOf(const Contents& contents);
/// Adds how many parts a network or a line has.
void addSizes(Description& text, const Contents& contents);
void addPeriod(Description& text, const Contents& contents, Time start, Time end);
/// Adds its unit, its amounts, and its duration or its rates.
void addWork(Description& text, const Contents& contents, const Transition& transition);
/// Adds the course of the curve that stands for the subject, if there is one.
void addCourse(Description& text, const Contents& contents, const Result& result,
               const Selection& subject);
/// Adds the row of the tables that a node of a network's or a line's net comes from.
void addOrigin(Description& text, const Contents& contents, PlaceId id);
void addOrigin(Description& text, const Contents& contents, TransitionId id);

/// With at most three decimals, or three digits where it is small.
std::string quantityText(double value);
/// `2 to 15`, `at most 15`, `at least 2`, or nothing.
std::string limitsText(std::optional<double> least, std::optional<double> most);
/// The mode of a network's task whose batches are the transition's firings, if there is one.
std::optional<rtn::ModeId> modeRunBy(const Contents& contents, TransitionId transition);
/// `2600 ml`, or for a network the batch's size. Empty if the firing has no amount.
std::string amountText(const Contents& contents, const Firing& firing);
/// `2 × Idle, Busy`
std::string markingText(const Net& net, const std::function<TokenCount(PlaceId)>& tokensIn);

/// A unit's transitions, as a selection.
NodeSet unitNamed(const Net& net, const std::string& unit);

} // namespace batchnet::ui
