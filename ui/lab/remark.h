#pragma once

#include <QLabel>

namespace bitmend {

/// One line of plain text that never widens the page. What does not fit is in its tooltip.
class Remark : public QLabel {
public:
    explicit Remark(QPalette::ColorRole ink = QPalette::PlaceholderText);

    void setRemark(const QString& text);

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace bitmend
