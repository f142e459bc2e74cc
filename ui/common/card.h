#pragma once

#include <QWidget>

class QVBoxLayout;

namespace bitmend {

/// A rounded panel. Pages are made of these.
class Card : public QWidget {
public:
    explicit Card(QWidget* parent = nullptr);

    QVBoxLayout* body() const { return m_body; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QVBoxLayout* m_body;
};

} // namespace bitmend
