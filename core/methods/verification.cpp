#include "core/methods/verification.hpp"

namespace batchnet {

Verification verify(const Model& model, const Budget& budget) {
    if (model.plant() != nullptr) {
        return verify(*model.plant(), *model.plantNet(), budget);
    }
    if (model.compiled() != nullptr) {
        return verify(*model.compiled(), budget);
    }
    return verify(*model.ordinaryNet(), budget);
}

} // namespace batchnet
