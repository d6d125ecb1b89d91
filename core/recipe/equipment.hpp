// Edits the list of resources. Each edit throws `BadCell` if it cannot be made.
#pragma once

#include "core/plant/tables.hpp"

#include <string>

namespace batchnet::recipe {

/// Does nothing if there is one of that name.
void ensureResource(Tables& tables, const std::string& name);
void addResource(Tables& tables, const std::string& name);
/// `column` is one of the `resources` table. A new name goes to every use.
void setResourceCell(Tables& tables, const std::string& name, std::string_view column,
                     const std::string& text);
/// With its uses, changeovers and downtime.
void removeResource(Tables& tables, const std::string& name);

} // namespace batchnet::recipe
