-- A Wireshark dissector for Bitmend's coded dialect of TFTP, and for its streams.
--
-- It takes the UDP ports in its preferences (7000), coded transfers on any port in a Bitmend log, streams on
-- any port, and whatever "Decode As" gives it.
-- To try it:  tshark -X lua_script:bitmend.lua -r transfer.pcapng

if set_plugin_info then
    set_plugin_info({ description = "Bitmend: TFTP with Hamming-coded payloads, and streams", version = "4" })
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
    transfer = ProtoField.uint32("bitmend.stream.id", "Transfer", base.HEX),
    sequence = ProtoField.uint64("bitmend.stream.sequence", "Sequence number"),
    offset = ProtoField.uint64("bitmend.stream.offset", "Offset"),
    length = ProtoField.uint32("bitmend.stream.length", "Bytes of the file"),
    roundTrip = ProtoField.uint64("bitmend.stream.round_trip", "Round trip (microseconds)"),
    sha256 = ProtoField.string("bitmend.stream.sha256", "SHA-256"),
    latest = ProtoField.uint64("bitmend.stream.latest", "Latest sequence number"),
    have = ProtoField.uint64("bitmend.stream.have", "First missing offset"),
    missed = ProtoField.uint64("bitmend.stream.missed", "Packets missed"),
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
    ruined = ProtoExpert.new("bitmend.stream.ruined", "The CRC fails, so the fields may be wrong",
        expert.group.CHECKSUM, expert.severity.WARN),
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
local streamEnds = {} -- the pairs of ends between which a stream has been seen

function bitmend.init()
    transfers, routes, streamEnds = {}, {}, {}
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

local function escaped(text)
    return (text:gsub("[^ -~]", function(byte) return ("\\x%02x"):format(byte:byte()) end))
end

-- The NUL-ended texts from an offset on, each with its range. The last may lack its NUL.
local function textsFrom(tvb, offset)
    local texts, bytes = {}, tvb:raw()
    while offset < #bytes do
        local text = bytes:match("^[^%z]*", offset + 1)
        local range = tvb(offset, math.min(#text + 1, #bytes - offset))
        texts[#texts + 1] = { text = escaped(text), range = range }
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

-- Streams --------------------------------------------------------------------------------------------------

local TAG_BYTES, CRC_BYTES, DIGEST_BYTES, MAX_TAG_FLIPS = 4, 4, 32, 5
local CRC_ALONE, HAMMING32, FIRST_RS = 1, 3, 8
local RS_DATA_BYTES = { 253, 251, 249, 247, 243, 239, 231, 223, 215, 207, 191, 159, 127 }
local codeOfTag = { "crc", "a code spelled out", "hamming32", "hamming84", "secded:64", "secded:120", "secded:247" }
for index, dataBytes in ipairs(RS_DATA_BYTES) do
    codeOfTag[FIRST_RS + index - 1] = "rs:255:" .. dataBytes
end

local ones, crcOfByte = { [0] = 0 }, {}
for value = 0, 255 do
    ones[value] = ones[math.floor(value / 2)] + value % 2
    crcOfByte[value] = value
    for _ = 1, 8 do
        crcOfByte[value] = crcOfBit(crcOfByte[value], 0)
    end
end

local bytesOfTag = {}
for tag = 1, #codeOfTag do
    bytesOfTag[tag] = { 0, 0, 0, 0 }
    for index = 0, 31 do
        local place = math.floor(index / 8) + 1
        bytesOfTag[tag][place] = bytesOfTag[tag][place] * 2 + 1 - ones[bit.band(tag, index)] % 2
    end
end

local function tagOf(tvb)
    if tvb:len() <= TAG_BYTES then
        return nil
    end
    local bytes = tvb:raw(0, TAG_BYTES)
    for tag, wanted in ipairs(bytesOfTag) do
        local flips = 0
        for place = 1, TAG_BYTES do
            flips = flips + ones[bit.bxor(bytes:byte(place), wanted[place])]
        end
        if flips <= MAX_TAG_FLIPS then
            return tag
        end
    end
end

local function dataOfHamming32(words)
    local data, value, count = {}, 0, 0
    for offset = 0, #words - WORD_BYTES, WORD_BYTES do
        local checks = checksOf(words:byte(offset + 1, offset + WORD_BYTES))
        for position = 31, 3, -1 do
            if bit.band(position, position - 1) ~= 0 then
                local flip = checks == ODD + position and 1 or 0
                value, count = value + bit.lshift(bit.bxor(bitAt(words, offset * 8 + position - 1), flip), count), count + 1
                if count == 8 then
                    data[#data + 1], value, count = string.char(value), 0, 0
                end
            end
        end
    end
    return table.concat(data)
end

-- The fields, padding and CRC, or nil for a code that is not read here. Reed-Solomon words are not repaired.
local function contentOf(tag, words)
    if tag == CRC_ALONE then
        return words
    elseif tag == HAMMING32 then
        return dataOfHamming32(words)
    elseif tag >= FIRST_RS then
        local parts, checkBytes = {}, 255 - RS_DATA_BYTES[tag - FIRST_RS + 1]
        for offset = 0, #words - 1, 255 do
            parts[#parts + 1] = words:sub(offset + 1, math.max(math.min(offset + 255, #words) - checkBytes, 0))
        end
        return table.concat(parts)
    end
end

local function passesCrc(content)
    if #content <= CRC_BYTES then
        return false
    end
    local crc = 0xffffffff
    for index = 1, #content do
        crc = bit.bxor(bit.rshift(crc, 8), crcOfByte[bit.band(bit.bxor(crc, content:byte(index)), 255)])
    end
    return bit.bxor(crc, 0xdebb20e3) == 0 -- what any message and its own CRC leave behind
end

-- Takes fields off the front of a text. Past its end it gives zeros.
local function readerOf(text)
    local reader, at = {}, 1
    function reader.left()
        return math.max(#text - at + 1, 0)
    end
    function reader.bytes(count)
        count = math.min(count, reader.left())
        at = at + count
        return text:sub(at - count, at - 1)
    end
    function reader.number()
        local value = 0
        for index = 0, 6 do -- as much as Lua's numbers hold exactly
            local byte = reader.bytes(1):byte() or 0
            value = value + byte % 128 * 128 ^ index
            if byte < 128 then
                break
            end
        end
        return value
    end
    return reader
end

local function addNumber(tree, field, value)
    tree:add(field, UInt64.new(value)):set_generated()
    return ("%.0f"):format(value)
end

local function dissectStreamData(reader, flags, tree, ends)
    local summary = " " .. addNumber(tree, fields.sequence, reader.number())
    local offset = addNumber(tree, fields.offset, reader.number())
    if flags >= 8 then
        addNumber(tree, fields.roundTrip, reader.number())
    end
    local length = #reader.bytes(math.max(reader.left() - (ends and DIGEST_BYTES or 0), 0))
    tree:add(fields.length, length):set_generated()
    if ends then
        tree:add(fields.sha256, Struct.tohex(reader.bytes(DIGEST_BYTES), true)):set_generated()
    end
    return ("%s: %d bytes at %s"):format(summary, length, offset)
end

-- The runs are in Elias's gamma code, and every second one counts packets that did not arrive.
local function packetsMissed(runs)
    local missed, arrived, zeros, run = 0, true, 0, nil
    for index = 0, #runs * 8 - 1 do
        local value = bitAt(runs, bit.bxor(index, 7))
        if run then
            run, zeros = run * 2 + value, zeros - 1
        elseif value == 1 then
            run = 1
        else
            zeros = zeros + 1
        end
        if run and zeros == 0 then
            missed, arrived, run = missed + (arrived and 0 or math.min(run, 2 ^ 32)), not arrived, nil
        end
    end
    return missed
end

local function dissectReport(reader, flags, tree)
    local latest = addNumber(tree, fields.latest, reader.number())
    reader.bytes(4) -- the clock
    local have = addNumber(tree, fields.have, reader.number())
    for _ = 1, flags % 2 + (flags % 4 >= 2 and 3 or 0) do -- the window and the damage
        reader.number()
    end
    local missed = addNumber(tree, fields.missed, packetsMissed(reader.bytes(reader.number())))
    return (" %s: has all below %s"):format(latest, have) .. (missed ~= "0" and ", missed " .. missed or "")
end

local TERM_NAMES = { [2] = "size", [6] = "datagram", [8] = "codes", [10] = "window", [12] = "alignment",
    [14] = "buffer", [16] = "first", [18] = "rate" }

local function dissectTerms(reader, tree)
    local summary = ""
    while reader.left() > 0 do
        local key, number = reader.bytes(1):byte(), reader.number()
        local text = key % 2 == 1 and escaped(reader.bytes(number))
        local option = TERM_NAMES[key] and ("%s=%.0f"):format(TERM_NAMES[key], number) or key == 7 and "code=" .. text
        if key == 1 then
            tree:add(fields.name, text):set_generated()
            summary = summary .. ' "' .. text .. '"'
        elseif option then
            tree:add(fields.option, option):set_generated()
            summary = summary .. " " .. option
        end
    end
    return summary
end

-- Returns the packet's type, and the rest of its line in the Info column.
local function dissectFields(content, tree)
    local first = content:byte() or 255
    local kind, flags = math.floor(first / 32), first % 16
    local reader = readerOf(first % 32 >= 16 and content:match("^(.*)\1%z*$") or content)
    local id = reader.bytes(5):sub(2)
    if #id < 4 or kind == 7 then
        tree:add_proto_expert_info(experts.malformed)
        return "Malformed", ""
    end
    tree:add(fields.transfer, (Struct.unpack(">I4", id))):set_generated()
    if kind <= 1 then
        return kind == 0 and "DATA" or "END", dissectStreamData(reader, flags, tree, kind == 1)
    elseif kind == 2 then
        return "PROBE", " " .. addNumber(tree, fields.sequence, reader.number())
    elseif kind == 3 then
        return "REPORT", dissectReport(reader, flags, tree)
    elseif kind == 4 then
        return "OPEN", (flags % 2 == 1 and " push" or " get") .. dissectTerms(reader, tree)
    elseif kind == 5 then
        return "ACCEPT", dissectTerms(reader, tree) .. (flags % 2 == 1 and " busy" or "")
    elseif flags % 2 == 0 then
        return "CLOSE", " complete"
    end
    local code, message = reader.number() % 65536, escaped(reader.bytes(reader.left()))
    tree:add(fields.errorCode, code):set_generated()
    tree:add(fields.errorMessage, message):set_generated()
    return "CLOSE", (' error %d "%s"'):format(code, message)
end

local function dissectStream(tvb, tree, tag)
    tree:add(fields.code, tvb(0, TAG_BYTES), codeOfTag[tag])
    tree:add(fields.payload, tvb(TAG_BYTES))
    local content, whole = contentOf(tag, tvb:raw(TAG_BYTES)), tvb:len() == tvb:reported_len()
    if not content then
        tree:add_proto_expert_info(experts.undecoded)
        return "Stream", " packet in " .. codeOfTag[tag] .. ", which is not decoded here"
    end
    local kind, summary = dissectFields(whole and content:sub(1, -CRC_BYTES - 1) or content, tree)
    if kind == "DATA" or kind == "END" then
        summary = summary .. " in " .. codeOfTag[tag]
    end
    if tag == HAMMING32 then
        local verdicts = dissectWords(tvb(TAG_BYTES), tree)
        summary = summary .. ((kind == "DATA" or kind == "END") and verdicts or "")
    end
    if not whole then
        tree:add_proto_expert_info(experts.partial)
        return kind, summary .. " (cut short)"
    end
    local passes = passesCrc(content)
    tree:add(fields.check, passes and "passes" or "fails"):set_generated()
    if not passes then
        tree:add_proto_expert_info(experts.ruined)
        summary = summary .. (tag >= FIRST_RS and " (damaged, and not repaired here)" or " (ruined)")
    end
    return kind, summary
end

-- Whether a datagram on any port is a stream's. Its CRC proves that, and then vouches for its two ends.
local function isStream(tvb, pinfo)
    local tag = tagOf(tvb)
    if not tag then
        return false
    end
    local source = tostring(pinfo.src) .. " " .. pinfo.src_port
    local destination = tostring(pinfo.dst) .. " " .. pinfo.dst_port
    if not streamEnds[source .. destination] and passesCrc(contentOf(tag, tvb:raw(TAG_BYTES)) or "") then
        streamEnds[source .. destination], streamEnds[destination .. source] = true, true
    end
    return streamEnds[source .. destination]
end

local function dissect(tvb, pinfo, root, route)
    local tree, tag = root:add(bitmend, tvb()), tagOf(tvb)
    local kind, detail
    if tag then
        kind, detail = dissectStream(tvb, tree, tag)
    else
        kind, detail = dissectPacket(tvb, tree, route)
    end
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
    if (not route or route.transfer.plain) and not isStream(tvb, pinfo) then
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
