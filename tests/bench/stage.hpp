// A window off the screen with empty settings, and the clocks that time what happens in it.
#pragma once

#include "ui/window/main_window.hpp"

#include <QApplication>
#include <QTemporaryDir>

#include <algorithm>
#include <ctime>

namespace batchnet::bench {

constexpr int frames = 36;

class Stage {
public:
    Stage() {
        qputenv("XDG_CONFIG_HOME", settings_.path().toLocal8Bit());
        qputenv("QT_QPA_PLATFORM", "offscreen");
        application_.emplace(count_, &argument_);
        QApplication::setStyle("Fusion");
        window_.emplace().resize(1366, 768);
        window_->show();
    }

    ui::MainWindow& window() { return *window_; }

    /// Waits until the background work has ended.
    void settle() {
        while (!window_->document().activity().isEmpty()) {
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
    }

private:
    QTemporaryDir settings_;
    std::string name_ = "benchmarks";
    char* argument_ = name_.data();
    int count_ = 1;
    std::optional<QApplication> application_;
    std::optional<ui::MainWindow> window_;
};

/// By default the processor time of this thread, which other programs on the machine do not add to.
inline double milliseconds(clockid_t clock = CLOCK_THREAD_CPUTIME_ID) {
    timespec now{};
    clock_gettime(clock, &now);
    return static_cast<double>(now.tv_sec) * 1e3 + static_cast<double>(now.tv_nsec) / 1e6;
}

inline double medianOf(std::vector<double> times) {
    std::ranges::sort(times);
    return times[times.size() / 2];
}

/// The median, in milliseconds. A scene asks for its repaint one turn of the loop later.
inline double timeOfFrame(const std::function<void(int)>& act) {
    std::vector<double> times;
    for (int frame = 0; frame < frames; ++frame) {
        const double start = milliseconds();
        act(frame);
        QApplication::processEvents();
        QApplication::processEvents();
        times.push_back(milliseconds() - start);
    }
    return medianOf(times);
}

} // namespace batchnet::bench
