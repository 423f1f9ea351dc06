/** Several engines that share one catalog and one bucket of packs. Start at {@link org.onefold.cluster.Cluster}. */
@NullMarked
package org.onefold.cluster;

import org.jspecify.annotations.NullMarked;
