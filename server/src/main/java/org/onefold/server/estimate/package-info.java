/** Estimates the space that local files would use in a store, without storing them. */
@NullMarked
package org.onefold.server.estimate;

import org.jspecify.annotations.NullMarked;
