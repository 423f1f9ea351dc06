package org.onefold.s3.checksum;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * Reduces a long message to a short one with the same CRC-64/NVME, using only XOR. The JIT compiler vectorizes that,
 * which it cannot do with a table. Not thread-safe.
 *
 * <p>The polynomial of the CRC divides x^225 + the sum of x^(225 - d) over {@link #DISTANCES}, and so also divides the
 * 512th power of that, which has the same terms at 512 times the exponents. Adding a multiple of the polynomial keeps
 * the CRC. So a word can be cleared if it is XORed into the words that follow it at those distances, in units of 64
 * bytes. Doing that from the start clears all but the message's last 225 units.
 */
final class Crc64Reducer {
    private static final int[] DISTANCES = {60, 67, 81, 91, 162, 166, 181, 197, 210, 211, 212, 223, 225};

    /** The unit of distances, in words. C2 vectorizes a loop only if its offsets are multiples of the vector size. */
    private static final int UNIT = 8;

    private static final int WINDOW_WORDS = 225 * UNIT;

    /** Within the shortest distance, no word depends on another. */
    private static final int BLOCK_WORDS = 60 * UNIT;

    private final long[] words = new long[WINDOW_WORDS + 8 * BLOCK_WORDS];
    private final ByteBuffer partialWord = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private int end = WINDOW_WORDS;
    private long initialState;

    /** The message must have at least 8 bytes. */
    Crc64Reducer(long initialState) {
        this.initialState = initialState;
    }

    void update(byte[] bytes, int offset, int length) {
        ByteBuffer input = ByteBuffer.wrap(bytes, offset, length).order(ByteOrder.LITTLE_ENDIAN);
        while (partialWord.position() > 0 && input.hasRemaining()) {
            if (!partialWord.put(input.get()).hasRemaining()) {
                append(partialWord.clear().asLongBuffer());
            }
        }
        LongBuffer wholeWords = input.asLongBuffer();
        append(wholeWords);
        partialWord.put(input.position(input.position() + wholeWords.position() * Long.BYTES));
    }

    private void append(LongBuffer input) {
        while (input.hasRemaining()) {
            if (end == words.length) {
                System.arraycopy(words, end - WINDOW_WORDS, words, 0, WINDOW_WORDS);
                end = WINDOW_WORDS;
            }
            int count = Math.min(input.remaining(), Math.min(BLOCK_WORDS, words.length - end));
            input.get(words, end, count);
            words[end] ^= initialState;
            initialState = 0;
            addEarlierWords(words, end, end + count);
            end += count;
        }
    }

    /** One loop over all {@link #DISTANCES} would be too large to be vectorized. */
    private static void addEarlierWords(long[] words, int from, int to) {
        for (int i = from; i < to; i++) {
            words[i] ^= words[i - 60 * UNIT] ^ words[i - 67 * UNIT] ^ words[i - 81 * UNIT];
        }
        for (int i = from; i < to; i++) {
            words[i] ^= words[i - 91 * UNIT] ^ words[i - 162 * UNIT] ^ words[i - 166 * UNIT];
        }
        for (int i = from; i < to; i++) {
            words[i] ^= words[i - 181 * UNIT] ^ words[i - 197 * UNIT] ^ words[i - 210 * UNIT];
        }
        for (int i = from; i < to; i++) {
            words[i] ^= words[i - 211 * UNIT] ^ words[i - 212 * UNIT] ^ words[i - 223 * UNIT] ^ words[i - 225 * UNIT];
        }
    }

    /** Returns a short message whose CRC from state 0 equals the whole message's CRC from the initial state. */
    byte[] remainder() {
        long[] window = Arrays.copyOfRange(words, end - WINDOW_WORDS, end);
        // The last words are not cleared, so undo what they have XORed into each other.
        for (int distance : DISTANCES) {
            for (int i = distance * UNIT; i < WINDOW_WORDS; i++) {
                window[i] ^= words[end - WINDOW_WORDS + i - distance * UNIT];
            }
        }
        ByteBuffer message = ByteBuffer.allocate(WINDOW_WORDS * Long.BYTES + partialWord.position())
                .order(ByteOrder.LITTLE_ENDIAN);
        message.asLongBuffer().put(window);
        return message.put(WINDOW_WORDS * Long.BYTES, partialWord.array(), 0, partialWord.position())
                .array();
    }
}
