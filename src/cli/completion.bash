# Bash completion for landen. Commands and options come from its own --help.
_landen() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=

    # Bash makes three words of --format=json.
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)); then
        words="$("$1" --help | sed -n 's/^  \([a-z]*\)   *[a-z].*/\1/p') --help --version"
    elif [[ $current == -* ]]; then
        words="$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -o -- '--[a-z-]*') --quiet --help"
    else
        case ${COMP_WORDS[1]}:$previous in
        *:--format) words='text json csv latex' ;;
        integrate:--method) words='auto landen residues quadrature' ;;
        transform:--method) words='circle paper' ;;
        classic:--method) words='agm product series landen halving brent-salamin agm-log euler machin' ;;
        dynamics:dynamics) words='fixed-points orbit basin' ;;
        classic:classic) words='agm hgm carlson I J L K E F cubic grid pi exp-pi lemniscate gamma-quarter log atan' ;;
        esac
    fi
    read -r -d "" -a COMPREPLY <<<"$(compgen -W "$words" -- "$current")" || true
}

complete -o default -F _landen landen
