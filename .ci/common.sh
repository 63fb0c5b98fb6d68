# Sourced by each step: gives it a scratch folder, and stops whatever it started however it ends.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 DOTNET_CLI_UI_LANGUAGE=en
# Build servers would outlive the run.
export MSBUILDDISABLENODEREUSE=1 DOTNET_CLI_USE_MSBUILD_SERVER=0 UseSharedCompilation=false

scratch=$(mktemp -d)
cleanups=("rm -rf '$scratch'")
trap 'for cleanup in "${cleanups[@]}"; do eval "$cleanup" || true; done' EXIT

# on_exit COMMAND: runs it when the step ends, the latest first.
on_exit() { cleanups=("$1" "${cleanups[@]}"); }

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# serve COMMAND...: starts an ASP.NET Core app on a free loopback port, and sets $url.
serve() {
    local log=$scratch/server.log
    : >"$log"
    (cd "$scratch" && exec "$@" --urls http://127.0.0.1:0 --Logging:LogLevel:Microsoft.Hosting.Lifetime Information) >>"$log" 2>&1 &
    local server=$!
    on_exit "kill $server 2>/dev/null && wait $server"
    for _ in {1..300}; do
        url=$(grep -Po -m1 'Now listening on: \Khttp://127\.0\.0\.1:\d+' "$log") && return
        kill -0 "$server" 2>/dev/null || break
        sleep 0.2
    done
    fail "$* did not start: $(<"$log")"
}

# call PATH [CURL OPTION...]: asks the app that was served, and keeps its answer for expect.
call() {
    asked="$*"
    answer=$(curl --silent --show-error --include --noproxy '*' --max-time 20 "$url$1" "${@:2}")
}

# expect STATUS [TEXT...]: the answer has that status, and each text somewhere in its headers or body.
expect() {
    local text
    for text in "HTTP/1.1 $1 " "${@:2}"; do
        [[ $answer == *"$text"* ]] || fail "$asked: no '$text' in"$'\n'"$answer"$'\n'"$(tail -n 40 "$scratch/server.log")"
    done
    echo "$1 $asked"
}
