package org.onefold.engine.fuzz;

import java.util.Arrays;
import java.util.List;
import org.onefold.engine.Samples;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.codec.delta.DeltaCodec;
import org.onefold.engine.internal.codec.delta.MatchFinder;

/** Jazzer's target for deltas. The input is decoded as a payload, and its halves are encoded against each other. */
public final class DeltaFuzz {
    private static final int LENGTH = 300;
    private static final List<byte[]> BASES = List.of(Samples.text(1, 200), Samples.random(2, 1000));
    private static final DeltaCodec CODEC = new DeltaCodec(new Compression());
    private static final MatchFinder FINDER = new MatchFinder();

    private DeltaFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        accepts(input);
    }

    static boolean accepts(byte[] input) {
        byte[] base = Arrays.copyOf(input, input.length / 2);
        byte[] target = Arrays.copyOfRange(input, input.length / 3, input.length);
        FINDER.reset(target.length);
        FINDER.add(base);
        byte[] payload = CODEC.encode(target, List.of(base), FINDER.find(target));
        if (!Arrays.equals(CODEC.decode("it", Slice.of(payload), List.of(base), target.length), target)) {
            throw new AssertionError("a delta does not give its target");
        }
        try {
            if (CODEC.decode("it", Slice.of(input), BASES, LENGTH).length != LENGTH) {
                throw new AssertionError("a delta gives another length than it was asked for");
            }
            return true;
        } catch (DamagedException e) {
            return false;
        }
    }
}
