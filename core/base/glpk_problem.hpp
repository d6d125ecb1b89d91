// GLPK's problems, made so that it neither prints nor ends the program.
#pragma once

#include <functional>
#include <memory>

struct glp_prob;

namespace batchnet {

/// GLPK keeps its memory for each thread, so a problem must stay in the thread that made it.
using GlpkProblem = std::unique_ptr<glp_prob, void (*)(glp_prob*)>;

GlpkProblem newGlpkProblem();

/// False if GLPK gave up, as it does on numbers that it cannot handle. The problem is then empty.
/// `calls` is left by a jump, so it must hold nothing with a destructor while GLPK runs.
bool withGlpk(GlpkProblem& problem, const std::function<void(glp_prob*)>& calls);

} // namespace batchnet
