/** Finds out what local files would take in a store, without keeping them. */
@NullMarked
package org.onefold.server.estimate;

import org.jspecify.annotations.NullMarked;
