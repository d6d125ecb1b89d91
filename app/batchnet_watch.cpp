#include "app/batchnet_watch.hpp"

#include "core/search/budget.hpp"

#include <fmt/core.h>

#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <optional>

namespace batchnet::cli {
namespace {

std::atomic<bool> interrupted = false;

/// A line that wrapped could not be written over.
std::string fittedToTerminal(std::string line) {
    winsize size{};
    const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    std::size_t length = known ? size.ws_col - 1 : 79;
    while (length > 0 && length < line.size() && (line[length] & 0xC0) == 0x80) {
        --length; // Not in the middle of a character.
    }
    line.resize(std::min(length, line.size()));
    return line;
}

} // namespace

Watch::Watch(bool inLines)
    : inLines_(inLines), formerHandler_(std::signal(SIGINT, [](int) { interrupted = true; })),
      thread_([this](const std::stop_token& done) { attend(done); }) {}

Watch::~Watch() {
    thread_.request_stop();
    thread_.join();
    std::signal(SIGINT, formerHandler_);
    if (stop_.stop_requested()) {
        std::fputs("Interrupted: this is the best so far.\n", stderr);
    }
}

void Watch::show(std::string message) {
    const std::scoped_lock lock(mutex_);
    message_ = std::move(message);
    if (inLines_) {
        const Seconds elapsed = std::chrono::steady_clock::now() - start_;
        std::fputs(fmt::format("{:7.2f} s: {}\n", elapsed.count(), message_).c_str(), stderr);
    }
}

void Watch::attend(const std::stop_token& done) {
    constexpr std::chrono::milliseconds beat(100);
    const bool redraws = !inLines_ && isatty(STDERR_FILENO) != 0;
    bool drawn = false;
    std::optional<Budget> grace;
    std::condition_variable_any alarm;
    std::unique_lock lock(mutex_);
    while (!alarm.wait_for(lock, done, beat, [&] { return done.stop_requested(); })) {
        if (interrupted && stop_.request_stop()) {
            grace.emplace(Seconds(1));
        }
        if (grace && grace->spent()) {
            std::signal(SIGINT, SIG_DFL);
        }
        if (redraws) {
            const Seconds elapsed = std::chrono::steady_clock::now() - start_;
            const std::string line = fmt::format("{:5.1f} s: {}", elapsed.count(),
                                                 message_.empty() ? "working" : message_);
            std::fputs(("\r" + fittedToTerminal(line) + "\x1b[K").c_str(), stderr);
            drawn = true;
        }
    }
    if (drawn) {
        std::fputs("\r\x1b[K", stderr);
    }
}

} // namespace batchnet::cli
