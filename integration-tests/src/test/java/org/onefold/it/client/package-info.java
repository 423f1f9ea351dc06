/** Tests the client commands {@code push}, {@code mirror} and {@code estimate}, directly and behind nginx. */
@NullMarked
package org.onefold.it.client;

import org.jspecify.annotations.NullMarked;
