#include "ui/preview/picture_pane.h"

#include "core/log/queries/file_recovery.h"
#include "core/system/qt_bytes.h"
#include "ui/common/painting.h"

#include <QBuffer>
#include <QImageReader>
#include <QPainter>

namespace bitmend {
namespace {

constexpr std::size_t largestPictureFile = 16'000'000;
constexpr qint64 mostPicturePixels = 25'000'000;
constexpr QSize largestShownPicture(1600, 1200);

/// The file comes from a peer, so only these plain raster formats are tried.
const QByteArrayList pictureFormats{"bmp", "gif", "jpeg", "jpg", "pbm", "pgm", "png", "ppm"};

QImage decodePicture(const FileExtent& extent) {
    const std::uint64_t size = extent.log->status().fileRules().size.value_or(extent.bytes);
    if (size > largestPictureFile) {
        return {};
    }
    QBuffer file;
    file.setData(qtView(previewBytes(*extent.log, 0, size, extent.records)).toByteArray());
    file.open(QIODevice::ReadOnly);
    const QByteArray format = QImageReader::imageFormat(&file);
    const bool whole = extent.bytes >= size;
    if (!pictureFormats.contains(format) || (format == "png" && !whole)) {
        return {};
    }
    file.buffer().append(static_cast<qsizetype>(size) - file.size(), '\0'); // what has not come yet is black
    QImageReader reader(&file, format);
    if (const QSize pixels = reader.size(); qint64{pixels.width()} * pixels.height() > mostPicturePixels) {
        return {};
    }
    const QImage picture = reader.read();
    const bool fits = picture.size().boundedTo(largestShownPicture) == picture.size();
    return fits ? picture
                : picture.scaled(largestShownPicture, Qt::KeepAspectRatio, Qt::SmoothTransformation);
}

} // namespace

PicturePane::PicturePane(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("The file so far, as a picture"));
}

void PicturePane::setExtent(const FileExtent& extent) {
    if (extent.sameBytesAs(m_extent)) {
        return;
    }
    if (extent.log != m_extent.log) {
        m_job.cancel();
        m_picture = {};
    }
    m_extent = extent;
    load();
}

void PicturePane::load() {
    update();
    if (m_extent.log && isVisible()) {
        m_job.startNext([extent = m_extent](Progress&) { return decodePicture(extent); },
                        [this](QImage picture) {
                            m_picture = std::move(picture);
                            update();
                        });
    }
}

void PicturePane::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    if (m_picture.isNull()) {
        paintHint(painter, rect(),
                  tr("No picture so far. BMP, PPM, JPEG, GIF and PNG files of up to 16 MB show here."));
        return;
    }
    QRect place({}, m_picture.size().scaled(size(), Qt::KeepAspectRatio));
    place.moveCenter(rect().center());
    painter.setRenderHint(QPainter::SmoothPixmapTransform, place.width() < 2 * m_picture.width());
    painter.drawImage(place, m_picture);
}

void PicturePane::showEvent(QShowEvent* /*event*/) {
    load();
}

bool hasPictureSuffix(const QString& name) {
    return pictureFormats.contains(name.section('.', -1).toLower().toUtf8());
}

} // namespace bitmend
