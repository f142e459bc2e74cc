#pragma once

#include "ui/common/background_job.h"
#include "ui/preview/file_extent.h"

#include <QImage>
#include <QWidget>

namespace bitmend {

/// The file so far as a picture. BMP, PPM and JPEG fill in as they arrive; PNG shows once it is whole.
class PicturePane : public QWidget {
    Q_OBJECT

public:
    explicit PicturePane(QWidget* parent = nullptr);

    void setExtent(const FileExtent& extent);
    const QImage& picture() const { return m_picture; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    void load();

    FileExtent m_extent;
    QImage m_picture;
    BackgroundJob m_job;
};

/// Whether a file of this name is likely to be a picture that the pane can show.
bool hasPictureSuffix(const QString& name);

} // namespace bitmend
