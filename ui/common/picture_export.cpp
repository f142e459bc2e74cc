#include "ui/common/picture_export.h"

#include "core/base/error.h"
#include "core/system/output_file.h"
#include "core/system/qt_bytes.h"
#include "ui/common/theme.h"

#include <QBuffer>
#include <QWidget>

namespace bitmend {

QImage pictureOf(QWidget* widget) {
    constexpr int sharpness = 2;
    QImage picture(widget->size() * sharpness, QImage::Format_RGB32);
    picture.setDevicePixelRatio(sharpness);
    picture.fill(colors().surface);
    widget->render(&picture, {}, {}, QWidget::DrawChildren);
    return picture;
}

void savePng(const QImage& picture, const QString& path) {
    QBuffer png;
    if (!picture.save(&png, "PNG")) {
        throw Error("cannot write " + quotedName(path) + ": there is nothing to draw");
    }
    saveFile(path, viewOf(png.data()));
}

} // namespace bitmend
