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

status=0
seq 0 $((shards - 1)) | parallel --quote minlob batch "$@" --threads 1 --shard "{}/$shards" \
    --resume -o "$folder/{}-of-$shards.jsonl" || status=2

# Shard i has the graphs i, i + SHARDS, ..., so a line from each in turn restores the order.
files=()
for ((i = 0; i < shards; i++)); do
    files+=("$folder/$i-of-$shards.jsonl")
done
paste -d '\n' "${files[@]}" | sed '/^$/d'
exit $status
