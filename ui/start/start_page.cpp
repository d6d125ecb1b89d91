#include "ui/start/start_page.hpp"

#include "ui/common/file_dialogs.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/start/example_card.hpp"

#include <QAction>
#include <QDir>
#include <QGridLayout>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

#include <numeric>

namespace batchnet::ui {
namespace {

constexpr int sideWidth = 240;
constexpr int margin = 24;
constexpr int spacing = 12;

QLabel* heading(const QString& text, double size = 1.2) {
    QLabel* label = plainLabel(text);
    QFont font = label->font();
    font.setPointSizeF(font.pointSizeF() * size);
    font.setBold(true);
    label->setFont(font);
    return label;
}

/// A plant shows the schedule that a quick rule gives, and a net itself.
Job::Reply picturing(ExampleCard* card, const Example& example, const std::stop_token& stop) {
    const Contents contents = contentsOf(readSource(pathOf(example.path())), {});
    if (example.isNet()) {
        return [card, net = drawingOf(*contents.net()).net] { card->setNet(net); };
    }
    const Result result = run(contents.model.value(), *findMethod("spt"), {.stop = stop});
    return [card, chart = result.found() ? chartOf(contents, result, Grouping::ByResource)
                                         : Chart()] { card->setChart(chart); };
}

} // namespace

StartPage::StartPage(const QList<QAction*>& openers)
    : grid_(new QGridLayout), recent_(new QListWidget), recentHeading_(heading("Recent files")) {
    for (const Example& example : examples()) {
        cards_.push_back(new ExampleCard(example));
        grid_->addWidget(cards_.back());
        connect(cards_.back(), &ExampleCard::clicked, this,
                [this, &example] { Q_EMIT chosen(example.path()); });
    }
    grid_->setSpacing(spacing);
    auto* gallery = new QVBoxLayout;
    gallery->setSpacing(8);
    gallery->addWidget(heading("Example plants, and nets to learn from"));
    gallery->addLayout(grid_);
    gallery->addStretch();

    auto* page = new QWidget;
    auto* layout = new QHBoxLayout(page);
    layout->setContentsMargins(margin, spacing, margin, spacing);
    layout->setSpacing(margin);
    layout->addWidget(makeSide(openers));
    layout->addLayout(gallery, 1);
    setObjectName("start");
    setWidget(page);
    setWidgetResizable(true);
    setFrameShape(NoFrame);
}

QWidget* StartPage::makeSide(const QList<QAction*>& openers) {
    auto* logo = new QLabel;
    logo->setPixmap(iconNamed("batchnet").pixmap(48));
    auto* brand = new QHBoxLayout;
    brand->addWidget(logo);
    brand->addWidget(heading("batchnet", 2.2), 1);

    auto* side = new QWidget;
    side->setFixedWidth(sideWidth);
    auto* layout = new QVBoxLayout(side);
    layout->setContentsMargins({});
    layout->setSpacing(spacing);
    layout->addLayout(brand);
    layout->addWidget(plainLabel("From a batch plant's tables to a verified Petri net and a "
                                 "checked schedule."));
    for (QAction* action : openers) {
        auto* button = new QPushButton(action->icon(), " " + action->iconText());
        button->setToolTip(action->toolTip());
        button->setMinimumHeight(34);
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        layout->addWidget(button);
    }
    layout->addWidget(
        plainLabel("Or drop a workbook, a folder of CSV tables, or a .plant, PNML or job shop "
                   "file on this window."));
    layout->addSpacing(spacing);
    layout->addWidget(recentHeading_);
    layout->addWidget(recent_, 1);
    layout->addStretch();

    recent_->setFrameShape(NoFrame);
    recent_->viewport()->setAutoFillBackground(false);
    recent_->viewport()->setCursor(Qt::PointingHandCursor);
    recent_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    recent_->setSpacing(3);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
        connect(recent_, signal, this, [this](const QListWidgetItem* item) {
            Q_EMIT chosen(item->data(Qt::UserRole).toString());
        });
    }
    return side;
}

void StartPage::setRecentFiles(const QStringList& paths) {
    recent_->clear();
    for (const QString& path : paths) {
        const QFileInfo file(path);
        auto* item = new QListWidgetItem(iconNamed(file.isDir() ? "folder" : "file"),
                                         shortNameOf(path), recent_);
        item->setData(Qt::UserRole, path);
        item->setToolTip(plainTip(QDir::toNativeSeparators(path)));
    }
    recentHeading_->setVisible(!paths.empty());
    recent_->setVisible(!paths.empty());
}

void StartPage::showEvent(QShowEvent* event) {
    QScrollArea::showEvent(event);
    std::vector<std::size_t> missing;
    for (std::size_t i = 0; i < cards_.size(); ++i) {
        if (!cards_[i]->hasPicture()) {
            missing.push_back(i);
        }
    }
    picturing_.start(
        [cards = cards_, missing](const Job::Context& context) {
            for (const std::size_t i : missing) {
                if (!context.stop.stop_requested()) {
                    context.post(picturing(cards[i], examples()[i], context.stop));
                }
            }
            return [] {};
        },
        // A card works without its picture, and opening it reports what is wrong.
        [](const Problems&) {});
}

void StartPage::hideEvent(QHideEvent* event) {
    QScrollArea::hideEvent(event);
    picturing_.abandon();
}

void StartPage::resizeEvent(QResizeEvent* event) {
    QScrollArea::resizeEvent(event);
    const int room = width() - sideWidth - 3 * margin;
    const int columns = std::max(1, room / (cards_.front()->sizeHint().width() + spacing));
    // A row of plants, then the nets, so that a teacher finds them without scrolling.
    std::vector<std::size_t> order(cards_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_partition(order.begin() + std::min<std::ptrdiff_t>(columns, std::ssize(order)),
                          order.end(), [](std::size_t i) { return examples()[i].isNet(); });
    for (int i = 0; i < std::ssize(order); ++i) {
        grid_->removeWidget(cards_[order[i]]);
        grid_->addWidget(cards_[order[i]], i / columns, i % columns);
    }
}

} // namespace batchnet::ui
