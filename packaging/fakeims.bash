# Completion for bash. It asks the program, so it knows the scenarios and checks that it has.
# shellcheck shell=bash

_fakeims_ids() { "$1" list "$2" 2>/dev/null | cut -d' ' -f1; }

_fakeims() {
  local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]} words
  # Bash splits reference:FAULT at the colon.
  if [[ ${COMP_LINE:0:COMP_POINT} == *reference:"$current" ]]; then
    previous=reference:
  fi

  if ((COMP_CWORD == 1)); then
    words="run serve check list show explain validate init schema reference help --help --version"
  elif [[ $current == -* ]]; then
    words=$("$program" "$command" --help 2>/dev/null | grep -E '^ +-' | cut -c1-30 | grep -oE -- '--[a-z-]+')
  else
    case $previous in
      reference:) words=$(_fakeims_ids "$program" faults) ;;
      --ue) words="reference manual" ;;
      --ue-transport) words="udp tcp" ;;
      --timeout) words="10s 30s 2min" ;;
      --require) words="nas esp rtp" ;;
      --scenario) words=$(_fakeims_ids "$program" scenarios) ;;
      --waive) words=$(_fakeims_ids "$program" checks) ;;
      --config | --plugin-dir | --report-dir | --pcap | --ue-exec | --ue-at) words= ;;
      list) words="scenarios procedures messages plugins behaviours checks faults fields actions" ;;
      schema) words="scenario config" ;;
      *)
        case $command in
          run | serve) words=$(_fakeims_ids "$program" scenarios) ;;
          show) words=$(for kind in scenarios procedures messages; do _fakeims_ids "$program" "$kind"; done) ;;
          explain) words=$(_fakeims_ids "$program" checks) ;;
          list) words=$(_fakeims_ids "$program" "${COMP_WORDS[2]}") ;;
        esac
        ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

# With no word of ours, bash completes a file's name.
complete -o default -F _fakeims fakeims
