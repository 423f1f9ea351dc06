/**
 * Deduplicates across the nodes of a cluster, each of which holds one shard of the index. A group of segments is
 * deduplicated by the node that owns its bin. That node only proposes segment numbers: the node that received the
 * upload pins and verifies each segment itself, so data integrity never depends on another node.
 */
@NullMarked
package org.onefold.cluster.dedup;

import org.jspecify.annotations.NullMarked;
