/** Finds and reads local files for the push and estimate commands. */
@NullMarked
package org.onefold.server.files;

import org.jspecify.annotations.NullMarked;
