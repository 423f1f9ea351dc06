/** Serves the console's files, which lie in the jar under {@code /console}. */
@NullMarked
package org.onefold.server.console;

import org.jspecify.annotations.NullMarked;
