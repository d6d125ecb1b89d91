// What a method works on: a plant, network or line with its generated net, or a drawn net.
#pragma once

#include "core/modelling/plant_net.hpp"

#include <memory>
#include <optional>
#include <string>

namespace batchnet {

struct BuiltNet;
struct CompiledNet;
struct Line;
struct LineNet;
struct Network;
struct NetworkNet;
struct Routes;
struct Unfolding;

/// Immutable, cheap to copy, and safe to share between threads.
class Model {
public:
    /// These throw `InputError` where the durations asked for cannot express the input, and for a
    /// plant with too many cliques.
    explicit Model(Plant plant, BuildOptions options = {});
    explicit Model(Net net, BuildOptions options = {});
    explicit Model(Network network, BuildOptions options = {});
    explicit Model(Line line, BuildOptions options = {});

    const BuildOptions& options() const { return options_; }

    /// Null unless the tables are recipes.
    const Plant* plant() const { return plant_.get(); }
    /// Null for a drawn net, or where the plant's net is too large to build.
    const PlantNet* plantNet() const;
    /// Null only where the plant's net is too large to build. Generated nets have no positions
    /// until a copy of `plantNet()` goes through `layOut`.
    const Net* net() const;
    /// Why `net()` is null, and what to do about it.
    const std::string& whyNoNet() const { return whyNoNet_; }

    /// Null for a drawn net, as are the three below.
    const ConflictGraph* conflicts() const { return conflicts_.get(); }
    /// The plant with its monitors as resources, which the routes and the net are built from.
    const Plant* monitored() const { return monitored_.get(); }
    const Routes* routes() const { return routes_.get(); }
    const BuiltNet* builtNet() const { return built_.get(); }

    /// Each is null for a model of another kind.
    const Network* network() const { return network_.get(); }
    const NetworkNet* networkNet() const { return networkNet_.get(); }
    const Line* line() const { return line_.get(); }
    const LineNet* lineNet() const { return lineNet_.get(); }
    /// The net of a network or a line.
    const CompiledNet* compiled() const { return compiled_.get(); }
    /// Where `net()` has variable amounts, the ordinary net that behaves the same.
    const Unfolding* unfolding() const { return unfolding_.get(); }
    /// The unfolding's net if there is one, and otherwise `net()`. Their places are the same.
    const Net* ordinaryNet() const;

private:
    BuildOptions options_;
    std::shared_ptr<const Plant> plant_;
    std::shared_ptr<const ConflictGraph> conflicts_;
    std::shared_ptr<const Plant> monitored_;
    std::shared_ptr<const Routes> routes_;
    std::shared_ptr<const BuiltNet> built_;
    std::shared_ptr<const Network> network_;
    std::shared_ptr<const NetworkNet> networkNet_;
    std::shared_ptr<const Line> line_;
    std::shared_ptr<const LineNet> lineNet_;
    std::shared_ptr<const CompiledNet> compiled_;
    std::shared_ptr<const Net> drawn_;
    std::shared_ptr<const Unfolding> unfolding_;
    std::string whyNoNet_;
};

} // namespace batchnet
