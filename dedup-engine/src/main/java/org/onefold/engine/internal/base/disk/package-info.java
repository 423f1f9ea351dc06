/** The file system, with every sync explicit, and the space that is reserved for a full disk. */
@NullMarked
package org.onefold.engine.internal.base.disk;

import org.jspecify.annotations.NullMarked;
