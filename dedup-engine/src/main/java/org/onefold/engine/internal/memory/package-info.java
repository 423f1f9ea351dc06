/** What keeps the heap bounded, however many requests run. */
@NullMarked
package org.onefold.engine.internal.memory;

import org.jspecify.annotations.NullMarked;
