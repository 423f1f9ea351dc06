/** Where a store's files lie, in its own directory and in that of its second copy. */
@NullMarked
package org.onefold.engine.internal.layout;

import org.jspecify.annotations.NullMarked;
