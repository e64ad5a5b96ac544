#!/usr/bin/env bash
# Runs the smoke DAG locally and through a throwaway one-node SLURM on loopback, then compares
# every byte. Run as root, with .venv active and Debian's slurm-wlm and munge installed.
# The daemons use their own key, ports and folder, and stop when the script ends.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
for program in munged slurmctld slurmd snakemake; do
    command -v "$program" >/dev/null || { echo "error: $program is not on the PATH" >&2; exit 2; }
done
[ "$(id -u)" = 0 ] || { echo "error: slurmd needs root" >&2; exit 2; }

work=$(mktemp -d)
chmod 755 "$work"
daemons=()
finish() {
    status=$?
    scancel --user=root 2>/dev/null || true
    kill "${daemons[@]}" 2>/dev/null || true
    wait
    if [ "$status" = 0 ]; then rm -rf "$work"; else echo "The logs are in $work" >&2; fi
}
export SLURM_CONF=$work/slurm.conf
mkdir "$work"/{bin,state,spool,local,cluster}
node=$(hostname -s)
cat >"$SLURM_CONF" <<EOF
ClusterName=trial
SlurmctldHost=$node(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
MinJobAge=86400
SlurmdParameters=config_overrides
NodeName=$node NodeAddr=127.0.0.1 CPUs=$(nproc) RealMemory=4000
PartitionName=trial Nodes=ALL Default=YES State=UP
EOF
trap finish EXIT

# The plugin clears SLURM_CONF before it calls srun, which would then look for the site's cluster.
printf '#!/bin/sh\nSLURM_CONF="%s" exec "%s" "$@"\n' "$SLURM_CONF" "$(command -v srun)" >"$work/bin/srun"
chmod +x "$work/bin/srun"
export PATH=$work/bin:$PATH

await() {
    for _ in $(seq 60); do
        eval "$1" && return
        sleep 0.5
    done
    echo "error: timed out waiting for: $1" >&2
    exit 1
}
(umask 077 && head -c 128 /dev/urandom >"$work/munge.key")
munged --foreground --key-file="$work/munge.key" --socket="$work/munge.socket" \
    --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" >"$work/munged.log" 2>&1 &
daemons+=($!)
await '[ -S "$work/munge.socket" ]'
slurmctld -D >"$work/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D >"$work/slurmd.log" 2>&1 &
daemons+=($!)
await '[ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]'

smoke=(snakemake --snakefile "$root/Snakefile" --configfile "$root/config/smoke.yaml")
(cd "$work/cluster" && "${smoke[@]}" --profile "$root/profiles/slurm" \
    --slurm-status-command squeue --slurm-no-account --slurm-init-seconds-before-status-checks 5)
(cd "$work/local" && "${smoke[@]}" --cores "$(nproc)" >"$work/local.log" 2>&1)

diff --recursive "$work"/{local,cluster}/smoke/paper_figures
files=$(find "$work/cluster/smoke/paper_figures" -type f | wc -l)
jobs=$(squeue --noheader --states=COMPLETED | wc -l)
echo "All $files files equal the local run's. The workflow took $jobs SLURM jobs."
