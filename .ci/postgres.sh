# start_postgres: starts a throwaway PostgreSQL on a loopback port, and exports TONIC_TEST_POSTGRES.
start_postgres() {
    local bin folder port password as_owner=(env)
    bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
    [[ -x $bin/initdb ]] || fail "PostgreSQL is not installed: run .ci/install."
    port=$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(`${s.address().port}`); s.close(); })')
    password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')

    # PostgreSQL will not run as root, so its folder is one that another user can reach.
    folder=$(mktemp -d -p /tmp)
    on_exit "rm -rf '$folder'"
    echo "$password" >"$folder/password"
    if ((EUID == 0)); then
        chown -R postgres "$folder"
        as_owner=(setpriv --reuid postgres --regid postgres --init-groups env)
    fi
    as_owner+=(-C "$folder")

    "${as_owner[@]}" "$bin/initdb" -D data -U tonic --pwfile password --auth scram-sha-256 -E UTF8 --locale C.UTF-8 --no-sync >/dev/null
    on_exit "${as_owner[*]} $bin/pg_ctl stop -D data --silent --mode fast"
    "${as_owner[@]}" "$bin/pg_ctl" start -D data --silent --log log -o "-h 127.0.0.1 -p $port -k '' -N 300" || fail "$(<"$folder/log")"
    export TONIC_TEST_POSTGRES="Host=127.0.0.1;Port=$port;Username=tonic;Password=$password;Database=postgres"
}
