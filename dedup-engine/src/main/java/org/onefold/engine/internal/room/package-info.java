/** What keeps a store usable on a full disk. */
@NullMarked
package org.onefold.engine.internal.room;

import org.jspecify.annotations.NullMarked;
