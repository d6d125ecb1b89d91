// What a method works on: a plant with its generated net, or a drawn net.
#pragma once

#include "core/modelling/plant_net.hpp"

#include <memory>
#include <optional>
#include <string>

namespace batchnet {

struct BuiltNet;
struct Routes;

/// Immutable, cheap to copy, and safe to share between threads.
class Model {
public:
    /// These throw `InputError` where the durations asked for cannot express the input, and for a
    /// plant with too many cliques.
    explicit Model(Plant plant, BuildOptions options = {});
    explicit Model(Net net, BuildOptions options = {});

    const BuildOptions& options() const { return options_; }

    /// Null for a drawn net.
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

private:
    BuildOptions options_;
    std::shared_ptr<const Plant> plant_;
    std::shared_ptr<const ConflictGraph> conflicts_;
    std::shared_ptr<const Plant> monitored_;
    std::shared_ptr<const Routes> routes_;
    std::shared_ptr<const BuiltNet> built_;
    std::shared_ptr<const Net> drawn_;
    std::string whyNoNet_;
};

} // namespace batchnet
