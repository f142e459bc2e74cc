#pragma once

#include "ui/grid/word_pager.h"

#include <QSplitter>

class QComboBox;
class QHBoxLayout;
class QPushButton;

namespace bitmend {

class Card;
class ExplanationPanel;
class Remark;
class WordChecks;
class WordGrid;

/// The bit grid with its filter and error search, beside the explanation of the selected word. Where there is
/// no room for that, its sentence stands under the grid, and a button puts the checks in the grid's place.
/// F8 and Shift+F8 go to the next and the previous error while it is visible.
class WordBrowser : public QSplitter {
    Q_OBJECT

public:
    /// The width, in lines of text, that the explanation takes beside the grid.
    static constexpr int explanationLines = 24;

    explicit WordBrowser(QWidget* parent = nullptr);

    /// Shows the words from the first on. For a source that grows, use pager().
    void setSource(std::shared_ptr<const WordSource> source) { m_pager.setSource(std::move(source), false); }

    WordPager& pager() { return m_pager; }
    WordGrid* grid() const { return m_grid; }
    void setExplained(bool explained);
    /// Previous error and next error, for a menu.
    QList<QAction*> errorActions() const { return m_errorActions; }

    void addTool(QWidget* tool);
    void addBelowGrid(QWidget* widget);
    /// A short remark beside the tools, until the selection moves.
    void showRemark(const QString& remark);

    QSize minimumSizeHint() const override;

signals:
    /// The user wants this word in the Lab.
    void wordChosen(const std::string& codeName, const bitmend::Bits& received);
    void failed(const QString& message);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void addErrorButton(WordPager::Direction direction, const QString& name, const QString& label,
                        const QKeySequence& key);
    void linkExplanation();
    void showSelectedWord();
    void placeExplanation();
    void showFilter();
    void showCount();

    WordPager m_pager;
    WordGrid* m_grid;
    ExplanationPanel* m_explanation;
    WordChecks* m_checksBelow;
    QPushButton* m_unfold;
    Card* m_gridCard;
    QWidget* m_gridArea; ///< the grid and what has been added below it
    QHBoxLayout* m_tools;
    QComboBox* m_filter;
    Remark* m_count;
    QList<QAction*> m_errorActions;
    bool m_explained = true;
};

} // namespace bitmend
