#pragma once

#include <QImage>

class QWidget;

namespace bitmend {

/// The widget as it looks now, at twice its size so that it stays sharp on a slide.
QImage pictureOf(QWidget* widget);

/// Writes a PNG file, whole or not at all. It waits on the disk, so it is for a BackgroundJob. Throws Error.
void savePng(const QImage& picture, const QString& path);

} // namespace bitmend
