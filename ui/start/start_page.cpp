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

#include <functional>
#include <map>
#include <utility>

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

/// The net itself, or the schedule that a quick method gives.
Job::Reply picturing(ExampleCard* card, const Example& example, bool showsNet,
                     const std::stop_token& stop) {
    const Contents contents = contentsOf(readSource(pathOf(example.path())), {});
    Chart chart;
    if (!showsNet) {
        const Model& model = contents.model.value();
        const Method& method = *findMethod(misfitOf(*findMethod("spt"), model) ? "regions" : "spt");
        const Result result =
            run(model, method, {.objective = objectivesOf(model).front(), .stop = stop});
        chart = result.found() ? chartOf(contents, result, Grouping::ByResource) : Chart();
    }
    if (chart.rows.empty() && !stop.stop_requested()) {
        return [card, net = drawingOf(*contents.net()).net] { card->setNet(net); };
    }
    return [card, chart] { card->setChart(chart); };
}

} // namespace

StartPage::StartPage(const QList<QAction*>& openers)
    : moreHeading_(heading("More examples")), grid_(new QGridLayout), recent_(new QListWidget),
      recentHeading_(heading("Recent files")) {
    for (const Shelf& shelf : shelves()) {
        Section& section = sections_.emplace_back(Section{heading(shelf.heading), {}});
        grid_->addWidget(section.heading);
        for (const Example& example : shelf.examples) {
            auto* card = section.cards.emplace_back(new ExampleCard(example));
            grid_->addWidget(card);
            connect(card, &ExampleCard::clicked, this,
                    [this, &example] { Q_EMIT chosen(example.path()); });
        }
    }
    grid_->addWidget(moreHeading_);
    grid_->setHorizontalSpacing(spacing);
    grid_->setVerticalSpacing(spacing / 2);
    auto* gallery = new QVBoxLayout;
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
    // The first of each shelf come first, because they are in sight.
    std::multimap<std::size_t, std::function<Job::Reply(const std::stop_token&)>> missing;
    for (std::size_t shelf = 0; shelf < sections_.size(); ++shelf) {
        for (std::size_t i = 0; i < sections_[shelf].cards.size(); ++i) {
            if (ExampleCard* card = sections_[shelf].cards[i]; !card->hasPicture()) {
                missing.emplace(i, std::bind_front(picturing, card, shelves()[shelf].examples[i],
                                                   shelves()[shelf].showsNets));
            }
        }
    }
    picturing_.start(
        [missing](const Job::Context& context) {
            for (const auto& [rank, picture] : missing) {
                if (!context.stop.stop_requested()) {
                    context.post(picture(context.stop));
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
    const int columns =
        std::max(1, room / (sections_.front().cards.front()->sizeHint().width() + spacing));
    int row = 0;
    QWidget* previous = recent_;
    const auto place = [&](QLabel* title, std::span<ExampleCard* const> cards) {
        title->setVisible(!cards.empty());
        grid_->removeWidget(title);
        grid_->addWidget(title, row++, 0, 1, columns);
        for (int i = 0; i < std::ssize(cards); ++i) {
            grid_->removeWidget(cards[i]);
            grid_->addWidget(cards[i], row + i / columns, i % columns);
            setTabOrder(std::exchange(previous, cards[i]), cards[i]);
        }
        ++row;
    };
    // One row of each shelf, so that every user finds theirs without scrolling.
    std::vector<ExampleCard*> more;
    for (const auto& [title, cards] : sections_) {
        const auto rest = cards.begin() + std::min<std::ptrdiff_t>(columns, std::ssize(cards));
        place(title, {cards.begin(), rest});
        more.insert(more.end(), rest, cards.end());
    }
    place(moreHeading_, more);
}

} // namespace batchnet::ui
