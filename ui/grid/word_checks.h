#pragma once

#include "core/codes/word_source.h"

#include <QWidget>

class QScrollArea;

namespace bitmend {

class Banner;
class CheckMatrix;
class FindingList;

/// A word's checks, or its decoder's findings, above the sentence that they add up to.
class WordChecks : public QWidget {
    Q_OBJECT

public:
    explicit WordChecks(QWidget* parent = nullptr);

    /// `lead` goes ahead of the sentence.
    void setWord(const WordRow& row, const QString& lead = {});
    /// Folded, only the sentence shows.
    void setFolded(bool folded);
    CheckMatrix* matrix() const { return m_matrix; }
    Banner* summary() const { return m_summary; }

protected:
    bool eventFilter(QObject* matrix, QEvent* event) override;

private:
    CheckMatrix* m_matrix;
    QScrollArea* m_scroller;
    FindingList* m_findings;
    QScrollArea* m_findingScroller;
    bool m_folded = false;
    bool m_hasFindings = false;
    Banner* m_summary;
};

} // namespace bitmend
