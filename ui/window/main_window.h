#pragma once

#include "ui/common/background_job.h"
#include "ui/window/appearance.h"

#include <QMainWindow>

class QStackedWidget;
class QTabBar;

namespace bitmend {

class FileTools;
class LabPage;
class ServerPage;
class TransferPage;
class WindowMenus;
struct PageMenus;

/// The pages, what passes between them, and the ways in for a file.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    static constexpr QSize firstSize{1366, 768};

    MainWindow();

    /// Opens a log, a capture or a Lab set-up, whatever its name.
    void open(const QString& path);
    /// By its name in any case. Returns false if there is no such page.
    bool showPage(const QString& name);

    TransferPage* transferPage() const { return m_transfer; }
    Appearance& appearance() { return m_appearance; }

signals:
    void openFailed(const QString& cause);

protected:
    void changeEvent(QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addPages();
    void addPage(QWidget* page, const PageMenus& menus);
    void linkPages();
    void showPage(QWidget* page);

    Appearance m_appearance;
    QTabBar* m_tabs;
    QStackedWidget* m_stack;
    TransferPage* m_transfer;
    LabPage* m_lab;
    ServerPage* m_server;
    FileTools* m_tools;
    WindowMenus* m_menus;
    BackgroundJob m_tellingKind;
    bool m_closeAgreed = false;
};

} // namespace bitmend
