// Makes Qt's fonts available to a program that has no window.
#pragma once

#include <QGuiApplication>
#include <QLoggingCategory>

#include <array>
#include <optional>
#include <string>

namespace batchnet {

/// Qt loads fonts only under an application. Where there is none, this is one without a display.
class Fonts {
public:
    Fonts() {
        if (QCoreApplication::instance() == nullptr) {
            // A desktop's theme or input method would look for its display.
            qunsetenv("QT_QPA_PLATFORMTHEME");
            // Its remarks on the missing desktop session are of no use to anyone.
            QLoggingCategory::setFilterRules("default.warning=false");
            application_.emplace(count_, arguments_.data());
        }
    }

private:
    std::array<std::string, 3> words_{"batchnet", "-platform", "offscreen"};
    std::array<char*, 4> arguments_{words_[0].data(), words_[1].data(), words_[2].data()};
    int count_ = 3;
    std::optional<QGuiApplication> application_;
};

} // namespace batchnet
