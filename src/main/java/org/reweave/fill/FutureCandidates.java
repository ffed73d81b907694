package org.reweave.fill;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.reweave.image.PixelLayout;
import org.reweave.motion.Layer;
import org.reweave.motion.PictureStructure;
import org.reweave.pipeline.Attachment;
import org.reweave.pipeline.Slot;

/**
 * What {@link FuturePropagation} leaves in a slot for {@link VideoFill}: a candidate for each group of a picture's
 * holes. Candidates are large, so a slot only borrows them from a pool.
 */
final class FutureCandidates {
    private static final List<Attachment<FutureCandidates>> BY_STRUCTURE = Stream.of(PictureStructure.values())
            .map(structure -> new Attachment<>(FutureCandidates.class, format -> new FutureCandidates()))
            .toList();

    private List<Hole> holes = List.of();
    private Steadiness.Role role = Steadiness.Role.FULL;
    private Runnable giveBack = () -> {};

    record Hole(HoleWindow window, FillCandidate future, FillCandidate futureFront) {}

    static FutureCandidates in(Slot slot, PictureStructure structure) {
        return slot.get(BY_STRUCTURE.get(structure.ordinal()));
    }

    /** Takes buffers for so many groups of holes. Another thread gives them back, so the pool must be concurrent. */
    void borrow(Deque<List<Hole>> pool, int count, PixelLayout layout) {
        List<Hole> buffers = pool.isEmpty() ? new ArrayList<>() : pool.pop();
        while (buffers.size() < count) {
            buffers.add(new Hole(
                    new HoleWindow(), new FillCandidate(layout, Layer.BACK), new FillCandidate(layout, Layer.FRONT)));
        }
        holes = buffers.subList(0, count);
        giveBack = () -> pool.push(buffers);
    }

    void setRole(Steadiness.Role newRole) {
        role = newRole;
    }

    /** The candidates of a picture whose fill is carried over are not traced. */
    Steadiness.Role role() {
        return role;
    }

    /** One for each of the picture's regions. */
    List<Hole> holes() {
        return holes;
    }

    void release() {
        holes = List.of();
        giveBack.run();
    }
}
