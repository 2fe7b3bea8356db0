#!/bin/bash
#SBATCH --job-name=tvd-lts
#SBATCH --array=1-16
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=1G
#SBATCH --time=01:00:00
#SBATCH --output=tvd-lts-%A-%a.log
#
# One shard of a campaign for each task of an array. From a folder where tvd-lts is installed:
#
#   sbatch campaign.sbatch --runs 1000000 --seed 7     # the arguments go to tvd-lts check
#   npx tvd-lts check --merge shards/*.json
#
# To do only some shards again, say how many there are in all:
#
#   SHARDS=16 sbatch --array=3,11 campaign.sbatch --runs 1000000 --seed 7
set -u

shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
result=${FOLDER:-shards}/$SLURM_ARRAY_TASK_ID.json
mkdir -p "$(dirname "$result")"

npx --no-install tvd-lts check "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --workers "${SLURM_CPUS_PER_TASK:-1}" --json > "$result.partial"
status=$?

# Status 1 with a result is a violation, which the merge must see. A task that is killed leaves no shard.
if [ $status -le 1 ] && [ -s "$result.partial" ]; then mv "$result.partial" "$result"; else rm "$result.partial"; fi
exit $status
