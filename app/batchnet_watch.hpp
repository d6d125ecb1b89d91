// Attends a long run: shows its progress on standard error, and turns Ctrl-C into Stop.
#pragma once

#include <mutex>
#include <stop_token>
#include <string>
#include <thread>

namespace batchnet::cli {

/// One at a time. Ctrl-C ends the program again once it is gone, or has waited a second in vain.
class Watch {
public:
    /// A terminal gets one line that changes, and is wiped at the end. `inLines` prints each
    /// message on a line of its own instead, wherever standard error goes.
    explicit Watch(bool inLines);
    ~Watch();
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;

    std::stop_token stop() const { return stop_.get_token(); }
    /// From any thread.
    void show(std::string message);

private:
    void attend(const std::stop_token& done);

    bool inLines_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::stop_source stop_;
    std::mutex mutex_;
    std::string message_;
    void (*formerHandler_)(int);
    std::jthread thread_;
};

} // namespace batchnet::cli
