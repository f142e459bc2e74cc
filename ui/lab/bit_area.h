#pragma once

#include <QAbstractScrollArea>

#include <optional>

namespace bitmend {

/// A painted area whose bits can be pointed at and clicked. Bits are counted as in Flips.
class BitArea : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit BitArea(QWidget* parent = nullptr);

    /// Lights a bit that is pointed at, here or elsewhere.
    void setLitBit(std::optional<std::size_t> bit);

signals:
    void bitPicked(std::size_t bit);
    void pointed(std::optional<std::size_t> bit);

protected:
    /// `point` is in the viewport.
    virtual std::optional<std::size_t> bitUnder(const QPointF& point) const = 0;
    std::optional<std::size_t> litBit() const { return m_lit; }

    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override { mousePressEvent(event); }
    void leaveEvent(QEvent* event) override;

private:
    std::optional<std::size_t> m_lit;
};

} // namespace bitmend
