// The bulk codecs against liquid-dsp's, on one core, in bytes of data for each second of CPU time.
//   codec-bench [Google Benchmark's options]

#include "core/base/text.h"
#include "core/channel/bit_noise.h"
#include "core/codes/catalogue.h"
#include "core/codes/hamming/bulk_kernel.h"

#include <benchmark/benchmark.h>
#include <liquid/liquid.h>

#include <algorithm>
#include <cstring>
#include <iomanip>
#include <iostream>
#include <map>

namespace bitmend {
namespace {

/// About what the file tools take at a time, and whole groups of every code here.
constexpr std::size_t chunkBytes = std::size_t{416} * 512;
constexpr std::size_t blockBytes = 416;
constexpr double everyWord = -1;

struct Contest {
    const char* code;
    fec_scheme peer;
    std::size_t wordBits;
    std::size_t peerWordBits; ///< on its wire
    int encodeTarget;
    int decodeTarget;
};
constexpr std::array contests{Contest{"hamming32", LIQUID_FEC_SECDED3932, 32, 40, 10, 20},
                              Contest{"hamming84", LIQUID_FEC_HAMMING84, 8, 8, 4, 4}};

struct Task {
    const char* name;
    bool decodes = true;
    double errorRate = 0;
    std::size_t bytes = chunkBytes;
};
constexpr std::array tasks{Task{"encode", false},
                           Task{"decode"},
                           Task{"decode at 1e-6", true, 1e-6},
                           Task{"decode at 1e-3", true, 1e-3},
                           Task{"decode, every word damaged", true, everyWord},
                           Task{"encode one block", false, 0, blockBytes},
                           Task{"decode one block", true, 0, blockBytes}};

Bytes sampleData(std::size_t size) {
    Random random(1);
    Bytes data(size);
    std::generate(data.begin(), data.end(), [&] { return static_cast<std::uint8_t>(random.next()); });
    return data;
}

void damage(Bytes& wire, double rate, std::size_t wordBits) {
    const auto flip = [&](std::uint64_t bit) { wire[bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8); };
    if (rate == everyWord) {
        Random random(2);
        for (std::size_t word = 0; word < wire.size() * 8; word += wordBits) {
            flip(word + random.below(wordBits));
        }
        return;
    }
    for (BitNoise noise({rate}, 2); noise.peek() < wire.size() * 8;) {
        flip(noise.take());
    }
}

using Transform = std::function<void(Bytes& from, Bytes& to)>;

void measure(benchmark::State& state, const Task& task, std::size_t wireBytes, std::size_t wordBits,
             const Transform& encode, const Transform& decode) {
    Bytes data = sampleData(task.bytes);
    Bytes wire(wireBytes);
    Bytes decoded(task.bytes);
    encode(data, wire);
    decode(wire, decoded);
    if (decoded != data) {
        state.SkipWithError("the data did not come back");
    }
    damage(wire, task.errorRate, wordBits);
    while (state.KeepRunning()) {
        task.decodes ? decode(wire, decoded) : encode(data, wire);
        benchmark::ClobberMemory();
    }
    state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(task.bytes));
}

void measureOurs(benchmark::State& state, const Contest& contest, const Task& task, const std::string& set) {
    bulk::useInstructionSet(set);
    const CodePtr code = makeCode(contest.code);
    measure(
        state, task, code->shape().encodedSize(task.bytes), contest.wordBits,
        [&](Bytes& from, Bytes& to) { code->encode(from, to); },
        [&](Bytes& from, Bytes& to) { benchmark::DoNotOptimize(code->decode(from, to)); });
}

void measurePeer(benchmark::State& state, const Contest& contest, const Task& task) {
    const std::unique_ptr<fec_s, decltype(&fec_destroy)> peer(fec_create(contest.peer, nullptr), fec_destroy);
    const auto size = static_cast<unsigned>(task.bytes);
    measure(
        state, task, fec_get_enc_msg_length(contest.peer, size), contest.peerWordBits,
        [&](Bytes& from, Bytes& to) { fec_encode(peer.get(), size, from.data(), to.data()); },
        [&](Bytes& from, Bytes& to) { fec_decode(peer.get(), size, from.data(), to.data()); });
}

void measureCopy(benchmark::State& state) {
    const Transform copy = [](Bytes& from, Bytes& to) { std::memcpy(to.data(), from.data(), from.size()); };
    // Some processors copy slowly between buffers that lie a whole number of pages apart, or nearly.
    measure(state, {.decodes = false, .bytes = chunkBytes - 2048}, chunkBytes - 2048, 8, copy, copy);
}

std::string nameOf(const Contest& contest, const Task& task, const std::string& runner) {
    return std::string(contest.code) + ' ' + task.name + '/' + runner;
}

template <typename... Arguments>
void enter(const std::string& name, Arguments... arguments) {
    benchmark::RegisterBenchmark(name.c_str(), arguments...)->MinTime(0.04)->Repetitions(7);
}

/// Keeps each one's best repetition: other work on the machine can only slow it.
class RatioReporter : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& context) override {
        PrintBasicContext(&std::cerr, context);
        return true;
    }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.error_occurred) {
                std::cerr << run.benchmark_name() << ": " << run.error_message << '\n';
                m_failed = true;
            } else if (run.run_type == Run::RT_Iteration) {
                double& best = m_rates[run.run_name.function_name];
                best = std::max<double>(best, run.counters.at("bytes_per_second"));
            }
        }
    }

    void Finalize() override {
        std::cout << "| Work | liquid-dsp | Bitmend | Ratio | Target | Other instruction sets "
                     "|\n|---|---|---|---|---|---|\n";
        for (const Contest& contest : contests) {
            for (const Task& task : tasks) {
                printRow(contest, task);
            }
        }
        std::cout << "\nBitmend uses " << bulk::instructionSets()[0]
                  << ". memcpy: " << byteSize(m_rates["memcpy"]) << "/s.\n";
    }

    bool failed() const { return m_failed; }

private:
    void printRow(const Contest& contest, const Task& task) {
        const std::vector<std::string> sets = bulk::instructionSets();
        const double peer = m_rates[nameOf(contest, task, "liquid")];
        const double ours = m_rates[nameOf(contest, task, sets[0])];
        if (peer == 0 || ours == 0) {
            return;
        }
        std::cout << std::fixed << std::setprecision(1) << "| `" << contest.code << "` " << task.name << " | "
                  << byteSize(peer) << "/s | " << byteSize(ours) << "/s | " << ours / peer << " | "
                  << (task.decodes ? contest.decodeTarget : contest.encodeTarget) << " |";
        for (std::size_t index = 1; index < sets.size(); ++index) {
            std::cout << (index > 1 ? ", " : " ") << sets[index] << ' '
                      << m_rates[nameOf(contest, task, sets[index])] / peer;
        }
        std::cout << " |\n";
    }

    std::map<std::string, double> m_rates;
    bool m_failed = false;
};

} // namespace
} // namespace bitmend

int main(int argc, char** argv) {
    using namespace bitmend;
    std::string interleave = "--benchmark_enable_random_interleaving"; // so that all meet the same load
    std::vector<char*> arguments(argv, argv + argc);
    arguments.insert(arguments.begin() + 1, interleave.data());
    int count = argc + 1;
    benchmark::Initialize(&count, arguments.data());
    if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) {
        return 2;
    }
    for (const Contest& contest : contests) {
        for (const Task& task : tasks) {
            enter(nameOf(contest, task, "liquid"), measurePeer, contest, task);
            for (const std::string& set : bulk::instructionSets()) {
                enter(nameOf(contest, task, set), measureOurs, contest, task, set);
            }
        }
    }
    enter("memcpy", measureCopy);
    RatioReporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    return reporter.failed() ? 1 : 0;
}
