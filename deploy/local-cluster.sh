#!/usr/bin/env bash
# Runs PostgreSQL and several silos on this machine, on loopback. Studies stay in the folder between runs.
set -euo pipefail

usage() {
  cat >&2 <<'TEXT'
Usage: local-cluster.sh start [N] [flags] [-- SILO FLAGS]   start the database and N silos (2), or those that are missing
       local-cluster.sh stop [--dir DIR]                    drain the silos, then stop the database

  --dir DIR          data, logs and process ids (/var/tmp/lgcp-cluster-UID)
  --db-port N        PostgreSQL's port (5439)
  --silo-port N      the first silo's ports (11111, 30000, 8080); each further silo's are one higher
  --gateway-port N
  --http-port N

The program is $LGCP, else lgcp on the PATH, else a build of this checkout.
TEXT
  exit 2
}

fail() {
  echo "error: $*" >&2
  exit 1
}

action=${1:-} count=2 dir=/var/tmp/lgcp-cluster-$UID db_port=5439 silo_port=11111 gateway_port=30000 http_port=8080
[[ $action == start || $action == stop ]] || usage
shift
while (($#)); do
  [[ $1 != --?* || $# -ge 2 ]] || usage
  case $1 in
    --) shift && break ;;
    --dir) dir=$2 && shift ;;
    --db-port) db_port=$2 && shift ;;
    --silo-port) silo_port=$2 && shift ;;
    --gateway-port) gateway_port=$2 && shift ;;
    --http-port) http_port=$2 && shift ;;
    *) count=$1 ;;
  esac
  shift
done
for number in "$count" "$db_port" "$silo_port" "$gateway_port" "$http_port"; do
  [[ $number =~ ^[1-9][0-9]{0,4}$ ]] || usage
done
[[ $dir == /* ]] || dir=$PWD/$dir

# Debian keeps the server's programs off the PATH.
for folder in /usr/lib/postgresql/*/bin; do
  PATH=$folder:$PATH
done
command -v pg_ctl >/dev/null || fail "PostgreSQL is not installed. On Debian: apt-get install postgresql"

# PostgreSQL refuses to run as root.
as_database() {
  if ((EUID == 0)); then (cd / && runuser -u postgres -- env PATH="$PATH" "$@"); else "$@"; fi
}

database_runs() { as_database pg_ctl status -D "$dir/postgres/data" >/dev/null 2>&1; }

# A process id may have been reused since it was written down.
silo_runs() { [[ -f $1 ]] && [[ $(ps -ww -o args= -p "$(cat "$1")") == *" silo --silo-port "* ]]; }

start_database() {
  if [[ ! -f $dir/postgres/data/PG_VERSION ]]; then
    mkdir -p -m 700 "$dir/postgres"
    (umask 077 && od -An -N24 -tx1 /dev/urandom | tr -d ' \n' >"$dir/postgres/password")
    ((EUID != 0)) || chown -R postgres "$dir/postgres"
    as_database initdb -D "$dir/postgres/data" -U lgcp -E UTF8 --no-locale -A scram-sha-256 --pwfile "$dir/postgres/password" >"$dir/initdb.log" ||
      fail "The database could not be made. Its user must be able to reach $dir; choose another folder with --dir."
  fi
  database_runs || as_database pg_ctl start -w -D "$dir/postgres/data" -l "$dir/postgres/log" \
    -o "-c listen_addresses=127.0.0.1 -c port=$db_port -c unix_socket_directories='' -c max_connections=500" >/dev/null ||
    fail "PostgreSQL did not start; see $dir/postgres/log. If port $db_port is taken, give --db-port."
  db_port=$(sed -n 4p "$dir/postgres/data/postmaster.pid")
}

find_program() {
  program=${LGCP:-$(command -v lgcp || true)}
  if [[ -z $program ]]; then
    local project
    project=$(dirname "$0")/../src/Lgcp.Cli
    dotnet build "$project" -c Release -v quiet >&2
    program=$project/bin/Release/net10.0/lgcp
  fi
}

# The certificate is not checked, because the only question is whether the port answers.
is_ready() { curl -fsk --noproxy '*' -m 5 -o /dev/null "http://127.0.0.1:$1/readyz" || curl -fsk --noproxy '*' -m 5 -o /dev/null "https://127.0.0.1:$1/readyz"; }

start() {
  find_program
  [[ -d $dir ]] || { mkdir -p "$dir" && chmod 711 "$dir"; }
  [[ -O $dir ]] || fail "$dir belongs to another user. Choose another folder with --dir."
  start_database

  local i threads gateways=() deadline=$((SECONDS + 180))
  threads=$(($(getconf _NPROCESSORS_ONLN) / count))
  for ((i = 0; i < count; i++)); do
    if ! silo_runs "$dir/silo-$i.pid"; then
      LGCP_DB="Host=127.0.0.1;Port=$db_port;Database=postgres;Username=lgcp;Password=$(cat "$dir/postgres/password")" \
        LGCP_THREADS=${LGCP_THREADS:-$((threads > 0 ? threads : 1))} \
        nohup "$program" silo --silo-port $((silo_port + i)) --gateway-port $((gateway_port + i)) --http-port $((http_port + i)) "$@" \
        >>"$dir/silo-$i.log" 2>&1 </dev/null &
      echo $! >"$dir/silo-$i.pid"
    fi
    gateways+=("127.0.0.1:$((gateway_port + i))")
  done
  for ((i = 0; i < count; i++)); do
    until sleep 0.3 && is_ready $((http_port + i)) && silo_runs "$dir/silo-$i.pid"; do
      if ! silo_runs "$dir/silo-$i.pid" || ((SECONDS > deadline)); then
        tail -n 3 "$dir/silo-$i.log" >&2
        fail "Silo $i did not start; see $dir/silo-$i.log. '$0 stop --dir $dir' stops the rest."
      fi
    done
  done
  echo "The cluster is ready, with its HTTP API on port $http_port and its logs in $dir."
  echo "  lgcp study DATA --cluster $(IFS=, && echo "${gateways[*]}")"
}

stop() {
  local file deadline=$((SECONDS + 40))
  for file in "$dir"/silo-*.pid; do
    if silo_runs "$file"; then kill -TERM "$(cat "$file")"; fi
  done
  for file in "$dir"/silo-*.pid; do
    while silo_runs "$file"; do
      ((SECONDS < deadline)) || kill -KILL "$(cat "$file")"
      sleep 0.2
    done
    rm -f "$file"
  done
  if database_runs; then as_database pg_ctl stop -w -m fast -D "$dir/postgres/data" >/dev/null; fi
  echo "The cluster in $dir is stopped."
}

"$action" "$@"
