/** Layer 9: the interface through which the engine gets its catalog and packs, and its implementation for a store that one process owns. The {@code cluster} module has the other implementation. */
@NullMarked
package org.onefold.engine.internal.backend;

import org.jspecify.annotations.NullMarked;
