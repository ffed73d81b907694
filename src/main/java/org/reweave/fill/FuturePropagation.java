package org.reweave.fill;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.reweave.compute.Kernels;
import org.reweave.image.PixelLayout;
import org.reweave.image.VideoFormat;
import org.reweave.motion.MaskedPicture;
import org.reweave.motion.PictureStructure;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Stage;

/**
 * Gathers what later frames show of each hole. That does not depend on how earlier frames were filled, so it is a stage
 * of its own, just before the {@link VideoFill}.
 */
public final class FuturePropagation implements Stage {
    /** The frames whose prospects are held at once. More rides out uneven frames, and costs memory with large holes. */
    private static final int HELD = 3;

    private final int lookahead;
    private final PixelLayout layout;
    private final Map<PictureStructure, FlowChainer> tracers = new EnumMap<>(PictureStructure.class);
    private final Map<PictureStructure, List<List<Prospect>>> prospects = new EnumMap<>(PictureStructure.class);

    /** One group of holes, and the future's account of it. */
    record Prospect(HoleWindow outline, FillCandidate future) {}

    public FuturePropagation(VideoFormat format, Kernels kernels, int lookahead) {
        this.lookahead = lookahead;
        layout = format.layout();
        for (PictureStructure strand : PictureStructure.of(format)) {
            tracers.put(strand, new FlowChainer(strand.formatOf(format), kernels.warp()));
            prospects.put(
                    strand,
                    Stream.<List<Prospect>>generate(ArrayList::new).limit(HELD).toList());
        }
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
        return OptionalInt.of(HELD);
    }

    @Override
    public void process(FrameWindow frames) {
        tracers.forEach((strand, tracer) -> {
            MaskedPicture sight = strand.in(frames.current());
            List<Prospect> pool = poolFor(strand, frames.current());
            for (int i = 0; i < sight.regions().size(); i++) {
                if (i == pool.size()) {
                    pool.add(new Prospect(new HoleWindow(), new FillCandidate(layout)));
                }
                Prospect prospect = pool.get(i);
                prospect.outline.draw(sight, sight.regions().get(i));
                if (lookahead > 0) {
                    tracer.traceFuture(
                            prospect.outline,
                            offset -> strand.in(frames.at(offset)),
                            frames.ahead(),
                            lookahead,
                            prospect.future);
                }
            }
        });
    }

    /** One for each of the picture's regions. They belong to the next stage while it works on the slot. */
    List<Prospect> of(PictureStructure strand, Slot slot) {
        return poolFor(strand, slot).subList(0, strand.in(slot).regions().size());
    }

    private List<Prospect> poolFor(PictureStructure strand, Slot slot) {
        return requireNonNull(prospects.get(strand)).get((int) (slot.number() % HELD));
    }
}
