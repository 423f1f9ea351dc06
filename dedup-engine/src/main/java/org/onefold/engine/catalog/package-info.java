/** Ordered tables of keys and values, in which an application keeps its own records beside the engine's. */
@NullMarked
package org.onefold.engine.catalog;

import org.jspecify.annotations.NullMarked;
