#pragma once

#include "ui/figures/figure.h"

#include <QImage>

// Figures as files. Each of these may take long and throws Error, so it is for a BackgroundJob.
namespace bitmend {

/// At twice the figure's size, so that it stays sharp on a slide.
QImage figureImage(const Figure& figure);
QByteArray figureSvg(const Figure& figure);

/// Writes SVG, PDF or PNG, by the path's suffix, whole or not at all.
void saveFigure(const Figure& figure, const QString& path);

/// The room on a page of savePages().
QSizeF pageRoom();
/// Writes a PDF of numbered A4 pages, with as many blocks on each as fit whole.
void savePages(const std::vector<Figure>& blocks, const QString& title, const QString& path);

void savePng(const QImage& picture, const QString& path);

} // namespace bitmend
