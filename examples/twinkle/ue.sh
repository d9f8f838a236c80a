#!/usr/bin/env bash
# twinkle-console as the UE, with AKA:
#   fakeims run examples/softphone-call.yaml --config examples/twinkle/fakeims.yaml \
#     --ue-exec examples/twinkle/ue.sh
set -eu

pcscf=${FAKEIMS_PCSCF:?is not set; start this script with fakeims run --ue-exec}
domain=ims.mnc001.mcc001.3gppnetwork.org
imsi=001010123456789

home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
mkdir "$home/.twinkle"

# Everything goes to the outbound proxy, so no name is looked up.
cat >"$home/.twinkle/ue.cfg" <<END
user_name=$imsi
user_domain=$domain
auth_name=$imsi@$domain
auth_pass=sixteen-char-key
auth_aka_op=cdc202d5123e20f62b6d676ac72cb318
outbound_proxy=$pcscf
all_requests_to_proxy=yes
registrar=$pcscf
register_at_startup=no
registration_time=600000
sip_transport=udp
codecs=g711a,g711u
pres_publish_startup=no
END

# twinkle cannot take a free port, so it gets one below the ephemeral ones that is not in use.
port=$((20000 + RANDOM % 1000 * 10))
while grep -qs "$(printf ':%04X ' "$port")" /proc/net/udp /proc/net/tcp; do port=$((port + 10)); done
# ALSA's null device stands for the sound card.
cat >"$home/.twinkle/twinkle.sys" <<END
sip_port=$port
rtp_port=$((port + 2))
dev_ringtone=alsa:null
dev_speaker=alsa:null
dev_mic=alsa:null
validate_audio_dev=no
play_ringtone=no
play_ringback=no
END

# Turns the actions of fakeims into twinkle's commands.
user() {
  while read -r action number; do
    case $action in
      power-on) echo register ;;
      dial) echo "call $number" ;;
      dial-emergency) echo "call 112" ;;
      answer) echo answer ;;
      hangup) echo bye ;;
      power-off) break ;;
      *) echo "twinkle cannot do '$action'" >&2 ;;
    esac
  done
  echo quit
}

# In the foreground, so that a crash is this script's status.
HOME=$home twinkle-console ue.cfg < <(user)
