#pragma once

#include "ui/lab/lab_scene.h"

#include <QFont>
#include <QRectF>

class QPainter;

namespace bitmend {

/// The geometry and the drawing of the Lab's three stages: every word, left to right, as sent, as received
/// and as repaired. Positions are those before any scrolling, and bits are counted as in Flips.
class StagePainter {
public:
    enum Stage : std::uint8_t { Sent, Received, Repaired };

    /// Cells grow to fill `width`, within reason.
    StagePainter(const LabScene& scene, const QFont& font, int width);

    /// Of the column of stage names, which does not scroll.
    double namesWidth() const { return m_namesWidth; }
    QSizeF size() const;
    QRectF wordBox(std::size_t word) const;
    QRectF cell(std::size_t bit, Stage stage) const;
    std::optional<std::size_t> wordAt(double x) const;
    /// The bit in whose column, at any stage, the point lies.
    std::optional<std::size_t> bitAt(const QPointF& point) const;

    void paintNames(QPainter& painter) const;
    /// Only what lies between `left` and `right`.
    void paintWords(QPainter& painter, double left, double right, std::optional<std::size_t> lit) const;

private:
    /// The bits of a grid's row or of a symbol, which stand together under one label; otherwise 0.
    std::size_t groupBits() const;
    /// In cells from the word's left edge.
    double offsetOf(std::size_t index) const;
    /// A code that only detects damage has no third stage.
    Stage lastStage() const { return m_experiment.repairs ? Repaired : Received; }
    double stageTop(int stage) const;
    void paintTitle(QPainter& painter, std::size_t word, double left) const;
    void paintLabel(QPainter& painter, const WordJourney& word, std::size_t index) const;
    void paintColumn(QPainter& painter, const WordJourney& word, std::size_t index, bool lit) const;

    const LabScene& m_scene;
    const Experiment& m_experiment;
    QFont m_font;
    double m_unit;
    double m_namesWidth;
    double m_cellWidth = 0;
    double m_wordStride = 0; ///< in cells
};

} // namespace bitmend
