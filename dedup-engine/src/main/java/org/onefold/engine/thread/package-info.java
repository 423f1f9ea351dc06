/** What runs until it is closed, and the order in which parts close. */
@NullMarked
package org.onefold.engine.thread;

import org.jspecify.annotations.NullMarked;
