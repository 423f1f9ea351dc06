/** Layer 8: the files of a data directory and its second copy, and opening, checking, upgrading and rebuilding them. */
@NullMarked
package org.onefold.engine.internal.layout;

import org.jspecify.annotations.NullMarked;
