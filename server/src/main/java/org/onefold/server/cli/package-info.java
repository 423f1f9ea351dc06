/** The command line. Exit codes: 0 done, 1 failed, 2 wrong usage. */
@NullMarked
package org.onefold.server.cli;

import org.jspecify.annotations.NullMarked;
