/** Text as people write and read it: files in any usual encoding, sizes with units, and tables. */
@NullMarked
package org.onefold.server.text;

import org.jspecify.annotations.NullMarked;
