package org.onefold.engine.crash;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.onefold.engine.internal.base.disk.Luck;
import org.onefold.engine.internal.base.disk.Operation;
import org.onefold.engine.internal.base.disk.SimulatedDisk;

/** All the trials of the story, and what playing them has shown of the engine's syncs. Thread-safe. */
final class Simulation {
    private static final long SEED = Long.getLong("crash.seed", 1);
    private static final boolean EXHAUSTIVE = Boolean.getBoolean("crash.exhaustive");

    /** Each episode without a fault. */
    final List<Trial> crashes = new ArrayList<>();

    /** A restart after a crash within an episode. */
    final List<Trial> restarts = new ArrayList<>();

    /** Each episode once for each operation and each way in which that can fail. */
    final List<Trial> faults = new ArrayList<>();

    private final Set<List<Object>> restartedAt = new HashSet<>();
    private final Map<Trial, Map<String, Boolean>> syncSites = Collections.synchronizedMap(new IdentityHashMap<>());

    Simulation() {
        for (boolean withCopy : List.of(false, true)) {
            var last = new Play.Moment("", null, List.of(), new SimulatedDisk(), Story.beginning(withCopy));
            for (Story.Episode episode : Story.episodes(withCopy)) {
                var trial = new Trial(
                        episode.name() + (withCopy ? " with a copy" : ""),
                        last.disk(),
                        last.promise(),
                        episode,
                        Trial.Fault.NONE,
                        -1);
                Play play = play(trial);
                crashes.add(trial);
                addFaults(trial, play.operations);
                play.moments.forEach(this::addRestarts);
                last = play.end();
            }
        }
    }

    private void addFaults(Trial trial, List<Operation> operations) {
        for (int number = 0; number < operations.size(); number++) {
            for (Trial.Fault fault : Trial.Fault.values()) {
                if (fault.canStrike(operations.get(number).kind())) {
                    faults.add(trial.failing(fault, number, operations.get(number)));
                }
            }
        }
    }

    private void addRestarts(Play.Moment moment) {
        boolean leavesWork = moment.isBefore(Operation.Kind.COMMIT)
                || moment.isBefore(Operation.Kind.RENAME)
                || moment.isBefore(Operation.Kind.DELETE);
        boolean leavesRisk = moment.isBefore(Operation.Kind.SYNC)
                && moment.disk().isDirty(moment.next().path());
        boolean isFirst = (leavesWork || leavesRisk)
                && restartedAt.add(List.of(moment.stack(), moment.promise().withCopy()));
        if (EXHAUSTIVE || (isFirst && leavesRisk)) {
            restarts.add(new Trial(
                    moment.name() + ", a kill, restart",
                    moment.disk(),
                    moment.promise(),
                    Story.RESTART,
                    Trial.Fault.NONE,
                    -1));
        }
        if (EXHAUSTIVE || (isFirst && leavesWork)) {
            restarts.add(new Trial(
                    moment.name() + ", a power cut, restart",
                    moment.disk().afterPowerCut(Luck.random(SEED + restarts.size())),
                    moment.promise(),
                    Story.RESTART,
                    Trial.Fault.NONE,
                    -1));
        }
    }

    private Play play(Trial trial) {
        var play = new Play(trial, null);
        syncSites.put(trial, play.syncSites);
        return play;
    }

    /** Plays the trials, cuts the power at each of their moments, and checks what is left. */
    void check(List<Trial> trials) {
        var recovery = new Recovery();

        int moments = trials.parallelStream()
                .mapToInt(trial -> {
                    List<Play.Moment> all = play(trial).moments;
                    for (Play.Moment moment : all) {
                        List<String> kinds = new ArrayList<>(lucks(moment).keySet());
                        boolean isSampled = !EXHAUSTIVE && !crashes.contains(trial);
                        cutPower(
                                moment,
                                isSampled
                                        ? List.of(kinds.get(new SplittableRandom(seed(moment)).nextInt(kinds.size())))
                                        : kinds,
                                recovery);
                    }
                    return all.size();
                })
                .sum();
        System.out.printf(
                "%d trials, %d crash points, %d different recoveries%n", trials.size(), moments, recovery.count());
    }

    /** Each call site of a sync, with the trials in which it had something to write. */
    SortedMap<String, List<Trial>> syncSites() {
        SortedMap<String, List<Trial>> sites = new TreeMap<>();
        for (Trial trial :
                Stream.of(crashes, restarts, faults).flatMap(List::stream).toList()) {
            (syncSites.containsKey(trial) ? syncSites.get(trial) : play(trial).syncSites)
                    .forEach((site, wrote) -> sites.computeIfAbsent(site, none -> new ArrayList<>())
                            .addAll(wrote ? List.of(trial) : List.of()));
        }
        return sites;
    }

    /** Like {@link #check}, but the syncs of one call site do nothing. */
    static void checkWithout(String site, List<Trial> trials) {
        var recovery = new Recovery();
        for (Trial trial : trials) {
            for (Play.Moment moment : new Play(trial, site).moments) {
                if (moment.disk().lacksASync()) {
                    cutPower(moment, lucks(moment).keySet(), recovery);
                }
            }
        }
    }

    private static void cutPower(Play.Moment moment, Collection<String> kinds, Recovery recovery) {
        for (String kind : kinds) {
            try {
                recovery.check(moment.disk().afterPowerCut(lucks(moment).get(kind)), moment.promise());
            } catch (AssertionError e) {
                throw new AssertionError(
                        "seed %d, %s, a power cut that keeps %s, %s"
                                .formatted(SEED, moment.name(), kind, e.getMessage()),
                        e);
            }
        }
    }

    private static SortedMap<String, Luck> lucks(Play.Moment moment) {
        return new TreeMap<>(Map.of(
                "nothing",
                Luck.NONE,
                "everything",
                Luck.ALL,
                "the newest change",
                Luck.NEWEST,
                "all but the newest change",
                Luck.OLDER,
                "random pieces",
                Luck.random(seed(moment))));
    }

    private static long seed(Play.Moment moment) {
        return SEED * 1_000_003 + moment.name().hashCode();
    }
}
