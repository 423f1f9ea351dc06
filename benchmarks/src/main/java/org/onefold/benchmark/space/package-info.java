/** The space benchmark: how many bytes each store needs for successive versions of the same thing. */
@NullMarked
package org.onefold.benchmark.space;

import org.jspecify.annotations.NullMarked;
