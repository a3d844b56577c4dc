#!/usr/bin/env bash
#SBATCH --job-name=minlob
#SBATCH --cpus-per-task=4
#SBATCH --requeue
#
# Runs one shard of a batch as a task of a Slurm job array:
#
#     sbatch --array=0-99 batch-slurm.sh 100 FOLDER COMMAND FILE... [OPTION]...
#
# The first argument is the number of shards, and a task's id is its shard. So --array=37 or
# --array=0-6:2 runs just those. A task that is requeued or submitted again goes on where it stopped.
set -euo pipefail
shards=${1:?the number of shards} folder=${2:?a folder for the answers}
shift 2
shard=${SLURM_ARRAY_TASK_ID:?submit this with sbatch --array}
if [[ ! $shards =~ ^[1-9][0-9]*$ ]] || ((shard >= shards)); then
    echo "task $shard is none of \"$shards\" shards: give their number first, and count from 0" >&2
    exit 2
fi
mkdir -p "$folder"

exec minlob batch "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$shards" \
    --resume -o "$folder/$shard-of-$shards.jsonl"
