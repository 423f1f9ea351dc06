/** The seam below every file that the store writes itself. LMDB does its own I/O. */
@NullMarked
package org.onefold.engine.internal.base.disk;

import org.jspecify.annotations.NullMarked;
