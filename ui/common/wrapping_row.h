#pragma once

#include <QWidget>

class QBoxLayout;
class QHBoxLayout;

namespace bitmend {

/// Two groups of controls side by side, or one above the other where large text leaves no room for that.
class WrappingRow : public QWidget {
public:
    WrappingRow(QWidget* stretching, QWidget* fixed);

    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent* event) override;

private:
    QBoxLayout* m_box;
    QWidget* m_stretching;
    QWidget* m_fixed;
};

/// An empty row, on a widget of its own, to be filled and given to sideBySide().
QHBoxLayout* controlRow();

/// The two rows as one WrappingRow.
QWidget* sideBySide(QHBoxLayout* stretching, QHBoxLayout* fixed);

} // namespace bitmend
