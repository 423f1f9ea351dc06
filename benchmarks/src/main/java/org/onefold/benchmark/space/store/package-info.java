/** Onefold and the tools it is compared with, behind one interface. */
@NullMarked
package org.onefold.benchmark.space.store;

import org.jspecify.annotations.NullMarked;
