/** The key of an encrypted store. */
@NullMarked
package org.onefold.engine.key;

import org.jspecify.annotations.NullMarked;
