#include "ui/document/job.hpp"

#include <QThreadPool>

#include <mutex>

namespace batchnet::ui {
namespace {

/// Enough that new work never queues behind abandoned work, however few cores there are.
constexpr int mostThreads = 64;

Job::Reply attempt(const Job::Work& work, const Job::Context& context, const Job::Failure& failed) {
    Problems problems;
    try {
        return work(context);
    } catch (const InputError& error) {
        problems = error.problems();
    } catch (const std::bad_alloc&) {
        problems = {{.cause = "There is not enough memory.", .remedy = "Try a smaller plant."}};
    } catch (const std::exception& error) {
        problems = {{.cause = std::string("batchnet failed: ") + error.what(),
                     .remedy = "Please report this, with the file."}};
    }
    return [failed, problems] { failed(problems); };
}

} // namespace

struct Job::Channel : std::enable_shared_from_this<Channel> {
    std::stop_source stop;
    std::mutex mutex;
    Job* job = nullptr; ///< Null once abandoned. Only the UI thread writes it, under the mutex.

    void post(const Reply& reply) {
        const std::scoped_lock lock(mutex);
        if (job == nullptr) {
            return;
        }
        const auto deliver = [self = shared_from_this(), reply] {
            if (self->job != nullptr) {
                reply();
            }
        };
        QMetaObject::invokeMethod(job, deliver, Qt::QueuedConnection);
    }
};

void Job::start(Work work, Failure failed) {
    abandon();
    channel_ = std::make_shared<Channel>();
    channel_->job = this;

    // The application waits for the global pool as it ends, so a file being saved is finished.
    QThreadPool& pool = *QThreadPool::globalInstance();
    pool.setMaxThreadCount(mostThreads);
    pool.start([this, channel = channel_, work = std::move(work), failed = std::move(failed)] {
        const Context context{channel->stop.get_token(),
                              [&channel](const Reply& reply) { channel->post(reply); }};
        channel->post([this, last = attempt(work, context, failed)] {
            abandon();
            last();
        });
    });
}

void Job::stop() {
    if (channel_) {
        channel_->stop.request_stop();
    }
}

void Job::abandon() {
    stop();
    if (const auto channel = std::exchange(channel_, nullptr)) {
        const std::scoped_lock lock(channel->mutex);
        channel->job = nullptr;
    }
}

} // namespace batchnet::ui
