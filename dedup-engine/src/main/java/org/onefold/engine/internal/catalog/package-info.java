/** The seam that holds all transactional data, and the ways to read it that every part shares. */
@NullMarked
package org.onefold.engine.internal.catalog;

import org.jspecify.annotations.NullMarked;
