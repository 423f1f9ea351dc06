/**
 * Layer 9: the interface through which the engine gets its catalog and packs, and its implementation for a standalone
 * store. The {@code cluster} module has the other implementation.
 */
@NullMarked
package org.onefold.engine.internal.backend;

import org.jspecify.annotations.NullMarked;
