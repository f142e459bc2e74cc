#pragma once

#include <cstddef>
#include <vector>

namespace bitmend::stream {

/// How a packet's chance to arrive depends on its size. A link that drops damaged packets loses more of the
/// large ones, and a path with a small MTU may lose them all.
///
/// It learns only from trials, in which packets of several sizes go out side by side. Otherwise a bad moment
/// would be blamed on whichever size was in use. But a serial line has no queue to overflow, and loses a
/// packet by losing one of its bytes. There every packet counts, and the size is to blame until trials clear
/// it.
class SizeModel {
public:
    /// Sizes here are of datagrams.
    SizeModel(std::size_t maxSize, bool onSerialLine);

    /// The sizes worth telling apart, in rising order.
    const std::vector<std::size_t>& sizes() const { return m_sizes; }
    /// `lost` is from 0 to 1.
    void add(std::size_t size, double lost);
    void fit();

    /// The largest size that is not known to be lost every time.
    std::size_t ceiling() const { return m_sizes[m_ceiling]; }
    /// The chance to arrive, as a share of a tiny packet's.
    double survival(std::size_t size) const;
    bool sizeMatters() const { return m_lossPerByte > 0; }

private:
    struct Tally {
        double arrived = 0;
        double lost = 0;
        double lostInARow = 0;
    };

    double misfit(double lossPerByte) const;
    void lowerCeiling();

    bool m_onSerialLine;
    std::vector<std::size_t> m_sizes;
    std::vector<Tally> m_tallies;
    std::size_t m_ceiling;
    double m_lossPerByte = 0;
    double m_unfaded = 0; ///< the packets that have been added since the last fit
};

} // namespace bitmend::stream
