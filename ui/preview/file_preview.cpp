#include "ui/preview/file_preview.h"

#include "core/system/qt_bytes.h"
#include "ui/common/labels.h"
#include "ui/preview/byte_pane.h"
#include "ui/preview/picture_pane.h"

#include <QBoxLayout>
#include <QTabBar>

namespace bitmend {
namespace {

enum PreviewTab { TextTab, HexTab, PictureTab };

} // namespace

FilePreview::FilePreview(Selection& selection)
    : m_tabs(new QTabBar), m_bytes(new BytePane(selection)), m_picture(new PicturePane) {
    m_tabs->setObjectName("previewTabs");
    m_tabs->setAccessibleName(tr("Show the file as"));
    for (const QString& name : {tr("Text"), tr("Hex"), tr("Picture")}) {
        m_tabs->addTab(name);
    }
    connect(m_tabs, &QTabBar::currentChanged, this, &FilePreview::showTab);

    connect(m_bytes, &BytePane::foundBinary, this, [this] {
        if (!m_tabSettled) {
            m_tabs->setCurrentIndex(HexTab);
        }
    });

    auto* heading = new QHBoxLayout;
    heading->addWidget(plainLabel(tr("The file so far"), LabelStyle::Heading), 1);
    heading->addWidget(m_tabs);
    body()->setContentsMargins(8, 2, 8, 6);
    body()->addLayout(heading);
    body()->addWidget(m_bytes, 1);
    body()->addWidget(m_picture, 1);
    m_picture->hide();
}

void FilePreview::setExtent(const FileExtent& extent) {
    m_bytes->setExtent(extent);
    m_picture->setExtent(extent);
    if (std::exchange(m_namedFrom, extent.log.get()) != extent.log.get() && extent.log) {
        m_tabs->setCurrentIndex(hasPictureSuffix(qtText(extent.log->status().info.name)) ? PictureTab
                                                                                         : TextTab);
        m_tabSettled = m_tabs->currentIndex() == PictureTab;
    }
}

void FilePreview::showTab(int tab) {
    m_tabSettled = true;
    m_bytes->setLook(tab == HexTab ? ByteLines::Look::Hex : ByteLines::Look::Text);
    m_bytes->setVisible(tab != PictureTab);
    m_picture->setVisible(tab == PictureTab);
}

} // namespace bitmend
