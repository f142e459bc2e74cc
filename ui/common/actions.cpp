#include "ui/common/actions.h"

#include <QPushButton>

namespace bitmend {

QAction* newAction(QObject* owner, const QString& text, const QKeySequence& key) {
    auto* action = new QAction(text, owner);
    action->setShortcut(key);
    return action;
}

QAction* newAction(QObject* owner, const QString& text, const QKeySequence& key,
                   const std::function<void()>& handler) {
    QAction* action = newAction(owner, text, key);
    QObject::connect(action, &QAction::triggered, owner, handler);
    return action;
}

QPushButton* buttonFor(QAction* action) {
    auto* button = new QPushButton;
    const auto follow = [button, action] {
        const QString key = action->shortcut().toString(QKeySequence::NativeText);
        const QString name = action->text().remove('&');
        const QString purpose = action->statusTip().isEmpty() ? name : action->statusTip();
        button->setText(action->iconText());
        button->setAccessibleName(name);
        button->setToolTip(key.isEmpty() ? purpose : purpose + " (" + key + ')');
        button->setEnabled(action->isEnabled());
        button->setCheckable(action->isCheckable());
        button->setChecked(action->isChecked());
    };
    follow();
    QObject::connect(action, &QAction::changed, button, follow);
    QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
    return button;
}

} // namespace bitmend
