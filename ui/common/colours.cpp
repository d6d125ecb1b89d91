#include "ui/common/colours.hpp"

#include "ui/common/theme.hpp"

#include <array>

namespace batchnet::ui {
namespace {

struct Scheme {
    QColor window;
    QColor base;
    QColor text;
    QColor accent;
};

QPalette paletteOf(const Scheme& scheme) {
    QPalette palette(scheme.window, scheme.window);
    palette.setColor(QPalette::ToolTipBase, scheme.base);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, scheme.text);
        palette.setColor(QPalette::Disabled, role, mix(scheme.text, scheme.window, 0.6));
    }
    palette.setColor(QPalette::Base, scheme.base);
    palette.setColor(QPalette::AlternateBase, mix(scheme.base, scheme.text, 0.035));
    palette.setColor(QPalette::PlaceholderText, mix(scheme.text, scheme.base, 0.5));
    palette.setColor(QPalette::Highlight, scheme.accent);
    palette.setColor(QPalette::HighlightedText, textOn(scheme.accent));
    palette.setColor(QPalette::Link, scheme.accent);
    return palette;
}

} // namespace

QPalette lightPalette() {
    return paletteOf({0xF1F2F4, 0xFFFFFF, 0x1C2127, 0x1B6EC2});
}

QPalette darkPalette() {
    return paletteOf({0x2E3238, 0x1D2024, 0xE6E8EB, 0x6CB4F5});
}

QColor productColour(int product) {
    // Okabe and Ito's seven. Each further one is the farthest in CIELAB from those before it,
    // taking the worst of normal sight, protanopia, deuteranopia and tritanopia.
    static constexpr std::array<QRgb, 20> colours{0x0072B2, 0x009E73, 0xE69F00, 0xCC79A7, 0x56B4E9,
                                                  0xD55E00, 0xF0E442, 0x774422, 0xAADD88, 0x990066,
                                                  0x00EEBB, 0x999955, 0x3344AA, 0x8899FF, 0xEECCFF,
                                                  0xAA5522, 0xDDBB55, 0x773388, 0xEE7788, 0xAA0055};
    return colours[product % colours.size()];
}

QColor stateColour(int state) {
    static constexpr std::array<QRgb, 6> colours{0x7B52C9, 0xD9822B, 0x1FA7A0,
                                                 0xD1508B, 0x8A9A2B, 0x7F8C9A};
    return colours[state % colours.size()];
}

QColor colourOf(Severity severity) {
    return severity == Severity::Error ? 0xD32F2F : 0xF0B000;
}

QColor mix(const QColor& from, const QColor& to, double share) {
    const auto between = [share](int a, int b) { return qRound(a + (b - a) * share); };
    return {between(from.red(), to.red()), between(from.green(), to.green()),
            between(from.blue(), to.blue())};
}

QColor ink(const QPalette& palette, double strength) {
    return mix(palette.base().color(), palette.text().color(), strength);
}

QColor textOn(const QColor& background) {
    return qGray(background.rgb()) > 128 ? Qt::black : Qt::white;
}

} // namespace batchnet::ui
