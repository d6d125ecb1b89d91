#include "core/base/glpk_problem.hpp"

#include <glpk.h>

#include <csetjmp>
#include <tuple>

namespace batchnet {
namespace {

struct GlpkThread {
    GlpkThread() {
        glp_term_out(GLP_OFF);
        // An error turns the output on again.
        glp_term_hook([](void*, const char*) { return 1; }, nullptr);
    }
    ~GlpkThread() { glp_free_env(); }
    GlpkThread(const GlpkThread&) = delete;
    GlpkThread& operator=(const GlpkThread&) = delete;
};

} // namespace

GlpkProblem newGlpkProblem() {
    thread_local const GlpkThread thread;
    return {glp_create_prob(), glp_delete_prob};
}

bool withGlpk(GlpkProblem& problem, const std::function<void(glp_prob*)>& calls) {
    if (!problem) {
        return false;
    }
    std::jmp_buf back;
    if (setjmp(back) == 0) {
        glp_error_hook([](void* to) { std::longjmp(*static_cast<std::jmp_buf*>(to), 1); }, &back);
        calls(problem.get());
    } else {
        // It may be half changed, so it is freed only with the thread's memory.
        std::ignore = problem.release();
    }
    glp_error_hook(nullptr, nullptr);
    return problem != nullptr;
}

} // namespace batchnet
