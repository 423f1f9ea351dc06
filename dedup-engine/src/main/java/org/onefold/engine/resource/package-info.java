/** Bounded memory, buffers that spill to disk, and closing resources in order. */
@NullMarked
package org.onefold.engine.resource;

import org.jspecify.annotations.NullMarked;
