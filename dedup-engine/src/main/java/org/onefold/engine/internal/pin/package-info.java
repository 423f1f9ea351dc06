/** What keeps reclaim from freeing anything that an upload, a reader or a transaction relies on. */
@NullMarked
package org.onefold.engine.internal.pin;

import org.jspecify.annotations.NullMarked;
