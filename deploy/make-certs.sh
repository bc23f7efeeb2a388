#!/usr/bin/env bash
# Makes a private authority, a certificate for silos (mutual TLS and HTTPS), one for clients, and a bearer token.
# Run again, it keeps the authority and the token and renews the two certificates.
set -euo pipefail

if [[ $# -eq 0 || $1 == -* ]]; then
  echo "Usage: make-certs.sh DIR [NAME...]   NAMEs are the host names and addresses by which HTTPS clients know the silos" >&2
  exit 2
fi

dir=$1 names=DNS:localhost,IP:127.0.0.1,IP:::1
shift
for name in "$@"; do
  if [[ $name =~ ^[0-9.]+$ || $name =~ ^[0-9a-fA-F]*:[0-9a-fA-F:.]+$ ]]; then
    names+=,IP:$name
  elif [[ $name =~ ^[A-Za-z0-9*][A-Za-z0-9.-]*$ ]]; then
    names+=,DNS:$name
  else
    echo "error: '$name' is neither a host name nor an IP address." >&2
    exit 2
  fi
done

umask 077
mkdir -p "$dir"
cd "$dir"

# openssl chatters on standard error even when all is well.
quietly() {
  local said
  said=$("$@" 2>&1) || { echo "$said" >&2 && return 1; }
}

new_request() {
  quietly openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out "$1.key"
  quietly openssl req -new -key "$1.key" -subj "/CN=$2" -out "$1.csr"
}

sign() {
  local name=$1 days=$2 extensions=$3
  shift 3
  quietly openssl x509 -req -in "$name.csr" -days "$days" -sha256 -set_serial "0x$(openssl rand -hex 16)" \
    -extfile <(printf '%s\n' subjectKeyIdentifier=hash "$extensions") -out "$name.crt" "$@"
  rm "$name.csr"
  chmod 644 "$name.crt"
}

issue() {
  new_request "$1" "lgcp $1"
  sign "$1" 825 "basicConstraints=critical,CA:FALSE
keyUsage=critical,digitalSignature
authorityKeyIdentifier=keyid
$2" -CA ca.crt -CAkey ca.key
}

if [[ ! -e ca.crt && ! -e ca.key ]]; then
  new_request ca "lgcp authority $(openssl rand -hex 4)"
  sign ca 3650 $'basicConstraints=critical,CA:TRUE,pathlen:0\nkeyUsage=critical,keyCertSign,cRLSign' -signkey ca.key
elif [[ ! -e ca.crt || ! -e ca.key ]]; then
  echo "error: $dir has only one of ca.crt and ca.key. Put the other back, or use a new folder." >&2
  exit 2
fi

# Only a certificate that allows server authentication is let in at a silo port, so a client cannot pose as a silo.
issue silo "extendedKeyUsage=serverAuth,clientAuth
subjectAltName=$names"
issue client extendedKeyUsage=clientAuth
[[ -e token ]] || openssl rand -hex 32 | tr -d '\n' >token

echo "Silos need ca.crt, silo.crt, silo.key and token from $dir; clients, ca.crt, client.crt and client.key. Keep ca.key to yourself."
