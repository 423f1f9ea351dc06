package org.onefold.s3.checksum;

/**
 * Computes the CRC of concatenated data from the CRCs of its parts. Polynomials are bit-reflected: the top bit
 * represents 1.
 */
final class CrcAlgebra {
    static final CrcAlgebra CRC32 = new CrcAlgebra(0xEDB88320L, Integer.SIZE);
    static final CrcAlgebra CRC32C = new CrcAlgebra(0x82F63B78L, Integer.SIZE);
    static final CrcAlgebra CRC64NVME = new CrcAlgebra(Crc64Nvme.POLYNOMIAL, Long.SIZE);

    private final long polynomial;
    private final long one;

    /** Element {@code n} is the factor by which appending 2^n zero bytes multiplies a remainder. */
    private final long[] shifts = new long[Long.SIZE];

    private CrcAlgebra(long polynomial, int bits) {
        this.polynomial = polynomial;
        this.one = 1L << (bits - 1);
        shifts[0] = one >>> Byte.SIZE;
        for (int n = 1; n < shifts.length; n++) {
            shifts[n] = multiply(shifts[n - 1], shifts[n - 1]);
        }
    }

    long combine(long first, long second, long secondLength) {
        long shifted = first;
        for (long rest = secondLength; rest != 0; rest &= rest - 1) {
            shifted = multiply(shifted, shifts[Long.numberOfTrailingZeros(rest)]);
        }
        return shifted ^ second;
    }

    private long multiply(long left, long right) {
        long product = 0;
        long power = right;
        for (long bit = one; bit != 0; bit >>>= 1) {
            product ^= (left & bit) == 0 ? 0 : power;
            power = (power >>> 1) ^ (-(power & 1) & polynomial);
        }
        return product;
    }
}
