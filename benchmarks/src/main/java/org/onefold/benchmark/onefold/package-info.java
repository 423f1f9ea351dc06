/** Runs the packaged program and talks to it as a user would. */
@NullMarked
package org.onefold.benchmark.onefold;

import org.jspecify.annotations.NullMarked;
