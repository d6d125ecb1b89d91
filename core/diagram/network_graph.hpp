// What there is to draw of a resource-task network, read from tables that may be unfinished or
// wrong.
#pragma once

#include "core/base/id.hpp"
#include "core/plant/tables.hpp"

#include <cstdint>
#include <map>
#include <set>

namespace batchnet::diagram {

enum class PartId : std::int32_t {};

struct Part {
    enum class Kind {
        State,
        Task,
        Place,
        Resource,
        Unknown, ///< A name that only arcs have.
        Arc,
        Mode, ///< A row of `tasks`, and the line from its resource.
    };

    Kind kind = Kind::State;
    /// Unique, and the same after edits of other parts. A node's is its name wherever it can be.
    std::string key;
    std::string name;
    /// Its position in `tableOf(kind)`: for a task the first, for a resource perhaps none.
    std::optional<std::size_t> row;
    /// The ends of an arc. A mode leads from its resource, if it names one, to its task.
    std::optional<PartId> from;
    std::optional<PartId> to;
    std::vector<PartId> arcs;  ///< Those that start or end at a node.
    std::vector<PartId> modes; ///< Of a task or a resource.

    bool isNode() const { return kind != Kind::Arc && kind != Kind::Mode; }
};

/// `state`, `task` and so on, which for a node is also the column of its name.
std::string_view nameOf(Part::Kind kind);
std::string_view tableOf(Part::Kind kind);

using Keys = std::set<std::string>;

/// A cell, as a `Problem` names it.
struct CellPlace {
    std::string table;
    int row = 0;
    std::string column;
};

class NetworkGraph {
public:
    NetworkGraph() = default;
    explicit NetworkGraph(Tables tables);

    const Tables& tables() const { return tables_; }
    const IdVector<PartId, Part>& parts() const { return parts_; }
    const Part& operator[](PartId id) const { return parts_[id]; }
    std::optional<PartId> find(std::string_view key) const;
    /// The state, task or place that an arc with this name means.
    std::optional<PartId> nodeNamed(std::string_view name) const;
    std::optional<PartId> resourceNamed(std::string_view name) const;

    /// A cell of the part's row, tidied.
    std::string value(PartId id, std::string_view column) const;
    /// Whether an arc joins a task and something that is not a place.
    bool hasFraction(PartId arc) const;
    const std::string& timeUnit() const { return timeUnit_; }

    /// The part that a row stands for. A row of `tasks` gives its mode.
    std::optional<PartId> partAt(const std::string& table, int row) const;
    /// The part that shows a cell: for a task's resource the resource, and so on.
    std::optional<PartId> partAt(const CellPlace& cell) const;
    CellPlace cellOf(PartId id) const;

private:
    PartId add(Part part);
    void read(Part::Kind kind);
    PartId addNode(Part::Kind kind, const std::string& name, std::optional<std::size_t> row);
    PartId addMode(std::size_t row);
    PartId addArc(std::size_t row);

    Tables tables_;
    IdVector<PartId, Part> parts_;
    std::map<std::string, PartId, std::less<>> keys_;
    std::map<std::string, PartId, std::less<>> nodes_;
    std::map<std::string, PartId, std::less<>> tasks_;
    std::map<std::string, PartId, std::less<>> resources_;
    std::map<std::pair<std::string, int>, PartId> rows_;
    std::string timeUnit_;
};

} // namespace batchnet::diagram
