#pragma once

#include "core/session/server_settings.h"
#include "ui/common/link_fields.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLineEdit;

namespace bitmend {

/// What to serve and how. It remembers its fields, but never that uploads were allowed.
class ServerForm : public QWidget {
    Q_OBJECT

public:
    explicit ServerForm(QWidget* parent = nullptr);

    /// Both throw Error, naming the field.
    QString folder() const;
    ServerSettings settings() const;

    void setFolder(const QString& path);
    void remember() const;

private:
    void enableWhatApplies();
    Coding coding() const;

    QLineEdit* m_folder;
    QComboBox* m_protocol;
    QLineEdit* m_listen;
    QLineEdit* m_allowList;
    QCheckBox* m_singlePort;
    QCheckBox* m_uploads;
    QCheckBox* m_overwrite;
    QLineEdit* m_maxUpload;
    QComboBox* m_flips;
    LinkFields m_link;
    QLineEdit* m_seed;
    QCheckBox* m_noChecksum;
};

} // namespace bitmend
