#pragma once

#include "core/log/index/transfer_status.h"

#include <QWidget>

class QSplitter;

namespace bitmend {

class Card;
class FilePreview;
class LinkCard;
class PacketView;
class PathDiagram;
class RepairChart;
class TransferHeader;
class WordBrowser;

/// The widgets that show a transfer.
struct TransferParts {
    TransferHeader* header;
    LinkCard* link;
    PacketView* packets;
    WordBrowser* words;
    RepairChart* repairs;
    FilePreview* preview;
    PathDiagram* path;
    QWidget* tools; ///< for moving about in the transfer
};

/// Lays out the parts, which it takes over, and decides which of them there is room for.
class TransferLayout : public QWidget {
    Q_OBJECT

public:
    explicit TransferLayout(const TransferParts& parts);

    /// Plain TFTP has no words, so its packets and its file share the room.
    void arrangeFor(Coding coding);
    /// Each shows or hides a part, and the last resets the layout.
    QList<QAction*> panelActions() const;
    /// The grid, or the packets where there are no words. A focus proxy would make Shift+Tab skip controls.
    QWidget* mainView() const;
    void save() const;

    QSize minimumSizeHint() const override;

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    /// The spare room, in line heights, that a panel needs.
    struct Room {
        QSize ample;       ///< to show unasked
        QSize least;       ///< to show at all
        int pageLines = 0; ///< on a lower page it does not show unasked
    };

    /// A part that the user may hide, and that gives way to the grid where the text is large.
    struct Panel {
        QWidget* widget;
        QAction* action;
        Room room;
        bool wanted;
        bool askedFor = false; ///< in this run, and so worth a squeeze
    };

    Card* buildPacketCard();
    void addPanel(QWidget* widget, const QString& name, const QString& key, const Room& room);
    void rememberSplitter(QSplitter* splitter, const QString& key);
    void fitPanels();
    void reset();

    TransferParts m_parts;
    Card* m_packetCard;
    QAction* m_explanation;
    std::vector<Panel> m_panels;
    QAction* m_reset;
    std::vector<std::pair<QSplitter*, QByteArray>> m_splitters; ///< each with its state on a first launch
    QSplitter* m_upper;
    QSplitter* m_halves;
    QList<int> m_codedHalves; ///< their sizes, while a plain transfer is shown
    Coding m_arrangedFor = Coding::Hamming32;
};

} // namespace bitmend
