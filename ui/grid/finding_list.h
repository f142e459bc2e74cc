#pragma once

#include "core/codes/explanation.h"

#include <QWidget>

class QFormLayout;

namespace bitmend {

/// The stages of a decoder that does not work check by check, as a list of names and values.
class FindingList : public QWidget {
    Q_OBJECT

public:
    explicit FindingList(QWidget* parent = nullptr);

    void setFindings(const std::vector<Finding>& findings);

private:
    QFormLayout* m_rows;
};

} // namespace bitmend
