#pragma once

#include "ui/common/background_job.h"

#include <QList>

class QComboBox;

namespace bitmend {

/// Keeps this machine's serial ports at the end of a list that can be typed in. Adapters come and go, so it
/// looks again whenever the user turns to the list.
class SerialPortList : public QObject {
    Q_OBJECT

public:
    explicit SerialPortList(QComboBox* box);

    /// For after the list has been filled anew.
    void addPorts();

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void lookForPorts();

    QComboBox* m_box;
    BackgroundJob m_search;
    QList<std::pair<QString, QString>> m_ports; ///< the address and the description of each
};

} // namespace bitmend
