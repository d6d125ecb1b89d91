// Runs one piece of work at a time off the UI thread, and hands its findings back to it.
#pragma once

#include "core/base/problem.hpp"

#include <QObject>

#include <functional>
#include <memory>
#include <stop_token>

namespace batchnet::ui {

class Job : public QObject {
    Q_OBJECT

public:
    /// A call for the UI thread. It is dropped if the job has been abandoned by then.
    using Reply = std::function<void()>;

    /// What the work may use from its own thread.
    struct Context {
        std::stop_token stop;
        std::function<void(Reply)> post;
    };

    /// Must own all that it reads, since it may outlive the job. Returns its last reply.
    using Work = std::function<Reply(const Context&)>;
    using Failure = std::function<void(const Problems&)>;

    using QObject::QObject;
    ~Job() override { abandon(); }

    /// Abandons earlier work. `failed` gets what the work throws.
    void start(Work work, Failure failed);
    /// Asks the work to finish soon. Its replies still arrive.
    void stop();
    /// Stops the work and drops its replies, without waiting for it.
    void abandon();
    bool running() const { return channel_ != nullptr; }

private:
    struct Channel;
    std::shared_ptr<Channel> channel_;
};

} // namespace batchnet::ui
