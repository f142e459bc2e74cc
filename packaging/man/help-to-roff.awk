# Turns the help that QCommandLineParser prints into manual page markup.

function escaped(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    return (text ~ /^[.']/ ? "\\&" : "") text
}

/^(Options:|Arguments:|)$/ { next }

sub(/^Usage: /, "") {
    print "\\fB" escaped($0) "\\fR\n.PP"
    next
}

# An option or an argument, then two spaces or more, then the start of its description.
/^  [^ ]/ {
    line = substr($0, 3)
    gap = index(line "  ", "  ")
    term = escaped(substr(line, 1, gap - 1))
    sub(/</, "\\fI", term)
    sub(/>/, "", term)
    print ".TP\n\\fB" term "\\fR"
    $0 = substr(line, gap)
}

{
    sub(/^ +/, "")
    if ($0 != "") {
        print escaped($0)
    }
}
