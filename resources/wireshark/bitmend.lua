-- A Wireshark dissector for Bitmend's coded dialect of TFTP.
--
-- It takes the UDP ports in its preferences (7000), coded transfers on any port in a Bitmend log, and
-- whatever "Decode As" gives it. To try it:  tshark -X lua_script:bitmend.lua -r transfer.pcapng

if set_plugin_info then
    set_plugin_info({ description = "Bitmend: TFTP with Hamming-coded payloads", version = "3" })
end

-- An installed copy may have been loaded already.
local isNew, bitmend = pcall(Proto, "bitmend", "Bitmend coded TFTP")
if not isNew then
    return
end

local READ, READ_WITH_ERRORS, DATA, ACK, ERROR, NACK_OR_OACK = 1, 2, 3, 4, 5, 6
local HEADER_BYTES, WORD_BYTES = 4, 4

local fields = {
    opcode = ProtoField.uint16("bitmend.opcode", "Opcode"),
    type = ProtoField.string("bitmend.type", "Type"),
    name = ProtoField.string("bitmend.name", "File name"),
    mode = ProtoField.string("bitmend.mode", "Mode"),
    option = ProtoField.string("bitmend.option", "Option"),
    block = ProtoField.uint16("bitmend.block", "Block"),
    payload = ProtoField.bytes("bitmend.payload", "Payload"),
    code = ProtoField.string("bitmend.code", "Code"),
    check = ProtoField.string("bitmend.check", "Block check"),
    words = ProtoField.uint32("bitmend.words", "Words"),
    clean = ProtoField.uint32("bitmend.clean", "Clean"),
    corrected = ProtoField.uint32("bitmend.corrected", "Corrected"),
    uncorrectable = ProtoField.uint32("bitmend.uncorrectable", "Uncorrectable"),
    word = ProtoField.uint32("bitmend.word", "Damaged word", base.HEX),
    syndrome = ProtoField.uint8("bitmend.syndrome", "Syndrome"),
    position = ProtoField.uint8("bitmend.position", "Corrected position"),
    errorCode = ProtoField.uint16("bitmend.error.code", "Error code"),
    errorMessage = ProtoField.string("bitmend.error.message", "Error message"),
}
bitmend.fields = fields

local experts = {
    nack = ProtoExpert.new("bitmend.nack", "The client asks for a block again",
        expert.group.SEQUENCE, expert.severity.NOTE),
    lost = ProtoExpert.new("bitmend.lost", "A word cannot be repaired",
        expert.group.CHECKSUM, expert.severity.WARN),
    caught = ProtoExpert.new("bitmend.caught", "The block check fails: a word was corrected wrongly",
        expert.group.CHECKSUM, expert.severity.WARN),
    partial = ProtoExpert.new("bitmend.partial", "The capture holds only a part of the payload",
        expert.group.UNDECODED, expert.severity.WARN),
    undecoded = ProtoExpert.new("bitmend.undecoded", "No verdicts: the words' code or order is not known here",
        expert.group.UNDECODED, expert.severity.NOTE),
    assumed = ProtoExpert.new("bitmend.assumed", "The start was not captured: hamming32 with no extension is assumed",
        expert.group.ASSUMPTION, expert.severity.NOTE),
    malformed = ProtoExpert.new("bitmend.malformed", "Not a packet of the dialect",
        expert.group.MALFORMED, expert.severity.ERROR),
}
bitmend.experts = experts

bitmend.prefs.ports = Pref.range("UDP ports", "7000", "The ports of coded servers", 65535)

-- The hamming32 code ---------------------------------------------------------------------------------------

-- What a byte at each place in a word adds to the syndrome (bits 0 to 4) and to the parity (bit 5).
local ODD = 32
local checksOfByte = {}
for place = 0, WORD_BYTES - 1 do
    local checks = { [0] = 0 }
    for index = 0, 7 do
        local mask, position = bit.lshift(1, index), place * 8 + index + 1
        for lower = 0, mask - 1 do
            checks[mask + lower] = bit.bxor(checks[lower], position % 32 + ODD)
        end
    end
    checksOfByte[place] = checks
end

local function checksOf(first, second, third, fourth)
    return bit.bxor(checksOfByte[0][first], checksOfByte[1][second], checksOfByte[2][third],
        checksOfByte[3][fourth])
end

-- The extensions -------------------------------------------------------------------------------------------

local function bitAt(bytes, index)
    return bit.band(bit.rshift(bytes:byte(bit.rshift(index, 3) + 1), index % 8), 1)
end

-- On the wire, the first bit of every word comes first, then the second bit of every word, and so on.
local function deinterleaved(payload)
    local bytes, words, hex = payload:raw(), math.floor(payload:len() / WORD_BYTES), {}
    for offset = 0, words * WORD_BYTES - 1 do
        local word, first, value = math.floor(offset / WORD_BYTES), offset % WORD_BYTES * 8, 0
        for index = 7, 0, -1 do
            value = value * 2 + bitAt(bytes, (first + index) * words + word)
        end
        hex[offset + 1] = ("%02x"):format(value)
    end
    return ByteArray.new(table.concat(hex)):tvb("Words, de-interleaved")()
end

local function crcOfBit(crc, value)
    return bit.bxor(bit.rshift(crc, 1), bit.band(crc, 1) ~= value and 0xedb88320 or 0)
end

-- For words that are all clean or corrected. The CRC-32 takes bits in the order that the words hold them.
local function passesCheck(number, bytes)
    local stream = {}
    for index = 0, 15 do
        stream[index + 1] = bitAt(number, index)
    end
    for offset = 0, #bytes - WORD_BYTES, WORD_BYTES do
        local flipped = checksOf(bytes:byte(offset + 1, offset + WORD_BYTES)) % ODD
        for position = 31, 3, -1 do
            if bit.band(position, position - 1) ~= 0 then
                stream[#stream + 1] = bit.bxor(bitAt(bytes, offset * 8 + position - 1), position == flipped and 1 or 0)
            end
        end
    end
    local covered, crc = #stream - #stream % 8 - 32, 0xffffffff
    for index = 1, covered do
        crc = crcOfBit(crc, stream[index])
    end
    for index = 0, 31 do -- its most significant byte comes first
        if stream[covered + 1 + index] == bit.band(bit.rshift(crc, bit.bxor(index, 24)), 1) then
            return false -- the CRC is sent inverted
        end
    end
    return true
end

-- Words ----------------------------------------------------------------------------------------------------

-- Adds the verdict counts and each damaged word. Returns a summary, and the number of uncorrectable words.
local function dissectWords(payload, tree)
    local bytes = payload:raw()
    local words = math.floor(#bytes / WORD_BYTES)
    local list = tree:add(fields.words, payload, words)
    local corrected, uncorrectable = 0, 0
    for index = 0, words - 1 do
        local offset = index * WORD_BYTES
        local checks = checksOf(bytes:byte(offset + 1, offset + WORD_BYTES))
        if checks ~= 0 then
            local range, syndrome = payload:range(offset, WORD_BYTES), checks % ODD
            local word = list:add_le(fields.word, range)
            word:add(fields.syndrome, range, syndrome):set_generated()
            if checks >= ODD then
                local position = syndrome == 0 and 32 or syndrome
                corrected = corrected + 1
                word:set_text(("Word %d: corrected position %d"):format(index + 1, position))
                word:add(fields.position, range, position):set_generated()
            else
                uncorrectable = uncorrectable + 1
                word:set_text(("Word %d: uncorrectable, syndrome %d"):format(index + 1, syndrome))
                word:add_proto_expert_info(experts.lost)
            end
        end
    end
    local clean = words - corrected - uncorrectable
    tree:add(fields.clean, clean):set_generated()
    tree:add(fields.corrected, corrected):set_generated()
    tree:add(fields.uncorrectable, uncorrectable):set_generated()
    return (": %d clean, %d corrected, %d uncorrectable"):format(clean, corrected, uncorrectable), uncorrectable
end

-- Transfers ------------------------------------------------------------------------------------------------

local frameComment = Field.new("frame.comment")
local MISSED_OACK = {} -- stands for the options agreed where the capture lacks them, or a part
local transfers = {} -- the latest, by the client's address and port
local routes = {} -- by frame number, since Wireshark dissects a frame again in any order

function bitmend.init()
    transfers, routes = {}, {}
end

-- In a Bitmend log, the comment on a transfer's first packet names its mode.
local function loggedMode()
    for _, comment in ipairs({ frameComment() }) do
        local mode = tostring(comment.value):match("^Bitmend %a+, mode (%a+)")
        if mode then
            return mode
        end
    end
end

-- The transfer that a frame belongs to, if its start was seen, and whether the client sent the frame.
local function routeOf(tvb, pinfo, onCodedPort)
    if not routes[pinfo.number] then
        local source = tostring(pinfo.src) .. " " .. pinfo.src_port
        local destination = tostring(pinfo.dst) .. " " .. pinfo.dst_port
        local opcode = tvb:len() >= 2 and tvb(0, 2):uint()
        if opcode == READ or opcode == READ_WITH_ERRORS then
            local mode, earlier = loggedMode(), transfers[source]
            if mode then
                transfers[source] = { plain = mode == "plain", request = tvb:raw() }
            elseif (onCodedPort or earlier) and not (earlier and earlier.request == tvb:raw()) then
                -- Not a repeat, so what was agreed for this client's port no longer holds.
                transfers[source] = { plain = earlier and earlier.plain, request = tvb:raw() }
            end
        elseif onCodedPort and opcode == NACK_OR_OACK and tvb:reported_len() > HEADER_BYTES
            and not (transfers[source] or transfers[destination]) then
            transfers[destination] = {} -- an OACK whose request was not captured
        end
        local transfer = transfers[source] or transfers[destination]
        routes[pinfo.number] = transfer
            and { transfer = transfer, fromClient = transfers[source] ~= nil, agreed = transfer.agreed }
    end
    return routes[pinfo.number]
end

-- Packets --------------------------------------------------------------------------------------------------

-- The NUL-ended texts from an offset on, each with its range. The last may lack its NUL.
local function textsFrom(tvb, offset)
    local texts, bytes = {}, tvb:raw()
    while offset < #bytes do
        local text = bytes:match("^[^%z]*", offset + 1)
        local range = tvb(offset, math.min(#text + 1, #bytes - offset))
        local shown = text:gsub("[^ -~]", function(byte) return ("\\x%02x"):format(byte:byte()) end)
        texts[#texts + 1] = { text = shown, range = range }
        offset = offset + range:len()
    end
    return texts
end

local function addText(tree, field, entry)
    if not entry then
        return ""
    end
    tree:add(field, entry.range, entry.text)
    return entry.text
end

local function dissectOptions(texts, first, tree, agreed)
    local summary = ""
    for index = first, #texts - 1, 2 do
        if texts[index].text ~= "" then
            local option = texts[index].text:lower() .. "=" .. texts[index + 1].text
            tree:add(fields.option, texts[index].range, option)
            summary = summary .. " " .. option
            agreed[texts[index].text:lower()] = texts[index + 1].text
        end
    end
    return summary
end

local function dissectRequest(tvb, tree, withErrors, transfer)
    local texts = textsFrom(tvb, 2)
    transfer.asked = {}
    local name = addText(tree, fields.name, texts[1])
    addText(tree, fields.mode, texts[2])
    return ' "' .. name .. '"' .. (withErrors and " with errors injected" or "")
        .. dissectOptions(texts, 3, tree, transfer.asked)
end

local function dissectBlockNumber(tvb, tree)
    tree:add(fields.block, tvb(2, 2))
    return " " .. tvb(2, 2):uint()
end

-- Why a payload's words cannot be judged here, or nil if they can. A Bitmend log has the verdicts in comments.
local function whyUndecoded(agreed, whole)
    if agreed.blockcode then
        return "only hamming32 is decoded here"
    elseif agreed == MISSED_OACK then
        return "the OACK is missing"
    elseif agreed.interleave and not whole then
        return "interleaving cannot be undone in a part"
    end
end

local function dissectData(tvb, tree, route)
    local agreed = route and route.agreed or {}
    local summary = dissectBlockNumber(tvb, tree)
    local whole = tvb:len() == tvb:reported_len()
    if not whole then
        tree:add_proto_expert_info(experts.partial)
        summary = summary .. " (cut short)"
    end
    if tvb:len() == HEADER_BYTES then
        return summary
    end
    tree:add(fields.payload, tvb(HEADER_BYTES))
    if agreed.blockcode then
        tree:add(fields.code, agreed.blockcode):set_generated()
        summary = summary .. " in " .. agreed.blockcode
    end
    whole = whole and tvb:len() % WORD_BYTES == 0
    local obstacle = whyUndecoded(agreed, whole)
    if obstacle then
        tree:add_proto_expert_info(experts.undecoded)
        return summary .. ": no verdicts, " .. obstacle
    end
    if not route then
        tree:add_proto_expert_info(experts.assumed)
        summary = summary .. " (hamming32 assumed)"
    end
    local words = agreed.interleave and deinterleaved(tvb(HEADER_BYTES)) or tvb(HEADER_BYTES)
    local verdicts, uncorrectable = dissectWords(words, tree)
    if agreed.blockcheck and whole and uncorrectable == 0 then
        local passes = passesCheck(tvb(2, 2):raw(), words:raw())
        tree:add(fields.check, passes and "passes" or "fails"):set_generated()
        if not passes then
            tree:add_proto_expert_info(experts.caught)
            verdicts = verdicts .. ", block check fails"
        end
    end
    return summary .. verdicts
end

-- Returns the packet's type, and the rest of its line in the Info column.
local function dissectPacket(tvb, tree, route)
    local transfer = route and route.transfer or {}
    local opcode = tvb:len() >= HEADER_BYTES and tvb(0, 2):uint()
    if opcode then
        tree:add(fields.opcode, tvb(0, 2))
    end
    if opcode == READ or opcode == READ_WITH_ERRORS then
        return "Read", dissectRequest(tvb, tree, opcode == READ_WITH_ERRORS, transfer)
    elseif opcode == DATA then
        return "DATA", dissectData(tvb, tree, route)
    elseif opcode == ACK then
        local asked = transfer.asked or {}
        if tvb(2, 2):uint() == 0 and not transfer.agreed and (asked.blockcode or asked.interleave) then
            transfer.agreed = MISSED_OACK -- which is what ACK 0 answers
        end
        return "ACK", dissectBlockNumber(tvb, tree)
    elseif opcode == ERROR then
        tree:add(fields.errorCode, tvb(2, 2))
        local message = addText(tree, fields.errorMessage, textsFrom(tvb, HEADER_BYTES)[1])
        return "ERROR", (' %d "%s"'):format(tvb(2, 2):uint(), message)
    elseif opcode ~= NACK_OR_OACK then
        tree:add_proto_expert_info(experts.malformed)
        return "Malformed", ""
    elseif (route and route.fromClient) or tvb:reported_len() == HEADER_BYTES then
        tree:add_proto_expert_info(experts.nack)
        return "NACK", dissectBlockNumber(tvb, tree)
    end
    local agreed = {}
    local summary = dissectOptions(textsFrom(tvb, 2), 1, tree, agreed)
    transfer.agreed = tvb:len() == tvb:reported_len() and agreed or MISSED_OACK
    return "OACK", summary
end

local function dissect(tvb, pinfo, root, route)
    local tree = root:add(bitmend, tvb())
    local kind, detail = dissectPacket(tvb, tree, route)
    tree:add(fields.type, kind):set_generated()
    tree:append_text(", " .. kind .. detail)
    pinfo.cols.protocol = "Bitmend"
    pinfo.cols.info = kind .. detail
end

-- Registration ---------------------------------------------------------------------------------------------

function bitmend.dissector(tvb, pinfo, root)
    local route = routeOf(tvb, pinfo, true)
    if route and route.transfer.plain then
        return Dissector.get("tftp"):call(tvb, pinfo, root)
    end
    dissect(tvb, pinfo, root, route)
    return tvb:len()
end

bitmend:register_heuristic("udp", function(tvb, pinfo, root)
    local route = routeOf(tvb, pinfo, false)
    if not route or route.transfer.plain then
        return false
    end
    pinfo.conversation = bitmend -- ahead of whatever else claims these ports
    dissect(tvb, pinfo, root, route)
    return true
end)

local udpPorts = DissectorTable.get("udp.port")
udpPorts:add(bitmend.prefs.ports, bitmend)

function bitmend.prefs_changed()
    udpPorts:remove_all(bitmend)
    if bitmend.prefs.ports ~= "" then
        udpPorts:add(bitmend.prefs.ports, bitmend)
    end
end
