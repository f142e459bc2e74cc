#include "ui/common/confirm.h"

#include <QMessageBox>
#include <QPushButton>

namespace bitmend {

void askUser(QWidget* parent, const QString& question, const std::vector<Answer>& answers) {
    auto* box = new QMessageBox(parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(question);
    for (const Answer& answer : answers) {
        // Queued, so that the box has gone by the time the action opens a dialog or closes the window.
        QObject::connect(box->addButton(answer.label, QMessageBox::AcceptRole), &QPushButton::clicked, parent,
                         answer.action, Qt::QueuedConnection);
    }
    box->setDefaultButton(box->addButton(QMessageBox::Cancel));
    box->open();
}

} // namespace bitmend
