// Shows the token game on the net: the marking, what can fire and when, and tokens on their way.
#pragma once

#include "ui/game/session.hpp"

#include <QColor>
#include <QElapsedTimer>
#include <QPointer>
#include <QTimer>

#include <map>

namespace batchnet::ui {

class NetCanvas;
class NetScene;

/// The same on the net and in the lists, which also say each in words.
inline constexpr QColor enabledColour(0x00, 0xA8, 0x78);
inline constexpr QColor conflictColour(0xF0, 0xA8, 0x00);
inline constexpr QColor laterColour(0xB3, 0x9D, 0xDB);
inline constexpr QColor flowColour(0x56, 0xB4, 0xE9);
inline constexpr QColor alarmColour(0xD5, 0x3E, 0x2A);

QColor colourOf(const Prospects::Choice& choice, Time clock);

class NetStage : public QObject {
    Q_OBJECT

public:
    NetStage(const Document& document, GameSession& session, NetCanvas& canvas);

    /// Where the moving tokens are, in the scene.
    QList<QPointF> movingTokens() const;
    /// The time written beside a node; empty for none.
    QString badgeOf(const Element& node) const;

private:
    class Badge;
    class Token;

    void reveal(TransitionId transition);
    void rebuild();
    void refresh();
    void launchSince(std::size_t position);
    /// The trace's firing at that position.
    void launch(std::size_t index, bool backwards, int milliseconds);
    void fly();
    void land();
    void showMarking();
    void showProspects();
    void showBadges(const std::map<Element, std::pair<QString, QColor>>& wanted);

    const Document& document_;
    GameSession& session_;
    NetCanvas& canvas_;
    QPointer<NetScene> scene_; ///< It owns the badges and the tokens.
    IdVector<TransitionId, std::vector<ArcId>> arcs_;
    std::map<Element, Badge*> badges_;
    std::vector<Token*> tokens_;
    QTimer refresher_;
    QTimer animator_;
    QElapsedTimer stopwatch_;
    bool isStale_ = true; ///< Whether the scene's items may have changed.
    bool isBare_ = true;  ///< Whether the scene shows nothing of a game.
    int generation_ = -1;
    std::size_t position_ = 0;
};

} // namespace batchnet::ui
