#pragma once

#include "ui/transfer/transfer_choices.h"

#include <QWidget>

class QComboBox;

namespace bitmend {

/// The form's short list of what the link does: injected errors, and for the built-in server the presets.
/// It hides itself where there is nothing to choose.
class LinkChooser : public QWidget {
    Q_OBJECT

public:
    explicit LinkChooser(QWidget* parent = nullptr);

    void showChoices(const TransferChoices& choices);

signals:
    void chosen(bool injectsErrors, const bitmend::LinkFigures& link);
    void customChosen();

private:
    void choose(int entry);

    QComboBox* m_list;
};

} // namespace bitmend
