/** Prometheus metrics. */
@NullMarked
package org.onefold.server.metrics;

import org.jspecify.annotations.NullMarked;
