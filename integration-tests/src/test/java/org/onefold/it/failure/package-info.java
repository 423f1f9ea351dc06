/** Kills the packaged server, fills its disk, damages its files, and demands that nothing acknowledged is lost. */
@NullMarked
package org.onefold.it.failure;

import org.jspecify.annotations.NullMarked;
