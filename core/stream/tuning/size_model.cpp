#include "core/stream/tuning/size_model.h"

#include "core/stream/tuning/loss_rate.h"

#include <array>
#include <limits>
#include <utility>

namespace bitmend::stream {
namespace {

/// These include what fits the MTUs of 576, 1,280, 1,400, 1,500 and 9,000 bytes.
constexpr std::array<std::size_t, 15> usualSizes{90,   128,  180,  260,  380,  548,   760,  972,
                                                 1232, 1372, 1472, 4096, 8972, 16384, 32768};
constexpr double trialsRemembered = 600;
/// The misfit that the less likely cause of loss must save, lest chance make it look guilty.
constexpr double costOfUnlikelyCause = 2.5;
constexpr double minLossPerByte = 2e-6;
constexpr double lossPerByteStep = 1.3;
constexpr int lossPerByteSteps = 36;
constexpr double minLossesToBlock = 6;
constexpr double unlikely = 1e-3;

} // namespace

SizeModel::SizeModel(std::size_t maxSize, bool onSerialLine) : m_onSerialLine(onSerialLine) {
    std::copy_if(usualSizes.begin(), usualSizes.end(), std::back_inserter(m_sizes),
                 [&](std::size_t size) { return size < maxSize; });
    m_sizes.push_back(maxSize);
    m_tallies.resize(m_sizes.size());
    m_ceiling = m_sizes.size() - 1;
}

void SizeModel::add(std::size_t size, double lost) {
    const auto index = static_cast<std::size_t>(std::lower_bound(m_sizes.begin(), m_sizes.end() - 1, size) -
                                                m_sizes.begin());
    Tally& tally = m_tallies[index];
    if (lost == 0 && index > m_ceiling) {
        m_ceiling = index;
        tally = {};
    }
    tally = {tally.arrived + 1 - lost, tally.lost + lost, lost == 0 ? 0 : tally.lostInARow + lost};
    m_unfaded += 1;
}

/// A size is out if it has been lost so often in a row that the luck of smaller ones cannot explain it.
void SizeModel::lowerCeiling() {
    double arrived = 0;
    double sent = 1;
    for (std::size_t index = 0; index <= m_ceiling; ++index) {
        const Tally& tally = m_tallies[index];
        if (tally.lostInARow >= minLossesToBlock && tally.arrived < 1 + tally.lost / 50 &&
            std::pow(1 - arrived / sent, tally.lostInARow) < unlikely) {
            m_ceiling = index - 1;
            return;
        }
        arrived += tally.arrived;
        sent += tally.arrived + tally.lost;
    }
}

double SizeModel::misfit(double lossPerByte) const {
    const auto survivalOf = [&](std::size_t index) {
        return std::exp(-lossPerByte * static_cast<double>(m_sizes[index]));
    };
    double arrived = 0;
    double expected = 1e-9;
    for (std::size_t index = 0; index <= m_ceiling; ++index) {
        arrived += m_tallies[index].arrived;
        expected += (m_tallies[index].arrived + m_tallies[index].lost) * survivalOf(index);
    }
    const auto misfitWith = [&](double atAnySize) {
        double sum = 0;
        for (std::size_t index = 0; index <= m_ceiling; ++index) {
            sum += surprise(m_tallies[index].arrived, m_tallies[index].lost, atAnySize * survivalOf(index));
        }
        return sum;
    };
    const double withOtherLoss = misfitWith(std::min(arrived / expected, 1.0));
    return m_onSerialLine ? std::min(misfitWith(1), withOtherLoss + costOfUnlikelyCause) : withOtherLoss;
}

void SizeModel::fit() {
    if (m_unfaded == 0) {
        return;
    }
    lowerCeiling();
    double least = misfit(0) - (sizeMatters() || m_onSerialLine ? 0 : costOfUnlikelyCause);
    m_lossPerByte = 0;
    for (int step = 0; step < lossPerByteSteps; ++step) {
        const double lossPerByte = minLossPerByte * std::pow(lossPerByteStep, step);
        if (const double value = misfit(lossPerByte); value < least) {
            least = value;
            m_lossPerByte = lossPerByte;
        }
    }
    const double fading = std::exp(-std::exchange(m_unfaded, 0) / trialsRemembered);
    for (Tally& tally : m_tallies) {
        tally.arrived *= fading;
        tally.lost *= fading;
    }
}

double SizeModel::survival(std::size_t size) const {
    return std::exp(-m_lossPerByte * static_cast<double>(size));
}

} // namespace bitmend::stream
