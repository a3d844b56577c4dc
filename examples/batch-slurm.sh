#!/usr/bin/env bash
#SBATCH --job-name=minlob
#SBATCH --cpus-per-task=4
#SBATCH --requeue
#
# Runs one shard of a batch as a task of a Slurm job array:
#
#     sbatch --array=0-99 batch-slurm.sh FOLDER COMMAND FILE... [OPTION]...
#
# A task that is requeued, or the same array submitted again, goes on where it stopped.
set -euo pipefail
folder=${1:?a folder for the answers}
shift
shards=${SLURM_ARRAY_TASK_COUNT:?submit this with sbatch --array}
shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN))
mkdir -p "$folder"

exec minlob batch "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$shards" \
    --resume -o "$folder/$shard-of-$shards.jsonl"
