/** The checksums that clients send with an upload and get back with a download. */
@NullMarked
package org.onefold.s3.checksum;

import org.jspecify.annotations.NullMarked;
