/** Where segments end, decided by content alone, so that an insertion moves no cut but those beside it. */
@NullMarked
package org.onefold.engine.segment;

import org.jspecify.annotations.NullMarked;
