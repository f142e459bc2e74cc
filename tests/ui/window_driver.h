#pragma once

#include "core/log/index/packet_record.h"
#include "ui/grid/word_pager.h"
#include "ui/transfer/transfer_page.h"
#include "ui/transfer/transfer_view.h"
#include "ui/window/main_window.h"

namespace bitmend::test {

/// Forgets what earlier windows remembered.
void forgetSettings();

/// The real window, worked as a user would. A step that cannot be taken throws Error.
class WindowDriver {
public:
    explicit WindowDriver(QSize size = MainWindow::firstSize);

    MainWindow& window() { return m_window; }
    TransferPage& page() const { return *m_window.transferPage(); }
    TransferView& view() const { return *page().view(); }
    const WordPage& words() const;
    /// As the tiles show it.
    Tally tally() const;
    QString status(const QString& banner = "transferStatus") const;

    /// One that is on show, if there is a choice.
    template <typename Widget>
    Widget* find(const QString& objectName = {}) const {
        for (Widget* widget : m_window.findChildren<Widget*>(objectName)) {
            if (widget->isVisible()) {
                return widget;
            }
        }
        auto* found = m_window.findChild<Widget*>(objectName);
        return found != nullptr ? found : throw Error("no widget called " + objectName.toStdString());
    }

    /// Clicks the visible button with this text.
    void press(const QString& text);
    /// Triggers the entry of a menu that starts with this text.
    void menu(const QString& text);
    void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    /// Replaces the text of a field or of an editable combo box.
    void type(const QString& objectName, const QString& text) const;
    void choose(const QString& objectName, const QString& entry) const;
    void setOptions(const QMap<QString, QString>& fields);
    void answerFileDialog(const QString& path);
    void drop(const QString& path);
    /// The text of the question being asked; empty if there is none.
    QString question() const;

    /// Presses Start at full speed and waits for the end.
    void runToEnd();
    void waitUntil(const std::function<bool()>& condition) const;
    /// Waits until no background work is left.
    void settle() const;

private:
    MainWindow m_window;
};

} // namespace bitmend::test
