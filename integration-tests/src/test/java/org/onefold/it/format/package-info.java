/** Checks that stores written in each released format are still served unchanged. */
@NullMarked
package org.onefold.it.format;

import org.jspecify.annotations.NullMarked;
