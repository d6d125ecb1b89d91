// The structure and the untimed behaviour of the document's net, found in the background.
#pragma once

#include "core/io/state_drawing.hpp"
#include "ui/document/job.hpp"

namespace batchnet::ui {

class Document;

struct Explored {
    Behaviour behaviour;
    std::optional<StateDrawing> drawing; ///< Where the graph is small.
    bool wasBrief = false;
};

/// Its news comes as `Change::Study`, and `Change::Verification` voids it.
class Study {
public:
    /// A drawn net is studied as soon as it is verified, and so after every edit.
    explicit Study(Document& document);

    /// Finds the structure and takes a brief look at the behaviour, unless that has begun or the
    /// net is not yet verified.
    void begin();
    /// Within the limits of a run.
    void explore() { explore(false); }
    /// The marking to look for, as typed; the goal if it is empty.
    void setTarget(const QString& text);
    void stop();

    const std::shared_ptr<const Structure>& structure() const { return structure_; }
    const std::shared_ptr<const Explored>& explored() const { return explored_; }
    /// Why the typed marking cannot be read; empty if it can.
    const QString& targetFault() const { return targetFault_; }
    const QString& target() const { return target_; }
    /// What is going on; empty for nothing.
    QString activity() const;

private:
    void reset();
    void explore(bool briefly);

    Document& document_;
    bool begun_ = false;
    QString target_;
    QString targetFault_;
    std::uint64_t statesSoFar_ = 0;
    std::shared_ptr<const Structure> structure_;
    std::shared_ptr<const Explored> explored_;
    Job structuring_;
    Job exploring_;
};

} // namespace batchnet::ui
