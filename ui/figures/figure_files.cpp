#include "ui/figures/figure_files.h"

#include "core/base/error.h"
#include "core/system/output_file.h"
#include "core/system/qt_bytes.h"
#include "ui/common/theme.h"

#include <QBuffer>
#include <QFileInfo>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace bitmend {
namespace {

constexpr int figureDpi = 96;
constexpr int figureMargin = 12;
constexpr int pageMargin = 64;

QSize framedSize(const Figure& figure) {
    return {qCeil(figure.size.width()) + 2 * figureMargin, qCeil(figure.size.height()) + 2 * figureMargin};
}

void paintFramed(QPaintDevice& device, const Figure& figure) {
    QPainter painter(&device);
    painter.fillRect(QRect({}, framedSize(figure)), Qt::white);
    drawFigure(painter, figure, {figureMargin, figureMargin});
}

QByteArray pdfOf(const QPageSize& page, const std::function<void(QPdfWriter&)>& paint) {
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    QPdfWriter writer(&file);
    writer.setCreator("Bitmend");
    writer.setResolution(figureDpi);
    writer.setPageLayout({page, QPageLayout::Portrait, {}});
    paint(writer);
    return file.data();
}

} // namespace

QImage figureImage(const Figure& figure) {
    constexpr int sharpness = 2;
    constexpr int maxSide = 16'000;
    constexpr qint64 maxPixels = 64'000'000;
    const QSize size = framedSize(figure) * sharpness;
    if (std::max(size.width(), size.height()) > maxSide || qint64{size.width()} * size.height() > maxPixels) {
        throw Error("the figure is too large for a picture of pixels: save it as SVG or PDF");
    }
    QImage picture(size, QImage::Format_RGB32);
    picture.setDevicePixelRatio(sharpness);
    paintFramed(picture, figure);
    return picture;
}

QByteArray figureSvg(const Figure& figure) {
    QBuffer file;
    QSvgGenerator svg;
    svg.setOutputDevice(&file);
    svg.setResolution(figureDpi);
    svg.setSize(framedSize(figure));
    svg.setViewBox(QRect({}, framedSize(figure)));
    svg.setTitle("Figure");
    svg.setDescription("Drawn by Bitmend");
    paintFramed(svg, figure);
    return file.data();
}

void saveFigure(const Figure& figure, const QString& path) {
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == "png") {
        savePng(figureImage(figure), path);
    } else if (suffix == "svg") {
        saveFile(path, viewOf(figureSvg(figure)));
    } else if (suffix == "pdf") {
        const QPageSize page(QSizeF(framedSize(figure)) / figureDpi, QPageSize::Inch, {},
                             QPageSize::ExactMatch);
        saveFile(path, viewOf(pdfOf(page, [&](QPdfWriter& writer) { paintFramed(writer, figure); })));
    } else {
        throw Error("cannot write " + quotedName(path) + ": a figure's name ends in .svg, .pdf or .png");
    }
}

QSizeF pageRoom() {
    return QPageSize(QPageSize::A4).sizePixels(figureDpi) - QSize(2 * pageMargin, 2 * pageMargin);
}

void savePages(const std::vector<Figure>& blocks, const QString& title, const QString& path) {
    constexpr double gap = 22;
    const auto paintPages = [&](QPdfWriter& writer) {
        writer.setTitle(title);
        QPainter painter(&writer);
        auto block = blocks.begin();
        for (int page = 1; block != blocks.end(); ++page) {
            if (page > 1) {
                writer.newPage();
            }
            for (double top = 0;
                 block != blocks.end() && (top == 0 || top + block->size.height() <= pageRoom().height());
                 ++block) {
                drawFigure(painter, shrunkToFit(*block, pageRoom()), {pageMargin, pageMargin + top});
                top += block->size.height() + gap;
            }
            painter.setFont(scaledFont(figureFont(), 0.8));
            painter.drawText(
                QRectF(pageMargin, pageMargin + pageRoom().height(), pageRoom().width(), pageMargin),
                Qt::AlignCenter, QString::number(page));
        }
    };
    saveFile(path, viewOf(pdfOf(QPageSize(QPageSize::A4), paintPages)));
}

void savePng(const QImage& picture, const QString& path) {
    QBuffer png;
    if (!picture.save(&png, "PNG")) {
        throw Error("cannot write " + quotedName(path) + ": there is nothing to draw");
    }
    saveFile(path, viewOf(png.data()));
}

} // namespace bitmend
