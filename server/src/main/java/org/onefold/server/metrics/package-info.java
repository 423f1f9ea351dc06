/** What the server has done, for Prometheus. */
@NullMarked
package org.onefold.server.metrics;

import org.jspecify.annotations.NullMarked;
