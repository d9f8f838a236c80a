#!/usr/bin/env bash
# baresip registers with a running `fakeims serve`, calls urn:service:sos and hangs up.
#   examples/baresip/call.sh [ADDR:PORT]
set -eu

pcscf=${1:-127.0.0.1:5060}
domain=ims.mnc001.mcc001.3gppnetwork.org

home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT

echo "<sip:softphone@$domain>;auth_pass=softphone;outbound=\"sip:$pcscf\"" >"$home/accounts"
# No name is looked up, but baresip wants a DNS server. With no audio device the call is silent.
cat >"$home/config" <<END
sip_listen 127.0.0.1:0
net_interface 127.0.0.1
dns_server 127.0.0.1:53
module_path /usr/lib/baresip/modules
module stdio.so
module g711.so
module_app account.so
module_app menu.so
END

# Shows baresip's output up to the line that holds the text.
await() {
  while read -r line; do
    echo "${line##*$'\r'}" >&2 # baresip redraws the line at every key
    [[ $line == *"$1"* ]] && return
  done
  echo "baresip ended without saying '$1'" >&2
  return 1
}

# Types baresip's commands, each when the one before has had its effect.
user() {
  await "registered successfully"
  # baresip adds a scheme and its domain unless it sees "sip:" and an @, which the display name
  # supplies. From 1.1 on, a blank would end the URI.
  echo '/dial "sip:a@b"<urn:service:sos>'
  await "Call established"
  echo /hangup
  await "terminate call"
  echo /quit
  await "stop all"
  cat >/dev/null
}

mkfifo "$home/keys"
# shellcheck disable=SC2094 # a FIFO, which closes the loop
baresip -4 -f "$home" -t 20 <>"$home/keys" 2>&1 | user >"$home/keys"
