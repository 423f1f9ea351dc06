/** Measures how much deduplication is lost by sharding the index: on three real nodes, and on many simulated ones. */
@NullMarked
package org.onefold.benchmark.cluster;

import org.jspecify.annotations.NullMarked;
