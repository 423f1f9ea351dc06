/**
 * Cluster membership: leases, heartbeats, fencing and job locks. Each member has rows in the catalog, and each of its
 * writes checks and updates one of them, its fence. Once another member has deleted those rows, the expelled member can
 * change nothing, even if it is unaware of the expulsion or the clocks disagree.
 */
@NullMarked
package org.onefold.cluster.member;

import org.jspecify.annotations.NullMarked;
