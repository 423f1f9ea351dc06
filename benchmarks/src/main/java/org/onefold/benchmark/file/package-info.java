/** Temporary directories, and the sizes and hashes of files. */
@NullMarked
package org.onefold.benchmark.file;

import org.jspecify.annotations.NullMarked;
