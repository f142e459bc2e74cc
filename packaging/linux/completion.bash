# Bash completion for bitmend and bitmend-cli. It reads commands and options from their --help.
# Where it offers nothing, Bash completes file names.

_bitmend_commands() {
    "$1" --help 2>/dev/null | sed -nE 's/^  ([a-z]+) .*/\1/p'
}

# The values that an option takes, where they are few. $2 is the help.
_bitmend_values() {
    case $1 in
    --mode) echo noerror error plain ;;
    --flips) echo light normal heavy ;;
    --page) echo transfer lab compare server ;;
    --theme) echo system light dark ;;
    --code) grep -oE '\b(hamming|parity|crc)[0-9][a-z0-9-]*|\b(hamming|secded|parity|crc|crc-custom|rs):' <<<"$2" | sort -u ;;
    esac
}

_bitmend() {
    local program=${1/#\~/$HOME} word=$2 previous=$3 command=() help offers=""
    COMPREPLY=()
    if [[ $program == *-cli ]]; then
        if ((COMP_CWORD == 1)) || [[ ${COMP_WORDS[1]} == help ]]; then
            mapfile -t COMPREPLY < <(compgen -W "$(_bitmend_commands "$program") --help --version" -- "$word")
            return
        fi
        command=("${COMP_WORDS[1]}")
    fi
    help=$("$program" "${command[@]}" --help 2>/dev/null) || return 0
    if [[ $word == -* ]]; then
        offers=$(sed -nE 's/^  (-[a-z], )?(--[a-z0-9-]+).*/\2/p' <<<"$help")
    else
        offers=$(_bitmend_values "$previous" "$help")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$offers" -- "$word")
    if [[ ${COMPREPLY[0]:-} == *: ]]; then
        compopt -o nospace 2>/dev/null || true
    fi
}

complete -o default -F _bitmend bitmend bitmend-cli
