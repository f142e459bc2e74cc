#pragma once

#include "ui/common/background_job.h"

class QWidget;

namespace bitmend {

class TransferView;

/// The context menus of the grid and of the packet list. In each, Ctrl+C is the first entry.
class CopyActions : public QObject {
    Q_OBJECT

public:
    /// It belongs to the view.
    explicit CopyActions(TransferView& view);

private:
    void add(QWidget* to, const QString& name, const std::function<void()>& copy);
    void copyPacketBytes();

    TransferView& m_view;
    BackgroundJob m_job;
};

} // namespace bitmend
