/** The seam that holds all transactional data: ordered tables of keys and values. */
@NullMarked
package org.onefold.engine.catalog;

import org.jspecify.annotations.NullMarked;
