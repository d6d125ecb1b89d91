// The command line's flags as they were typed, and what they mean.
#pragma once

#include "core/continuous/metamodel.hpp"
#include "core/io/input.hpp"
#include "core/methods/method_options.hpp"
#include "core/methods/robustness.hpp"
#include "core/methods/user_rules.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace batchnet::cli {

/// Those that only `fit` has.
struct FitFlags {
    std::optional<std::string> name;
    std::optional<std::string> from;
    std::optional<std::string> to;
    std::optional<std::string> points;
    std::optional<std::string> degree;
    std::vector<std::string> settings;
    std::optional<std::string> sheet;
    std::optional<std::string> amount;
    std::optional<std::string> net;
    std::optional<std::string> transition;
    std::optional<std::string> duration;
    std::optional<std::string> takes;
    std::optional<std::string> yields;
};

/// Values stay text until here, so that every bad one is reported, and not only the first.
struct Flags {
    std::string file;
    std::string schedule;
    std::optional<std::string> output;
    std::optional<std::string> after;
    std::optional<std::string> from;
    std::optional<std::string> now;
    std::optional<std::string> scenario;
    std::optional<std::string> spread;
    std::optional<std::string> runs;
    Overrides overrides;
    std::vector<std::string> tables;
    std::vector<std::string> columns;
    std::vector<std::string> methods;
    std::vector<std::string> rules;
    std::vector<std::string> keep;
    std::vector<std::string> sweeps;
    FitFlags fit;
    std::optional<std::string> differ;
    std::optional<std::string> seeds;
    std::optional<std::string> iterations;
    std::optional<std::string> objective;
    std::optional<std::string> timeLimit;
    std::optional<std::string> threads;
    std::optional<std::string> seed;
    std::optional<std::string> memoryLimit;
    std::map<std::string_view, std::optional<std::string>> methodOptions; ///< By name.
    std::optional<std::string> monitors;
    std::optional<std::string> durations;
    std::optional<std::string> dot;
    std::optional<std::string> figure;
    std::optional<std::string> only;
    std::optional<std::string> reach;
    bool noSimplify = false;
    bool json = false;
    bool scenarios = false;
    bool progress = false;
    bool states = false;
    bool timedStates = false;
    bool conflicts = false;
    bool formulas = false;
    bool structure = false;
    bool matrices = false;
};

BuildOptions buildOptionsOf(const Flags& flags, Problems& problems);
RunOptions runOptionsOf(const Flags& flags, Problems& problems);
/// Without `--objective`, it is the model's default.
Objective objectiveOf(const Flags& flags, const RunOptions& options, const Model& model);
enum class Drawing { Diagram, Conflicts, States };
/// What `--dot` asks for.
std::optional<Drawing> drawingOf(const Flags& flags, Problems& problems);
enum class Picture { Net, Network, Automata };
/// What `--figure` asks for.
Picture pictureOf(const Flags& flags, Problems& problems);
/// Each once, in the order given.
std::vector<const Method*> methodsOf(const Flags& flags, Problems& problems);
RobustnessOptions robustnessOptionsOf(const Flags& flags, Problems& problems);
int seedsOf(const Flags& flags, Problems& problems);
/// Puts the flags' range, points, degree and column in place of its own.
void applyFitFlags(const FitFlags& flags, Metamodel& metamodel, Problems& problems);
/// What a `--rule` means: the file's own rule of that name, or else what it spells.
UserRule ruleOf(const std::string& text, const std::optional<Source>& source);

} // namespace batchnet::cli
