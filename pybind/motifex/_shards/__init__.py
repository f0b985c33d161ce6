"""Jobs in shards: on a cluster, with a checkpoint, or both."""

from .checkpoint import Checkpoint, digest
from .running import ShardedJob, check_client, run_shards

__all__ = ["Checkpoint", "ShardedJob", "check_client", "digest", "run_shards"]
