#include "tests/ui/window_driver.h"

#include "ui/charts/tally_tiles.h"
#include "ui/common/banner.h"
#include "ui/common/private_folder.h"
#include "ui/common/settings.h"
#include "ui/grid/word_browser.h"

#include <QComboBox>
#include <QDropEvent>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QSettings>
#include <QSlider>
#include <QTest>
#include <QThreadPool>

namespace bitmend::test {
namespace {

constexpr int longestWaitMilliseconds = 60'000;

template <typename Widget>
Widget* visibleChild(
    const QWidget& parent, const std::function<bool(Widget*)>& wanted = [](Widget*) { return true; }) {
    const QList<Widget*> all = parent.findChildren<Widget*>();
    const auto found = std::find_if(all.rbegin(), all.rend(),
                                    [&](Widget* widget) { return widget->isVisible() && wanted(widget); });
    return found == all.rend() ? nullptr : *found;
}

QAction* menuEntry(const QList<QAction*>& actions, const QString& text) {
    for (QAction* action : actions) {
        QAction* inside = action->menu() != nullptr && action->isEnabled()
                              ? menuEntry(action->menu()->actions(), text)
                              : nullptr;
        if (inside != nullptr) {
            return inside;
        }
        if (action->menu() == nullptr && action->isEnabled() && action->text().remove('&').startsWith(text)) {
            return action;
        }
    }
    return nullptr;
}

} // namespace

void forgetSettings() {
    savedSetting("any"); // waits for writes under way
    QSettings().clear();
    QThreadPool::globalInstance()->waitForDone();
    QDir(privateFolderPath({})).removeRecursively();
}

WindowDriver::WindowDriver(QSize size) {
    m_window.setWindowState(Qt::WindowNoState);
    m_window.resize(size);
    m_window.show();
    m_window.activateWindow();
    waitUntil([this] { return m_window.isActiveWindow(); });
}

const WordPage& WindowDriver::words() const {
    return view().words()->pager().page();
}

Tally WindowDriver::tally() const {
    return find<TallyTiles>()->tally();
}

QString WindowDriver::status(const QString& banner) const {
    return find<Banner>(banner)->text();
}

void WindowDriver::press(const QString& text) {
    auto* button = visibleChild<QAbstractButton>(m_window, [&](QAbstractButton* candidate) {
        return candidate->isEnabled() && candidate->text().remove('&') == text;
    });
    if (button == nullptr) {
        throw Error("no button says " + text.toStdString() + "; status: " + status().toStdString());
    }
    QTest::mouseClick(button, Qt::LeftButton, {}, QPoint(8, button->height() / 2));
    settle();
}

void WindowDriver::menu(const QString& text) {
    QAction* entry = menuEntry(m_window.menuBar()->actions(), text);
    if (entry == nullptr) {
        throw Error("no menu offers " + text.toStdString());
    }
    entry->trigger();
    settle();
}

void WindowDriver::key(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    m_window.activateWindow();
    waitUntil([this] { return m_window.isActiveWindow(); });
    QTest::keyClick(m_window.focusWidget() != nullptr ? m_window.focusWidget() : &m_window, key, modifiers);
    settle();
}

void WindowDriver::type(const QString& objectName, const QString& text) const {
    auto* widget = find<QWidget>(objectName);
    auto* box = qobject_cast<QComboBox*>(widget);
    QLineEdit* field = box != nullptr ? box->lineEdit() : qobject_cast<QLineEdit*>(widget);
    field->setFocus();
    field->selectAll();
    field->insert(text);
}

void WindowDriver::choose(const QString& objectName, const QString& entry) const {
    auto* box = find<QComboBox>(objectName);
    const int index =
        box->findText(entry) >= 0 ? box->findText(entry) : box->findText(entry, Qt::MatchContains);
    if (index < 0) {
        throw Error(objectName.toStdString() + " does not offer " + entry.toStdString());
    }
    box->setCurrentIndex(index);
    emit box->activated(index);
    settle();
}

void WindowDriver::setOptions(const QMap<QString, QString>& fields) {
    menu("Options");
    for (auto field = fields.begin(); field != fields.end(); ++field) {
        if (field.value() == "on") {
            find<QAbstractButton>(field.key())->setChecked(true);
        } else {
            type(field.key(), field.value());
        }
    }
    press("OK");
}

void WindowDriver::answerFileDialog(const QString& path) {
    waitUntil([this] { return visibleChild<QFileDialog>(m_window) != nullptr; });
    auto* dialog = visibleChild<QFileDialog>(m_window);
    dialog->setOption(QFileDialog::DontConfirmOverwrite);
    dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
    static_cast<QDialog*>(dialog)->accept();
    settle();
}

void WindowDriver::drop(const QString& path) {
    QMimeData dropped;
    dropped.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter({400, 400}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QDropEvent release({400, 400}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QCoreApplication::sendEvent(&m_window, &enter);
    QCoreApplication::sendEvent(&m_window, &release);
    settle();
}

QString WindowDriver::question() const {
    const auto* box = visibleChild<QMessageBox>(m_window);
    return box != nullptr ? box->text() : QString();
}

void WindowDriver::runToEnd() {
    auto* speed = find<QSlider>("speed");
    speed->setValue(speed->maximum());
    press("Start");
    waitUntil([this] { return !page().running(); });
    settle();
}

void WindowDriver::waitUntil(const std::function<bool()>& condition) const {
    if (!QTest::qWaitFor(condition, longestWaitMilliseconds)) {
        throw Error("waited in vain; status: " + status().toStdString());
    }
}

void WindowDriver::settle() const {
    for (int round = 0; round < 2; ++round) { // a layout that settles can ask for more rows
        QCoreApplication::processEvents();
        waitUntil([] { return !BackgroundJob::anyBusy(); });
    }
}

} // namespace bitmend::test
