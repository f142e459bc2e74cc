#include "ui/transfer/link_card.h"

#include "core/log/report/link_text.h"
#include "core/system/qt_bytes.h"
#include "ui/charts/file_map_bar.h"
#include "ui/common/labels.h"

#include <QBoxLayout>

namespace bitmend {

LinkCard::LinkCard(const Selection& selection)
    : m_figures(new Remark(LabelStyle::Normal)), m_limit(new Remark), m_map(new FileMapBar(selection)) {
    m_figures->setObjectName("linkFigures");
    m_limit->setObjectName("linkLimit");
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    body()->setContentsMargins(8, 3, 8, 3);
    body()->setSpacing(0);
    body()->addWidget(m_figures);
    body()->addWidget(m_limit);
    body()->addWidget(m_map);
    clear();
}

void LinkCard::clear() {
    m_mapJob.cancel();
    m_mappedRecords.reset();
    m_figures->setRemark({});
    m_limit->setRemark(tr("The link's figures and a map of the file appear here."));
    m_map->setCells({});
}

void LinkCard::showMoment(const std::shared_ptr<const TransferLog>& log, const TransferStatus& status,
                          std::uint64_t records) {
    QStringList figures;
    for (const LinkFact& fact : linkFacts(status)) {
        figures << qtText(fact.label + ' ' + fact.value);
    }
    m_figures->setRemark(figures.join("   ·   "));
    m_limit->setRemark(qtText(limitSentence(status)));
    if (std::exchange(m_mappedRecords, records) != records) {
        m_mapJob.startNext(
            [log, records](Progress& progress) {
                return mapOfFile(*log, FileMapBar::maxCells, records, progress);
            },
            [this](std::vector<MapCell> cells) { m_map->setCells(std::move(cells)); });
    }
}

} // namespace bitmend
