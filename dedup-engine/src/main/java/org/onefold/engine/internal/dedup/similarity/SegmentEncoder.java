package org.onefold.engine.internal.dedup.similarity;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.base.ObjectPool;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.codec.compress.EntropyCheck;
import org.onefold.engine.internal.codec.delta.DeltaCodec;
import org.onefold.engine.internal.codec.delta.MatchFinder;
import org.onefold.engine.internal.storage.SegmentEncoding;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.Features;
import org.onefold.engine.segment.Fingerprint;

/**
 * Encodes segments in the cheapest way that keeps later ones cheap too. Thread-safe.
 *
 * <p>Delta chains are at most two deep, so each generation of a file pays again for all changes since its bases.
 * Rebasing a segment, which stores it one level shallower, costs extra once but gives later generations a recent base.
 * That pays off when the repeated cost has added up to the extra cost. No such sums are kept. Instead a segment is
 * rebased with a probability of its cost divided by the extra cost, which is the same on average and spreads a file's
 * rebasing over its generations.
 */
public final class SegmentEncoder {
    /** Compression must save the segment's length divided by this number, to be worth decompressing on every read. */
    private static final int MIN_SAVING_DIVISOR = 64;

    /** A delta must be under this share of the plain size to be worth its bases. */
    private static final double MAX_DELTA_SHARE = 0.6;

    /**
     * About one lookup in this many matches by chance, on common text such as a licence. So few matches start no
     * search.
     */
    private static final int LOOKUPS_PER_CHANCE_MATCH = 10;

    /** With a larger share of literals, a delta cannot get under {@link #MAX_DELTA_SHARE}. */
    private static final double MAX_LITERAL_SHARE = 0.8;

    /**
     * A delta smaller than the segment divided by this number is kept without testing how well the segment compresses.
     */
    private static final int SMALL_DELTA_DIVISOR = 32;

    /** Lowers the probability of rebasing, since a series of versions may end before the rebasing has paid off. */
    private static final double REBASE_PROBABILITY_FACTOR = 0.5;

    private final Compression compression;
    private final DeltaCodec codec;
    private final ObjectPool<MatchFinder> finders;

    /** Creates an encoder in which at most {@code maxSearches} threads have bases in memory at once. */
    public SegmentEncoder(Compression compression, int maxSearches) {
        this.compression = compression;
        this.codec = new DeltaCodec(compression);
        this.finders = new ObjectPool<>(maxSearches, MatchFinder::new);
    }

    public EncodedSegment plain(Slice segment) {
        Slice frame = compression.compress(segment);
        return frame.length() < segment.length() - segment.length() / MIN_SAVING_DIVISOR
                ? new EncodedSegment(SegmentEncoding.Plain.ZSTD, frame, List.of())
                : new EncodedSegment(SegmentEncoding.Plain.RAW, segment, List.of());
    }

    private EncodedSegment plain(Slice segment, Features features) {
        return !features.hasRepeats() && EntropyCheck.looksRandom(segment)
                ? new EncodedSegment(SegmentEncoding.Plain.RAW, segment, List.of())
                : plain(segment);
    }

    /**
     * Encodes a segment, as a delta where that pays. A delta has been decoded and compared before it is returned.
     *
     * @param hints segments that may resemble it, beyond those that its features find
     */
    public EncodedSegment encode(
            Slice segment,
            Fingerprint fingerprint,
            Features features,
            BaseCandidates bases,
            List<Long> hints,
            int maxDepth) {
        List<List<Long>> featureMatches = bases.findByFeatures(features);
        long matchedFeatures =
                featureMatches.stream().filter(numbers -> !numbers.isEmpty()).count();
        if (features.lookupCount() == 0
                || (hints.isEmpty() && matchedFeatures <= features.lookupCount() / LOOKUPS_PER_CHANCE_MATCH)) {
            return plain(segment, features);
        }
        byte[] target = segment.copy();
        return finders.use(finder -> {
            var search = new BaseSearch(target, features, featureMatches, bases, maxDepth, finder);
            search.run(hints);
            EncodedSegment delta = delta(target, search);
            boolean rebased = delta != null
                    && delta.encoding().depth() == SegmentEncoding.Delta.MAX_DEPTH
                    && shouldRebase(delta, inheritedBytes(search), fingerprint.middle());
            if (rebased) {
                List<Long> older = search.usedBases().stream()
                        .map(base -> search.bases.get(base).number())
                        .toList();
                var shallow = new BaseSearch(target, features, featureMatches, bases, 1, finder);
                shallow.run(older);
                delta = delta(target, shallow);
            }
            if (delta != null && !rebased && delta.payload().length() < target.length / SMALL_DELTA_DIVISOR) {
                return delta;
            }
            EncodedSegment plain = plain(segment, features);
            return delta == null
                            || delta.payload().length()
                                    > MAX_DELTA_SHARE * plain.payload().length()
                            || (rebased
                                    && shouldRebase(
                                            delta,
                                            plain.payload().length()
                                                    - delta.payload().length(),
                                            fingerprint.head()))
                    ? new EncodedSegment(
                            plain.encoding(), plain.payload(), delta == null ? List.of() : delta.likelyNext())
                    : delta;
        });
    }

    private @Nullable EncodedSegment delta(byte[] target, BaseSearch search) {
        int literalBytes = target.length - search.copies.copiedBytes();
        if (literalBytes > target.length * MAX_LITERAL_SHARE) {
            return null;
        }
        Slice payload = Slice.of(codec.encode(target, search.contents, search.copies));
        List<Integer> used = search.usedBases();
        if (!Arrays.equals(
                codec.decode(
                        "a new delta",
                        payload,
                        used.stream().map(search.contents::get).toList(),
                        target.length),
                target)) {
            throw new IllegalStateException("a new delta does not decode to its segment");
        }
        List<SegmentLocation> bases = used.stream().map(search.bases::get).toList();
        int depth = 1 + bases.stream().mapToInt(SegmentLocation::depth).max().orElseThrow();
        return new EncodedSegment(
                new SegmentEncoding.Delta(
                        depth, bases.stream().map(SegmentLocation::number).toList(), literalBytes),
                payload,
                search.likelyNext());
    }

    /**
     * Estimates how many stored bytes the bases that are deltas spend on the ranges that this delta copies from them.
     */
    private static double inheritedBytes(BaseSearch search) {
        return search.usedBases().stream()
                .filter(base -> search.bases.get(base).depth() > 0)
                .mapToDouble(base -> (double) search.bases.get(base).recordBytes()
                        * search.copies.copiedFrom(base)
                        / search.bases.get(base).length())
                .sum();
    }

    /** The random bits come from the fingerprint, so that the same uploads always produce the same store. */
    private static boolean shouldRebase(EncodedSegment delta, double extraBytes, long randomBits) {
        return (randomBits >>> 11) * 0x1p-53 * extraBytes
                < REBASE_PROBABILITY_FACTOR * delta.payload().length();
    }
}
