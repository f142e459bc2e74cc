#pragma once

#include <QWidget>

class QLabel;
class QVBoxLayout;

namespace bitmend {

/// A rounded panel. Pages are made of these, with `pageSpacing` around and between them.
class Card : public QWidget {
public:
    explicit Card(QWidget* parent = nullptr);

    QVBoxLayout* body() const { return m_body; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QVBoxLayout* m_body;
};

constexpr int pageSpacing = 8;

/// Gives `page` a layout from top to bottom with that spacing. It scrolls where large text leaves no room.
QVBoxLayout* pageColumn(QWidget* page);

enum class LabelStyle { Normal, Heading, Muted };

/// A label that never reads its text as markup.
QLabel* plainLabel(const QString& text = {}, LabelStyle style = LabelStyle::Normal);

/// A tooltip that shows `text` as it is. Qt would take anything that looks like HTML for HTML.
QString plainToolTip(const QString& text);

} // namespace bitmend
