/** What keeps the heap bounded, however many requests run. */
@NullMarked
package org.onefold.engine.memory;

import org.jspecify.annotations.NullMarked;
