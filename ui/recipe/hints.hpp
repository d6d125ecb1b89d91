// The sentences that tell what a part of the recipe drawing means, and what can be done with it.
#pragma once

#include "core/recipe/diagram.hpp"

#include <QString>

namespace batchnet::ui {

QString hintFor(const recipe::Book& book, const recipe::Mark& mark);
/// What the plant lacks most, for when the pointer is on nothing.
QString nextStepFor(const recipe::Book& book);
/// For a drawing with no item.
QString firstSteps();
QString meaningOf(Storage storage);

} // namespace batchnet::ui
