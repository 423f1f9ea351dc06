/** Kills the packaged server, fills its disk and damages its files, and checks that nothing acknowledged is lost. */
@NullMarked
package org.onefold.it.failure;

import org.jspecify.annotations.NullMarked;
