#pragma once

#include "ui/common/background_job.h"
#include "ui/common/long_scroll_area.h"
#include "ui/common/selection.h"
#include "ui/preview/byte_lines.h"
#include "ui/preview/file_extent.h"

namespace bitmend {

/// The file so far, as text or in hex. It holds only the lines around those in view, whatever the file's
/// size.
class BytePane : public LongScrollArea {
    Q_OBJECT

public:
    explicit BytePane(Selection& selection);

    void setExtent(const FileExtent& extent);
    void setLook(ByteLines::Look look);

    /// The lines in view.
    QString visibleText() const;
    QSize minimumSizeHint() const override;

signals:
    void byteChosen(std::uint64_t offset);
    /// What has just been read is no text.
    void foundBinary();

protected:
    void scrollToRow(std::uint64_t row) override;
    void scrollByRows(std::int64_t rows) override;

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    struct Metrics;

    Metrics metrics() const;
    std::span<const ByteLines::Line> visibleLines() const;
    void paintLine(QPainter& painter, const Metrics& at, const ByteLines::Line& line, int top) const;
    void revealSelected();
    void moveTo(std::uint64_t offset);
    void load();

    Selection& m_selection;
    FileExtent m_extent;
    ByteLines::Look m_look = ByteLines::Look::Text;
    ByteLines m_loaded;
    std::uint64_t m_wantedOffset = 0;
    std::uint64_t m_shownOffset = 0; ///< the wanted one as of the last load
    QString m_failure;
    BackgroundJob m_job;
};

} // namespace bitmend
