#!/usr/bin/env bash
# linphonec as the UE, with MD5 digest:
#   fakeims run examples/softphone-call.yaml --ue-exec examples/linphone/ue.sh
set -eu

pcscf=${FAKEIMS_PCSCF:?is not set; start this script with fakeims run --ue-exec}
domain=ims.mnc001.mcc001.3gppnetwork.org

home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
mkdir -p "$home/.local/share/linphone"

# Everything is routed to the P-CSCF, so no name is looked up. A port of -1 is a free one.
cat >"$home/linphonerc" <<END
[sip]
bind_address=127.0.0.1
sip_port=-1
sip_tcp_port=0
sip_tls_port=0
use_ipv6=0
guess_hostname=0
contact=sip:softphone@127.0.0.1
default_proxy=0

[net]
dns_srv_enabled=0
dns_search_enabled=0

[rtp]
bind_address=127.0.0.1
audio_rtp_port=-1

[auth_info_0]
username=softphone
passwd=softphone
realm=$domain

[proxy_0]
reg_identity=sip:softphone@$domain
reg_proxy=<sip:$pcscf;transport=udp>
reg_route=<sip:$pcscf;transport=udp;lr>
reg_expires=600000
reg_sendregister=1
publish=0
END

# Turns the actions of fakeims into linphonec's commands. It registers as soon as it starts.
user() {
  echo "soundcard use files"
  while read -r action number; do
    case $action in
      power-on) ;;
      dial) echo "call $number" ;;
      dial-emergency) echo "call 112" ;;
      answer) echo answer ;;
      hangup) echo terminate ;;
      power-off) break ;;
      *) echo "linphonec cannot do '$action'" >&2 ;;
    esac
  done
  echo quit
}

# In the foreground, so that a crash is this script's status.
unset XDG_DATA_HOME XDG_CONFIG_HOME XDG_RUNTIME_DIR
HOME=$home TMPDIR=$home linphonec -c "$home/linphonerc" < <(user)
