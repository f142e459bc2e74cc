#pragma once

#include <QLabel>

namespace bitmend {

enum class LabelStyle { Normal, Heading, Muted };

/// A label that never reads its text as markup.
QLabel* plainLabel(const QString& text = {}, LabelStyle style = LabelStyle::Normal);

/// The text with a capital and a full stop, if it lacks them.
QString asSentence(QString text);

/// A tooltip that shows `text` as it is. Qt would take anything that looks like HTML for HTML.
QString plainToolTip(const QString& text);

/// One line of plain text that takes what room is left, and so never moves its neighbours.
/// Large text that does not fit is set smaller; what is cut even so is in its tooltip.
class Remark : public QLabel {
    Q_OBJECT

public:
    explicit Remark(LabelStyle style = LabelStyle::Muted);

    void setRemark(const QString& text);

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace bitmend
