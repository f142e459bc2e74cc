#include "core/log/reading/code_budget.h"

#include "core/base/text.h"
#include "core/log/reading/capture_limits.h"
#include "core/stream/wire/wire_code.h"
#include "core/tftp/options.h"

namespace bitmend {

void CodeBudget::admit(ByteView datagram) {
    if (const std::string name = stream::spelledName(datagram); !name.empty()) {
        admitCode(name);
    }
    if (datagram.empty() || datagram[0] != 0 || isData(datagram)) {
        return;
    }
    const Packet packet = parsePacket(datagram, Side::Server);
    const auto* request = std::get_if<RequestPacket>(&packet);
    const auto* answer = std::get_if<OptionAckPacket>(&packet);
    if (request == nullptr && answer == nullptr) {
        return;
    }
    for (const Option& option : request != nullptr ? request->options : answer->options) {
        if (option.name == codeOptionName) {
            admitCode(option.value);
        }
    }
}

void CodeBudget::admitCode(const std::string& name) {
    if (m_codes.contains(name)) {
        return;
    }
    if (m_codes.size() == capture_limits::codes) {
        throw UnreadableRest("it passes the limit of " + counted(capture_limits::codes, "different code"));
    }
    m_codes[name] = readOptions({{std::string(codeOptionName), name}}).extensions.code;
}

} // namespace bitmend
