# Bash completion for csolve. The options and their values are read from `csolve --help`, and
# the tunables from `csolve --tune help`.

_csolve() {
    local current=$2 previous=$3 help takes
    [[ $current == = ]] && current=
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    help=$("${1/#\~/$HOME}" --help 2> /dev/null | grep -E '^  -')

    # A value that is optional, as in --propagate[=arc], must follow an equals sign.
    local before_value=' '
    [[ ${COMP_WORDS[COMP_CWORD]} == = || $3 == = ]] && before_value='[ []=?'
    if [[ $previous =~ ^-[-a-zA-Z]+$ ]]; then
        takes=$(sed -nE "s/^  ($previous, --[-a-z]+|(-., )?$previous)$before_value([^] ]+).*/\\3/p" \
            <<< "$help")
    elif [[ $before_value != ' ' ]]; then
        takes=$("${1/#\~/$HOME}" --tune help 2> /dev/null |
            awk -v start="  $previous=" 'index($0, start) == 1 { print /=on / ? "on|off" : "N" }')
    fi

    case ${takes-} in
    *'|'*) mapfile -t COMPREPLY < <(compgen -W "${takes//|/ }" -- "$current") ;;
    NAME=VALUE) _csolve_tunable "$1" "$current" ;;
    DIR) mapfile -t COMPREPLY < <(compgen -d -- "$current") ;;
    FILE) mapfile -t COMPREPLY < <(compgen -f -- "$current") ;;
    ?*) COMPREPLY=() ;;
    *) _csolve_operand "$current" "$help" ;;
    esac
}

_csolve_tunable() {
    local names
    names=$("${1/#\~/$HOME}" --tune help 2> /dev/null | sed -nE 's/^  ([a-z0-9_]+=).*/\1/p')
    mapfile -t COMPREPLY < <(compgen -W "help $names" -- "$2")
    compopt +o filenames -o nospace 2> /dev/null
}

_csolve_operand() {
    if [[ $1 == -* ]]; then
        local names
        names=$(sed -E 's/^  (-., )?(--[-a-z]+).*/\2/' <<< "$2")
        mapfile -t COMPREPLY < <(compgen -W "$names" -- "$1")
    elif [[ " ${COMP_WORDS[*]} " == *' --merge '* ]]; then
        mapfile -t COMPREPLY < <(compgen -f -- "$1")
    else
        mapfile -t COMPREPLY < <(
            compgen -d -- "$1"
            compgen -f -- "$1" | grep -iE '\.(mzn|dzn|fzn|json)$'
        )
    fi
}

complete -o filenames -F _csolve csolve
