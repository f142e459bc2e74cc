#pragma once

#include "ui/grid/word_pager.h"

#include <QSplitter>

class QComboBox;
class QHBoxLayout;
class QLabel;

namespace bitmend {

class Card;
class ExplanationPanel;
class WordGrid;

/// The bit grid with its filter and error search, beside the explanation of the selected word.
/// F8 and Shift+F8 go to the next and the previous error while it is visible.
class WordBrowser : public QSplitter {
    Q_OBJECT

public:
    explicit WordBrowser(QWidget* parent = nullptr);

    /// Shows the words from the first on. For a source that grows, use pager().
    void setSource(std::shared_ptr<const WordSource> source) { m_pager.setSource(std::move(source), false); }

    WordPager& pager() { return m_pager; }
    WordGrid* grid() const { return m_grid; }
    ExplanationPanel* explanation() const { return m_explanation; }
    /// Previous error and next error, for a menu.
    QList<QAction*> errorActions() const { return m_errorActions; }

    void addTool(QWidget* tool);
    void addBelowGrid(QWidget* widget);
    /// A short remark beside the tools, until the selection moves.
    void showRemark(const QString& remark);

signals:
    /// The user wants this word in the Lab.
    void wordChosen(const bitmend::Bits& received);
    void failed(const QString& message);

private:
    void addErrorButton(WordPager::Direction direction, const QString& name, const QString& label,
                        const QKeySequence& key);
    void showFilter();
    void showCount();

    WordPager m_pager;
    WordGrid* m_grid;
    ExplanationPanel* m_explanation;
    Card* m_gridCard;
    QHBoxLayout* m_tools;
    QComboBox* m_filter;
    QLabel* m_count;
    QList<QAction*> m_errorActions;
};

} // namespace bitmend
