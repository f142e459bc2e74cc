#pragma once

#include <QString>

#include <functional>
#include <vector>

class QWidget;

namespace bitmend {

/// One way to answer a question.
struct Answer {
    QString label;
    std::function<void()> action;
};

/// Asks in plain text, with a button for each answer and one for Cancel, which is the default.
/// It returns at once and runs no event loop of its own.
void askUser(QWidget* parent, const QString& question, const std::vector<Answer>& answers);

} // namespace bitmend
