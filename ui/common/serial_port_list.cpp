#include "ui/common/serial_port_list.h"

#include "core/transport/serial_port.h"
#include "ui/common/labels.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QEvent>

namespace bitmend {
namespace {

constexpr int foundPortRole = Qt::UserRole + 1;

} // namespace

SerialPortList::SerialPortList(QComboBox* box) : QObject(box), m_box(box) {
    // A port's long name must not widen the page.
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(8);
    box->installEventFilter(this);
}

bool SerialPortList::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Show || event->type() == QEvent::Enter || event->type() == QEvent::FocusIn) {
        lookForPorts();
    }
    return false;
}

void SerialPortList::lookForPorts() {
    m_search.startNext(
        [](Progress& /*progress*/) {
            decltype(m_ports) ports;
            for (const FoundSerialPort& port : findSerialPorts()) {
                ports.emplace_back(qtText(port.address.toString()),
                                   qtText(printable(port.description.toStdString())));
            }
            return ports;
        },
        [this](const decltype(m_ports)& ports) {
            if (std::exchange(m_ports, ports) != ports) {
                const QSignalBlocker quiet(m_box);
                const QString typed = m_box->currentText();
                addPorts();
                if (m_box->currentText() != typed) {
                    m_box->setCurrentIndex(-1);
                    m_box->setEditText(typed);
                }
            }
        });
}

void SerialPortList::addPorts() {
    for (int row = m_box->findData(true, foundPortRole); row >= 0;
         row = m_box->findData(true, foundPortRole)) {
        m_box->removeItem(row);
    }
    for (const auto& [address, description] : std::as_const(m_ports)) {
        if (m_box->findText(address) < 0) {
            m_box->addItem(address);
            m_box->setItemData(m_box->count() - 1, true, foundPortRole);
            m_box->setItemData(m_box->count() - 1, plainToolTip(description), Qt::ToolTipRole);
        }
    }
    // A port's name is longer than the field is wide.
    m_box->view()->setMinimumWidth(m_box->view()->sizeHintForColumn(0) + m_box->fontMetrics().height());
}

} // namespace bitmend
