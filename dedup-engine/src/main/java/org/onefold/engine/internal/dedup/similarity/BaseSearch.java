package org.onefold.engine.internal.dedup.similarity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.codec.delta.CopyInstructions;
import org.onefold.engine.internal.codec.delta.MatchFinder;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.segment.Features;

/**
 * Gathers bases for one segment. Each round adds the one most likely to hold what is still unmatched, so that no base
 * is decoded for bytes that an earlier one already matched. Not thread-safe.
 */
final class BaseSearch {
    /** A shorter copy may be common text, and says little about the bytes around it. */
    private static final int SIGNIFICANT_COPY_BYTES = 256;

    /** A base that matches fewer bytes is not worth keeping alive and reading whenever the delta is read. */
    private static final int MIN_GAIN_BYTES = 128;

    /** An instruction takes about as much space as this many literals, once they are compressed. */
    private static final int INSTRUCTION_COST_BYTES = 12;

    /** A base counts as a miss if it matches less than the unmatched bytes divided by this number. */
    private static final int MISS_DIVISOR = 8;

    private static final int MAX_MISSES = 2;

    private final byte[] target;
    private final Features features;
    private final List<List<Long>> featureMatches;
    private final BaseCandidates source;
    private final int maxDepth;
    private final MatchFinder finder;
    private final Set<Long> tried = new HashSet<>();
    private final Deque<Long> fallbackCandidates = new ArrayDeque<>();
    final List<SegmentLocation> bases = new ArrayList<>();
    final List<byte[]> contents = new ArrayList<>();
    CopyInstructions copies = new CopyInstructions();

    /** Searches for a delta of at most {@code maxDepth}. */
    BaseSearch(
            byte[] target,
            Features features,
            List<List<Long>> featureMatches,
            BaseCandidates source,
            int maxDepth,
            MatchFinder finder) {
        this.target = target;
        this.features = features;
        this.featureMatches = featureMatches;
        this.source = source;
        this.maxDepth = maxDepth;
        this.finder = finder;
    }

    /** Runs the search. The {@code hints} are tried once the features have no more to offer. */
    void run(List<Long> hints) {
        fallbackCandidates.addAll(hints);
        finder.reset(target.length);
        int misses = 0;
        while (bases.size() < MatchFinder.MAX_BASES
                && misses < MAX_MISSES
                && target.length - copies.copiedBytes() >= MIN_GAIN_BYTES) {
            SegmentLocation base = next();
            if (base == null) {
                return;
            }
            byte[] content = source.bytes(base);
            int unmatched = target.length - netGain(copies);
            if (content != null) {
                consider(base, content);
            }
            misses += target.length - netGain(copies) > unmatched - unmatched / MISS_DIVISOR ? 1 : 0;
        }
    }

    private void consider(SegmentLocation base, byte[] content) {
        finder.add(content);
        CopyInstructions more = finder.find(target);
        if (netGain(more) - netGain(copies) < MIN_GAIN_BYTES) {
            finder.removeLast();
            return;
        }
        copies = more;
        bases.add(base);
        contents.add(content);
    }

    private static int netGain(CopyInstructions found) {
        return found.copiedBytes() - INSTRUCTION_COST_BYTES * found.size();
    }

    private @Nullable SegmentLocation next() {
        while (true) {
            Long number = topVoted();
            number = number != null ? number : neighbour();
            number = number != null ? number : fallbackCandidates.poll();
            if (number == null) {
                return null;
            }
            SegmentLocation base = tried.add(number) ? source.findUsable(number) : null;
            if (base != null && base.depth() < maxDepth) {
                return base;
            } else if (base != null) {
                // This segment is too deep to be a base, but its own bases contain most of its bytes.
                fallbackCandidates.addAll(base.bases());
            }
        }
    }

    /** The untried segment with the most unmatched features. A tie goes to the newer one, which has drifted less. */
    private @Nullable Long topVoted() {
        Map<Long, Integer> votes = new HashMap<>();
        for (int rank = 0; rank < featureMatches.size(); rank++) {
            if (copies.lengthAt(features.position(rank)) < SIGNIFICANT_COPY_BYTES) {
                featureMatches.get(rank).forEach(number -> votes.merge(number, 1, Integer::sum));
            }
        }
        return votes.entrySet().stream()
                .filter(vote -> !tried.contains(vote.getKey()))
                .max(Map.Entry.<Long, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    /** Where a copy reaches the start or the end of its base, the match probably continues in the adjacent segment. */
    private @Nullable Long neighbour() {
        for (int copy = 0; copy < copies.size(); copy++) {
            SegmentLocation base = bases.get(copies.base(copy));
            if (copies.offset(copy) == 0
                    && isUnmatched(copies.start(copy) - MIN_GAIN_BYTES)
                    && !tried.contains(base.number() - 1)) {
                return base.number() - 1;
            }
            if (copies.offset(copy) + copies.length(copy) == base.length()
                    && isUnmatched(copies.end(copy) + MIN_GAIN_BYTES)
                    && !tried.contains(base.number() + 1)) {
                return base.number() + 1;
            }
        }
        return null;
    }

    private boolean isUnmatched(int position) {
        return position >= 0 && position < target.length && copies.lengthAt(position) < SIGNIFICANT_COPY_BYTES;
    }

    /** The bases that something is copied from. */
    List<Integer> usedBases() {
        return IntStream.range(0, bases.size())
                .filter(base -> copies.copiedFrom(base) > 0)
                .boxed()
                .toList();
    }

    /**
     * Likely bases for the next segment: the base of the last long copy, unless that reached its end, and its
     * successor.
     */
    List<Long> likelyNext() {
        for (int copy = copies.size() - 1; copy >= 0; copy--) {
            if (copies.length(copy) >= SIGNIFICANT_COPY_BYTES) {
                SegmentLocation base = bases.get(copies.base(copy));
                return copies.offset(copy) + copies.length(copy) == base.length()
                        ? List.of(base.number() + 1)
                        : List.of(base.number(), base.number() + 1);
            }
        }
        return List.of();
    }
}
