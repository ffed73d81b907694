package org.reweave.edit.preview;

import static java.util.Objects.requireNonNull;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The rendered results of one recipe, nearest to the playhead and within a fixed memory. For any thread. */
public final class ResultCache {
    private static final long MOST_BYTES = 160_000_000;

    /** The timeline draws each one. */
    private static final int MOST_FRAMES = 5000;

    private final Recipe recipe;
    private final NavigableMap<Integer, Patch> patches = new TreeMap<>();
    private long bytes;
    private long largest = 1;
    private int playhead;

    public ResultCache(Recipe recipe) {
        this.recipe = recipe;
    }

    public Recipe recipe() {
        return recipe;
    }

    synchronized void keepAround(int frame) {
        playhead = frame;
    }

    synchronized void put(int frame, Patch patch) {
        if (!patch.fidelity().reaches(fidelityOf(frame))) {
            return;
        }
        bytes += patch.bytes()
                - Optional.ofNullable(patches.put(frame, patch))
                        .map(Patch::bytes)
                        .orElse(0L);
        largest = Math.max(largest, patch.bytes());
        while ((bytes > MOST_BYTES || patches.size() > MOST_FRAMES) && patches.size() > 1) {
            boolean behind = playhead - patches.firstKey() >= patches.lastKey() - playhead;
            bytes -= requireNonNull(behind ? patches.pollFirstEntry() : patches.pollLastEntry())
                    .getValue()
                    .bytes();
        }
    }

    /** The frames after the playhead that are sure to be kept. */
    synchronized int room() {
        return (int) Math.max(0, Math.min(MOST_FRAMES, MOST_BYTES / largest) - 1) / 2;
    }

    synchronized Optional<Patch> at(int frame) {
        return Optional.ofNullable(patches.get(frame));
    }

    public Fidelity fidelityOf(int frame) {
        return recipe.changes(frame) ? at(frame).map(Patch::fidelity).orElse(Fidelity.QUICK) : Fidelity.EXACT;
    }

    /** The frames that were rendered, in order. */
    public synchronized int[] frames() {
        return patches.keySet().stream().mapToInt(Integer::intValue).toArray();
    }
}
