#pragma once

#include "core/lab/setups/lab_setup.h"
#include "ui/common/save_job.h"

#include <QDialog>

class QLineEdit;

namespace bitmend {

class Banner;
class CodePicker;

/// Makes a sheet of seeded questions, and saves it as a PDF, as a PDF of its key, and as a Lab set-up.
class SheetDialog : public QDialog {
    Q_OBJECT

public:
    explicit SheetDialog(QWidget* parent);

    void openWithCode(const std::string& codeName);

private:
    using Writer = std::function<void(const LabSetup& sheet, const QString& path)>;

    /// Throws Error for a field that cannot be read.
    LabSetup sheet() const;
    void save(const QString& suggestedName, const Writer& write);

    QLineEdit* m_title;
    CodePicker* m_code;
    QLineEdit* m_count;
    QLineEdit* m_seed;
    Banner* m_notice;
    SaveJob m_saving;
};

} // namespace bitmend
