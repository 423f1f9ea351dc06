/** What keeps reclaim from freeing anything that an upload, a reader or a transaction relies on. */
@NullMarked
package org.onefold.engine.pin;

import org.jspecify.annotations.NullMarked;
