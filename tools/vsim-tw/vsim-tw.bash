# Bash completion for vsim-tw. The options and their choices are read from --help.
# shellcheck shell=bash

_vsim_tw() {
  local program=$1 word=$2 before=$3 terms choices
  terms=$("$program" --help 2>/dev/null | sed -nE 's/^  (-[^ ]+(, [^ ]+)*( [^ ]+)?).*/ \1/p' | tr -d ,)
  choices=$(awk -v option="$before" '$NF ~ /\|/ { for (i = 1; i < NF; i++) if ($i == option) print $NF }' <<<"$terms")
  if [[ -n $choices ]]; then
    mapfile -t COMPREPLY < <(compgen -W "$(tr '|' '\n' <<<"$choices" | grep -v '^[A-Z]')" -- "$word")
  elif [[ $word == -* ]]; then
    mapfile -t COMPREPLY < <(compgen -W "$(tr ' ' '\n' <<<"$terms" | grep '^-')" -- "$word")
  fi
}

complete -o default -F _vsim_tw vsim-tw
