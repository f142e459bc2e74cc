#!/usr/bin/env bash
# The manual page and the completion must have every command and option that a program's --help names.
#   help_test.sh PATH_OF_PROGRAM
set -euo pipefail
packaging=$(dirname "$0")/../../packaging
program=$1
# shellcheck source=packaging/linux/completion.bash
source "$packaging/linux/completion.bash"
page=$("$packaging/man/make-page.sh" "$program" | sed 's/\\-/-/g')

# What is offered for the last of the given words, a line each.
offers() {
    COMP_WORDS=("$program" "$@")
    COMP_CWORD=$#
    _bitmend "$program" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    printf '%s\n' "${COMPREPLY[@]}"
}

expect() {
    grep -qwF -e "$1" <<<"$2" || { echo "\"$1\" is missing from $3" >&2 && exit 1; }
}

# Takes the part of the page to look in, and then the command if there is one.
check_options() {
    local help options offered
    help=$("$program" "${@:2}" --help)
    options=$(grep '^  -' <<<"$help" | cut -c3- | sed 's/  .*//' | grep -oE -e '--[a-z0-9-]+')
    offered=$(offers "${@:2}" --)
    for option in $options; do
        expect "$option" "${1//\\fB/}" "the manual page of ${2:-bitmend}"
        expect "$option" "$offered" "the completion of ${2:-bitmend}"
        for value in $(_bitmend_values "$option" ""); do
            expect "$value" "$help" "the help of $option"
        done
    done
}

if [[ $program != *-cli ]]; then
    check_options "$page"
    expect dark "$(offers --theme d)" "the themes offered"
    exit
fi
commands=$("$program" --help | awk '/^  / { print $1 }')
expect inspect "$commands" "the list of commands"
for command in $commands; do
    expect "$command" "$(offers "")" "the commands offered"
    expect "$command" "$(grep '^\.SS' <<<"$page")" "the manual page"
    section=${command/*error/get} # get's two short forms share its options
    check_options "$(sed -n "/^\.SS $section\$/,/^\.S[SH] /p" <<<"$page")" "$command"
done
expect hamming84 "$(offers encode --code ham)" "the codes offered"
