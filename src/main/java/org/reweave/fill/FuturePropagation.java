package org.reweave.fill;

import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.reweave.compute.Kernels;
import org.reweave.image.VideoFormat;
import org.reweave.motion.MaskedPicture;
import org.reweave.motion.PictureStructure;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Stage;

/**
 * Propagates what later frames show into each hole, and leaves it in the slot as {@link FutureCandidates}. That does
 * not depend on how earlier frames were filled, so it is a stage of its own, just before the {@link VideoFill}.
 */
public final class FuturePropagation implements Stage {
    /** In ring slots: the frames that hold candidates at once. More rides out uneven frames, and costs memory. */
    private static final int MOST_LEAD = 3;

    private final int lookahead;
    private final List<Sequence> sequences;

    private record Sequence(
            PictureStructure structure,
            FlowChainer chainer,
            Steadiness steadiness,
            Deque<List<FutureCandidates.Hole>> pool) {}

    public FuturePropagation(VideoFormat format, Kernels kernels, int lookahead) {
        this.lookahead = lookahead;
        sequences = PictureStructure.of(format).stream()
                .map(structure -> new Sequence(
                        structure,
                        new FlowChainer(structure.formatOf(format), kernels),
                        new Steadiness(),
                        new ConcurrentLinkedDeque<>()))
                .toList();
    }

    @Override
    public String name() {
        return "trace";
    }

    @Override
    public int lookahead() {
        return lookahead;
    }

    @Override
    public OptionalInt mostLead() {
        return OptionalInt.of(MOST_LEAD);
    }

    @Override
    public void process(FrameWindow frames) {
        if (!frames.current().isHurried()) {
            sequences.forEach(sequence -> propagate(sequence, frames));
        }
    }

    private void propagate(Sequence sequence, FrameWindow frames) {
        IntFunction<MaskedPicture> pictures = offset -> sequence.structure.in(frames.at(offset));
        MaskedPicture masked = pictures.apply(0);
        FutureCandidates candidates = FutureCandidates.in(frames.current(), sequence.structure);
        candidates.setRole(sequence.steadiness.of(
                masked, IntStream.rangeClosed(1, frames.ahead()).mapToObj(pictures)));
        candidates.borrow(
                sequence.pool,
                masked.regions().size(),
                masked.picture().format().layout());
        for (int i = 0; i < masked.regions().size(); i++) {
            FutureCandidates.Hole hole = candidates.holes().get(i);
            hole.window().draw(masked, masked.regions().get(i));
            if (lookahead > 0 && candidates.role() != Steadiness.Role.CARRIED) {
                sequence.chainer.chainForward(hole.window(), pictures, frames.ahead(), lookahead, hole.future());
                if (masked.labelsOver(hole.window().window()).isPresent()) {
                    sequence.chainer.chainForward(
                            hole.window(), pictures, frames.ahead(), lookahead, hole.futureFront());
                }
            }
        }
    }
}
