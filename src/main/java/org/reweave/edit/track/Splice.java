package org.reweave.edit.track;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.reweave.mask.track.MaskTrack;
import org.reweave.mask.track.Outline;

/**
 * Puts the frames that were tracked from a key frame in place of those that a track had.
 *
 * @param keySeconds the time of the key frame
 * @param endSeconds that of the stretch's last frame, which may be the earlier
 * @param fresh from the key frame outward; they stop short of the end if the object has left
 */
record Splice(MaskTrack old, double keySeconds, double endSeconds, List<MaskTrack.Tracked> fresh) {
    /** Two outlines with this intersection over union are alike, and with less than the second, of different things. */
    private static final double ALIKE = 0.5;

    private static final double SAME_OBJECT = 0.3;

    /** Where no key frame follows, all that the track had is replaced. One empty frame marks where the object left. */
    MaskTrack toTheEnd() {
        int seen = fresh.size();
        while (seen > 0 && fresh.get(seen - 1).outline().isEmpty()) {
            seen--;
        }
        List<MaskTrack.Tracked> others = old.tracked().stream()
                .filter(frame -> frame.seconds() < Math.min(keySeconds, endSeconds)
                        || frame.seconds() > Math.max(keySeconds, endSeconds))
                .toList();
        return new MaskTrack(old.keys(), others).with(fresh.subList(0, Math.min(fresh.size(), seen + 1)));
    }

    /**
     * The old frames came from the key frame at the end, and are right near it; the fresh ones are right near their
     * own. The two are joined where they agree best, in the far half if they can be. If they agree nowhere, they follow
     * different things, and both are kept.
     */
    MaskTrack towardsKey() {
        double[] agreement = fresh.stream()
                .mapToDouble(frame -> frame.outline()
                        .hole()
                        .overlapWith(old.outlineAt(frame.seconds()).hole()))
                .toArray();
        int far = best(agreement, agreement.length / 2);
        int joint = agreement.length > 0 && agreement[far] >= ALIKE ? far : best(agreement, 0);
        boolean joined = agreement.length > 0 && agreement[joint] >= SAME_OBJECT;
        List<MaskTrack.Tracked> taken = new ArrayList<>();
        for (int k = 0; k < fresh.size(); k++) {
            MaskTrack.Tracked frame = fresh.get(k);
            Outline was = old.outlineAt(frame.seconds());
            if (old.at(frame.seconds()).orElse(frame) instanceof MaskTrack.Key) {
                continue;
            }
            if (!joined) {
                boolean doubtful = frame.doubtful() || !was.isEmpty() || k == fresh.size() - 2;
                taken.add(new MaskTrack.Tracked(frame.seconds(), frame.outline().union(was), doubtful));
            } else if (was.isEmpty() || (k <= joint && !frame.outline().isEmpty())) {
                taken.add(frame);
            }
        }
        return old.with(taken);
    }

    /** The last of the highest values from an index on. */
    private static int best(double[] values, int from) {
        return IntStream.range(from, values.length).reduce(from, (best, k) -> values[k] >= values[best] ? k : best);
    }
}
