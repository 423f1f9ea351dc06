/** The console in Chromium, and the routes behind it. */
@NullMarked
package org.onefold.it.console;

import org.jspecify.annotations.NullMarked;
