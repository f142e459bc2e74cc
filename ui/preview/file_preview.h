#pragma once

#include "ui/common/card.h"
#include "ui/preview/file_extent.h"

class QTabBar;

namespace bitmend {

class BytePane;
class PicturePane;
class Selection;

/// The file so far: as text, in hex or as a picture. For a new transfer it picks the one that suits the file.
class FilePreview : public Card {
    Q_OBJECT

public:
    explicit FilePreview(Selection& selection);

    void setExtent(const FileExtent& extent);
    BytePane* bytes() const { return m_bytes; }

private:
    void showTab(int tab);

    QTabBar* m_tabs;
    BytePane* m_bytes;
    PicturePane* m_picture;
    const TransferLog* m_namedFrom = nullptr;
    bool m_tabSettled = false; ///< by the user, or by a first look at the bytes
};

} // namespace bitmend
