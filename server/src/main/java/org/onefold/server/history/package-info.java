/** The store's figures over time, and recent ones for those who cannot wait for a count. */
@NullMarked
package org.onefold.server.history;

import org.jspecify.annotations.NullMarked;
