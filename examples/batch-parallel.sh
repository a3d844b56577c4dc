#!/usr/bin/env bash
# Splits a batch among the jobs of GNU parallel, and prints all answers in order:
#
#     batch-parallel.sh SHARDS FOLDER COMMAND FILE... [OPTION]...
#
# Each shard keeps its answers in FOLDER, so the same line run again goes on where it stopped.
# For several machines that share this directory and have minlob on their PATH, set
#
#     PARALLEL='--sshloginfile machines.txt --workdir .'
set -euo pipefail
shards=${1:?the number of shards} folder=${2:?a folder for the answers}
shift 2
mkdir -p "$folder"

# Each job is a whole line of input: in its own command, parallel would expand {} in a file name.
# It runs a job on each core, and these share the memory of their machine.
files=() commands=()
for ((i = 0; i < shards; i++)); do
    files+=("$folder/$i-of-$shards.jsonl")
    words=(minlob batch "$@" --threads 1 --shard "$i/$shards" --resume -o "${files[i]}")
    commands+=("MINLOB_PROCESSES=${MINLOB_PROCESSES:-\$(nproc)} ${words[*]@Q}")
done
status=0
printf '%s\0' "${commands[@]}" | parallel --null || status=2

# Shard i has the graphs i, i + SHARDS, ..., so a line from each in turn restores the order.
paste -d '\n' -- "${files[@]}" | sed '/^$/d'
exit $status
