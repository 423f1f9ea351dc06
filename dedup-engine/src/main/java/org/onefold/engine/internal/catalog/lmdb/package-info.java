/** LMDB, made safe to share: the catalog's adapter, and the environment that the index uses too. */
@NullMarked
package org.onefold.engine.internal.catalog.lmdb;

import org.jspecify.annotations.NullMarked;
