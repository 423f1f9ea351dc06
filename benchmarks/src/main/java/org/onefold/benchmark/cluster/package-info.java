/** What spreading the index over nodes costs: measured on three, and simulated on many. */
@NullMarked
package org.onefold.benchmark.cluster;

import org.jspecify.annotations.NullMarked;
