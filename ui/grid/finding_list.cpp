#include "ui/grid/finding_list.h"

#include "core/system/qt_bytes.h"
#include "ui/common/labels.h"

#include <QFormLayout>

namespace bitmend {

FindingList::FindingList(QWidget* parent) : QWidget(parent), m_rows(new QFormLayout(this)) {
    setAccessibleName(tr("Decoding of the selected word"));
    m_rows->setContentsMargins({});
}

void FindingList::setFindings(const std::vector<Finding>& findings) {
    while (m_rows->rowCount() > 0) {
        m_rows->removeRow(0);
    }
    QStringList lines;
    for (const Finding& finding : findings) {
        QLabel* value = plainLabel(qtText(finding.value));
        value->setWordWrap(true);
        value->setAlignment(Qt::AlignTop);
        value->setTextInteractionFlags(Qt::TextSelectableByMouse);
        QLabel* name = plainLabel(qtText(finding.name), LabelStyle::Muted);
        name->setAlignment(Qt::AlignTop);
        m_rows->addRow(name, value);
        lines << name->text() + ": " + value->text();
    }
    setAccessibleDescription(lines.join(". "));
}

} // namespace bitmend
