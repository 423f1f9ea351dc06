/** Stores of each released format, which every later release must serve as they were. */
@NullMarked
package org.onefold.it.format;

import org.jspecify.annotations.NullMarked;
