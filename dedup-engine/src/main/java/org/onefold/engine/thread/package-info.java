/** Background threads that survive errors. */
@NullMarked
package org.onefold.engine.thread;

import org.jspecify.annotations.NullMarked;
