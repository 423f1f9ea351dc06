/** What keeps a store usable on a full disk. */
@NullMarked
package org.onefold.engine.room;

import org.jspecify.annotations.NullMarked;
