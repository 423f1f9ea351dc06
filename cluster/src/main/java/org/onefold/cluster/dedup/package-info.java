/**
 * Spreads the index over the nodes of a cluster. A group of segments is deduplicated by the node that has its bin. That
 * node only proposes segment numbers: the node with the upload pins and checks each itself, so no data depends on
 * another.
 */
@NullMarked
package org.onefold.cluster.dedup;

import org.jspecify.annotations.NullMarked;
