package org.reweave.compute;

/** Tells patches that are the same to the last bit, as drawn graphics and black bars have by the thousand. */
final class PatchHashes {
    private static final long ACROSS = 0x9E3779B97F4A7C15L;
    private static final long DOWN = 0xD6E8FEB86659FD93L;

    private final long[] hashes;
    private final long[] seen;

    PatchHashes(Exemplars exemplars) {
        hashes = new long[exemplars.width() * exemplars.height()];
        seen = new long[4 * Integer.highestOneBit(hashes.length)];
        for (int c = 0; c < exemplars.channels(); c++) {
            for (int i = 0; i < hashes.length; i++) {
                long mixed =
                        (hashes[i] + Float.floatToRawIntBits(exemplars.features()[c * hashes.length + i]) + 1) * DOWN;
                hashes[i] = mixed ^ mixed >>> 29;
            }
        }
        fold(1, exemplars.patch(), ACROSS);
        fold(exemplars.width(), exemplars.patch(), DOWN);
    }

    private void fold(int step, int count, long factor) {
        for (int i = 0; i + (count - 1) * step < hashes.length; i++) {
            long hash = 0;
            for (int k = 0; k < count; k++) {
                hash = (hash + hashes[i + k * step]) * factor;
            }
            hashes[i] = hash;
        }
    }

    /** Whether no patch like the one at this corner has been asked about. */
    boolean isNew(int corner) {
        long hash = hashes[corner] | 1;
        int slot = (int) (hash >>> 33) & (seen.length - 1);
        while (seen[slot] != 0 && seen[slot] != hash) {
            slot = (slot + 1) & (seen.length - 1);
        }
        boolean isNew = seen[slot] == 0;
        seen[slot] = hash;
        return isNew;
    }
}
