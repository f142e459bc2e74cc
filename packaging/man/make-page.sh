#!/usr/bin/env bash
# Prints a program's manual page: its template, with the line @HELP@ filled in from the program's own --help.
#   packaging/man/make-page.sh PATH_OF_PROGRAM
set -euo pipefail
here=$(dirname "$0")
program=$1
name=$(basename "$program")

help_as_roff() {
    if [ "$name" = bitmend ]; then
        "$program" --help | sed -n '/^Options:/,$p' | awk -f "$here/help-to-roff.awk"
        return
    fi
    # shellcheck source=packaging/linux/completion.bash
    source "$here/../linux/completion.bash"
    for command in $(_bitmend_commands "$program"); do
        echo ".SS $command"
        if [[ $command == @(noerror|error) ]]; then
            echo "This is \\fBget \\-\\-mode $command\\fR, and takes the options that \\fBget\\fR has for coded TFTP."
        else
            "$program" "$command" --help | awk -f "$here/help-to-roff.awk"
        fi
    done
}

date=$(date -u -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}" +%F 2>/dev/null || date -u +%F)
echo ".TH $(tr '[:lower:]' '[:upper:]' <<<"$name") 1 $date \"$("$program" --version)\" \"User Commands\""
sed '/^@HELP@$/,$d' "$here/$name.1.in"
help_as_roff
sed '1,/^@HELP@$/d' "$here/$name.1.in"
