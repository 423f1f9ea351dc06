/** Serves the web console's files, which are in the jar under {@code /console}. */
@NullMarked
package org.onefold.server.console;

import org.jspecify.annotations.NullMarked;
