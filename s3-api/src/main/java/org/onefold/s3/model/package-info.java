/** S3's values. One that exists is valid: parsing a bad one throws the error that AWS gives for it. */
@NullMarked
package org.onefold.s3.model;

import org.jspecify.annotations.NullMarked;
