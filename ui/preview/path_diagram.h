#pragma once

#include "core/codes/word_source.h"
#include "core/log/queries/word_path.h"
#include "ui/common/card.h"

namespace bitmend {

/// The selected word's way from the wire into the file: four bytes, a word, 26 bits, the file's bytes.
class PathDiagram : public Card {
    Q_OBJECT

public:
    explicit PathDiagram(QWidget* parent = nullptr);

    void setPath(std::optional<WordPath> path, Hindsight hindsight);
    const std::optional<WordPath>& path() const { return m_path; }
    QSize minimumSizeHint() const override;
    QSize sizeHint() const override { return minimumSizeHint(); }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    class Canvas;

    void paintWire(Canvas& canvas) const;
    void paintWord(Canvas& canvas) const;
    void paintShares(Canvas& canvas) const;

    std::optional<WordPath> m_path;
    Hindsight m_hindsight = Hindsight::None;
};

} // namespace bitmend
